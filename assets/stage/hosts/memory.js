/** @import { Action, Scene } from "../runtime/types.js" */

import { parts } from "../runtime/numbers.js";

/** What Python wrote into the page. */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "null");

/**
 * The host of a stage with no Python behind it. The last move of each slider, and of the camera,
 * waits for good, and the stage looks it up.
 */
export class Memory {
  isLive = false;
  /** @type {Action[]} */
  waiting = [];
  /** @type {string[]} The sliders that can be away from home together. */
  #crossed = [];
  /** @type {(action: Action) => void} Hears every other action. */
  onOther = () => {};

  /**
   * @param {Scene} scene
   * @param {{keepsCamera?: boolean}} [options]
   */
  begin(scene, { keepsCamera = false } = {}) {
    this.waiting = this.waiting.filter(({ type }) => keepsCamera && type === "camera");
    this.#crossed = scene.grid?.sliders ?? [];
    return scene;
  }

  /** @param {Action} action */
  send(action) {
    if (action.type !== "move" && action.type !== "camera") return this.onOther(action);
    for (const { type, id, value } of parts(action)) {
      const others = this.waiting.filter((old) => old.type !== type || old.id !== id);
      this.waiting = [...others, { type, id, value }];
    }
  }

  /** @param {string[]} ids Any other slider goes home, unless it is crossed with these. */
  grab(ids) {
    const kept = ids.every((id) => this.#crossed.includes(id)) ? this.#crossed : ids;
    this.waiting = this.waiting.filter(({ type, id = "" }) => type !== "move" || kept.includes(id));
  }
}
