/**
 * @import { Slider } from "../../controls/sliders.js"
 * @import { MoveSpec, Room } from "./types.js"
 */

import { passage } from "../../drawing/dom.js";

/** A share of a slider's length. */
const NEAR = 0.18;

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
    return { heading: `Not there yet. ${this.#advice(astray)}`, isRight: false };
  }

  /** @param {Slider[]} astray One that has come near its goal is told which way to go. */
  #advice([slider, ...others]) {
    const gap = slider.nearest(this.goals[slider.spec.id][0]) - slider.range.valueAsNumber;
    if (others.length > 0 || Math.abs(gap) > NEAR * slider.spec.notches.length) {
      return "Move it, and check again.";
    }
    return `Nearly: move the slider a little to the ${gap > 0 ? "right" : "left"}.`;
  }

  solve() {
    return [];
  }
}

/** @type {(value: number | null) => number} */
const orInfinity = (value) => value ?? Infinity;
