/** @import { Action, Scene } from "../runtime/types.js" */

/** What Python wrote into the page. */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "null");

/** The host of a stage with no Python behind it. Each slider's last move waits for good, and the stage looks it up. */
export class Memory {
  /** @type {Action[]} */
  waiting = [];
  #hasGrid = false;

  /** @param {(action: Action) => void} [onOther] Hears every action that is not a move. */
  constructor(onOther) {
    this.onOther = onOther;
  }

  /** @param {Scene} scene */
  begin(scene) {
    [this.waiting, this.#hasGrid] = [[], Boolean(scene.grid)];
    return scene;
  }

  /** @param {Action} action */
  send(action) {
    if (action.type === "move")
      this.waiting = [...this.waiting.filter(({ id }) => id !== action.id), action];
    else this.onOther?.(action);
  }

  /** @param {string} id */
  grab(id) {
    if (!this.#hasGrid) this.waiting = this.waiting.filter((action) => action.id === id);
  }
}
