/** @import { AnswerSpec, Room } from "./types.js" */

import { make } from "../../drawing/dom.js";

/** A typed answer is right within this share, which leaves room for two digits and second order. */
const TOLERANCE = 0.03;

/**
 * A number as people type it, with any unit left off; NaN if it is none.
 * @param {string} text
 */
export function typedNumber(text) {
  const plain = text
    .trim()
    .replace("−", "-")
    .replace(",", ".")
    .replace(/\s*[°%]$/, "");
  const [top, bottom = "1", ...more] = plain.split("/");
  return top && !more.length ? Number(top) / Number(bottom) : NaN;
}

/** An answer that is typed. */
export class Answer {
  element = make("input", {
    type: "text",
    class: "typed",
    autocomplete: "off",
    "aria-label": "Your answer",
  });

  /**
   * @param {AnswerSpec} spec
   * @param {Room} room
   */
  constructor(spec, { changed, submit }) {
    this.spec = spec;
    this.element.addEventListener("input", changed);
    this.element.addEventListener("keydown", ({ key }) => key === "Enter" && submit());
  }

  get answer() {
    return this.element.value;
  }

  /** @param {string} answer */
  recall(answer) {
    this.element.value = answer;
  }

  judge() {
    const [typed, { value }] = [typedNumber(this.answer), this.spec];
    if (Number.isNaN(typed)) return { heading: "Type a number, such as 0.25." };
    const allowed = Number.isInteger(value) ? 1e-9 : TOLERANCE * Math.abs(value) + 1e-9;
    if (Math.abs(typed - value) <= allowed) return { heading: "Right.", isRight: true };
    const hasWrongSign = Math.abs(typed + value) <= allowed;
    const heading = hasWrongSign ? "Nearly: check the sign." : "Not yet. Try again.";
    return { heading, isRight: false };
  }

  solve() {
    return [this.spec.solution];
  }
}
