/**
 * The stage as a Streamlit component. fogi_ui/stage/live.py is its other half.
 * @import { Action, Scene } from "./types.js"
 *
 * @typedef {object} Mounting What Streamlit passes, again whenever the data or the theme changes.
 * @property {{scene: Scene, acknowledged: {sender: string, number: number}}} data
 * @property {ShadowRoot | HTMLElement} parentElement
 * @property {(name: string, value: unknown) => void} setStateValue
 */

import { Stage } from "./stage.js";

/** Reports every action that Python has not yet acknowledged. */
class Server {
  /** @type {(Action & {number: number})[]} */
  waiting = [];
  #sender = Math.random().toString(36).slice(2);
  #count = 0;
  /** @type {Mounting["setStateValue"]} */
  #report = () => {};

  /** @param {Action} action */
  send(action) {
    this.waiting.push({ ...action, number: ++this.#count });
    this.#report("report", { sender: this.#sender, actions: [...this.waiting] });
  }

  /** @param {Mounting} mounting */
  hear({ data: { acknowledged }, setStateValue }) {
    this.#report = setStateValue;
    if (acknowledged.sender === this.#sender) this.waiting = this.waiting.filter(({ number }) => number > acknowledged.number);
  }
}

/** @type {WeakMap<Node, {server: Server, stage: Stage}>} */
const mounted = new WeakMap();

/** @param {Mounting} mounting */
export default function mount(mounting) {
  const { parentElement, data } = mounting;
  const { server, stage } = mounted.get(parentElement) ?? { server: new Server() };
  server.hear(mounting);
  if (stage) return stage.show(data.scene);
  const fresh = new Stage(server, data.scene);
  mounted.set(parentElement, { server, stage: fresh });
  parentElement.append(fresh.element);
}
