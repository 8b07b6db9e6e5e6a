/**
 * The stage as a Streamlit component. fogi_ui/stage/live.py is its other half.
 * @import { Action, PanelClasses, Scene } from "../runtime/types.js"
 *
 * @typedef {object} Message
 * @property {Scene} scene
 * @property {{inbox: string, sender: string, number: number}} acknowledged
 * @property {string[]} libraries The addresses of the scripts that its panels need.
 *
 * @typedef {object} Mounting What Streamlit passes, again whenever the data or the theme changes.
 * @property {{message: string}} data A `Message`, as JSON.
 * @property {ShadowRoot | HTMLElement} parentElement
 * @property {(name: string, value: unknown) => void} setStateValue
 */

import { Course } from "./course.js";
import { button, make } from "../drawing/dom.js";
import { Exporter } from "./exporter.js";
import { Presenter } from "./presenter.js";
import { Sorter } from "./sorter.js";
import { Stage } from "../runtime/stage.js";

const CONNECTION = "data-test-connection-state";

/** @type {Map<string, Promise<unknown>>} */
const scripts = new Map();

/** @param {string} src A script, which is fetched only once. */
function loaded(src) {
  const loading =
    scripts.get(src) ??
    new Promise((onload, onerror) =>
      document.head.append(Object.assign(make("script", { src }), { onload, onerror })),
    );
  scripts.set(src, loading);
  return loading;
}

/** Reports every action that Python has not yet acknowledged. */
class Server {
  isLive = true;
  /** @type {Promise<unknown>} */
  libraries = Promise.resolve();
  /** @type {(Action & {number: number})[]} */
  waiting = [];
  #sender = Math.random().toString(36).slice(2);
  #count = 0;
  /** It makes each report differ from the last, which Streamlit would otherwise ignore. */
  #attempts = 0;
  #inbox = "";
  /** @type {Mounting["setStateValue"]} */
  #report = () => {};

  /** Streamlit drops a report that is made while it is disconnected, and says so only in the page. */
  constructor(/** @type {Node} */ home) {
    const app = document.querySelector(`[${CONNECTION}]`);
    const watcher = new MutationObserver(() => {
      if (!home.isConnected) watcher.disconnect();
      else if (this.waiting.length && app?.getAttribute(CONNECTION) === "CONNECTED") {
        this.#reportWaiting();
      }
    });
    if (app) watcher.observe(app, { attributeFilter: [CONNECTION] });
  }

  /** @param {Action} action */
  send(action) {
    this.waiting.push({ ...action, number: ++this.#count });
    this.#reportWaiting();
  }

  /**
   * @param {Message} message
   * @param {Mounting} mounting
   */
  hear({ acknowledged, libraries }, { setStateValue }) {
    this.libraries = Promise.all(libraries.map(loaded));
    this.#report = setStateValue;
    if (acknowledged.sender === this.#sender) {
      this.waiting = this.waiting.filter(({ number }) => number > acknowledged.number);
    }
    if (acknowledged.inbox === this.#inbox) return;
    // A new session never hears a report that was made before it first drew the stage.
    this.#inbox = acknowledged.inbox;
    if (this.waiting.length) this.#reportWaiting();
  }

  #reportWaiting() {
    this.#report("report", {
      attempt: ++this.#attempts,
      sender: this.#sender,
      actions: [...this.waiting],
    });
  }
}

/**
 * A stage in the surroundings that its first scene asks for.
 * @param {Message} first
 * @param {Mounting} mounting
 * @param {PanelClasses} panelClasses
 * @returns {(message: Message, mounting: Mounting) => void} Shows each scene.
 */
function build(first, mounting, panelClasses) {
  const [{ scene }, { parentElement }] = [first, mounting];
  const server = new Server(parentElement);
  server.hear(first, mounting);
  if ("tiles" in scene) return buildSorter(server, parentElement, panelClasses);
  if ("export" in scene) return buildExporter(server, parentElement);
  const stage = new Stage(server, scene, panelClasses);
  const course =
    scene.course &&
    new Course(
      stage,
      button("Explore this step", () => stage.send({ type: "explore" }), { class: "link" }),
    );
  /** @param {number} index */
  const go = (index) => stage.send({ type: "slide", value: String(index) });
  const presenter =
    scene.slide &&
    new Presenter(stage, go, scene.slide.isAlone, () => stage.send({ type: "leave" }));
  parentElement.append((course ?? presenter ?? stage).element);
  return (message, mounting) => {
    const { course: where, step, slide } = message.scene;
    server.hear(message, mounting);
    stage.show(message.scene);
    if (where && step) course?.show(where, step);
    if (slide) presenter?.show(slide.index, slide.count);
  };
}

/**
 * A talk's thumbnails, which come in the place of a scene.
 * @param {Server} server
 * @param {Mounting["parentElement"]} home
 * @param {PanelClasses} panelClasses
 * @returns {(message: Message, mounting: Mounting) => void}
 */
function buildSorter(server, home, panelClasses) {
  const sorter = new Sorter(server, panelClasses);
  home.append(sorter.element);
  return (message, mounting) => {
    server.hear(message, mounting);
    sorter.show(/** @type {any} */ (message.scene));
  };
}

/**
 * The progress of an export, which also comes in the place of a scene.
 * @param {Server} server
 * @param {Mounting["parentElement"]} home
 * @returns {(message: Message, mounting: Mounting) => void}
 */
function buildExporter(server, home) {
  const exporter = new Exporter(server);
  home.append(exporter.element);
  return (message, mounting) => {
    server.hear(message, mounting);
    exporter.show(/** @type {any} */ (message.scene).export);
  };
}

/** @type {WeakMap<Node, ReturnType<typeof build>>} */
const mounted = new WeakMap();

/**
 * @param {PanelClasses} panelClasses
 * @returns {(mounting: Mounting) => void} What Streamlit calls.
 */
export default function start(panelClasses) {
  return (mounting) => {
    const message = JSON.parse(mounting.data.message);
    const show = mounted.get(mounting.parentElement) ?? build(message, mounting, panelClasses);
    mounted.set(mounting.parentElement, show);
    show(message, mounting);
  };
}
