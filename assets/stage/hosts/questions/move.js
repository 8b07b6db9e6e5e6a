/** @import { MoveSpec, Room } from "./types.js" */

import { passage } from "../../drawing/dom.js";

/** A task that is done in the picture, or with its sliders. */
export class Move {
  /**
   * @param {MoveSpec} spec
   * @param {Room} room
   */
  constructor({ prompt, goals }, { stage }) {
    this.goals = goals;
    this.stage = stage;
    this.element = passage("prompt", prompt);
  }

  /** The sliders' values, as JSON. */
  get answer() {
    const values = [...this.stage.sliders].map(([id, slider]) => [id, slider.value]);
    return JSON.stringify(Object.fromEntries(values));
  }

  /** The picture starts afresh on each visit. */
  recall() {}

  judge() {
    const astray = [...this.stage.sliders.values()].filter((slider) => {
      const [low, high] = (this.goals[slider.spec.id] ?? [-Infinity, null]).map(orInfinity);
      const value = orInfinity(slider.value);
      // An exported course has fewer notches, and may have none within the stretch.
      const isNearest = slider.range.valueAsNumber === slider.nearest((low + high) / 2);
      return !(low <= value && value <= high) && !(isNearest && !this.stage.host.isLive);
    });
    if (astray.length === 0) return { heading: "Right.", isRight: true };
    return { heading: "Not there yet. Move it, and check again.", isRight: false };
  }

  solve() {
    return [];
  }
}

/** @type {(value: number | null) => number} */
const orInfinity = (value) => value ?? Infinity;
