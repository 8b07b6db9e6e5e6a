/** @import { MarkSpec, Room } from "./types.js" */

import { make, passage } from "../../drawing/dom.js";

/** Lettered points in the picture, of which any number are marked: there, or in a row of boxes. */
export class Mark {
  #isSolved = false;

  /**
   * @param {MarkSpec} spec
   * @param {Room} room
   */
  constructor({ prompt, options }, { stage, changed }) {
    this.options = options;
    this.stage = stage;
    this.boxes = options.map(() => make("input", { type: "checkbox" }));
    this.element = make(
      "fieldset",
      { class: "letters" },
      make("legend", {}, passage("", prompt)),
      ...options.map(({ text }, i) => make("label", {}, this.boxes[i], text)),
    );
    this.element.addEventListener("change", () => {
      this.#draw();
      changed();
    });
    this.#draw();
  }

  /** The letters that are marked, such as "AC". */
  get answer() {
    return this.options.map(({ text }, i) => (this.boxes[i].checked ? text : "")).join("");
  }

  /** @param {string} answer */
  recall(answer) {
    this.options.forEach(({ text }, i) => (this.boxes[i].checked = answer.includes(text)));
    this.#draw();
  }

  judge() {
    if (!this.answer) return { heading: "Click the points in the picture, or tick their letters." };
    const stray = this.options.find(({ isRight }, i) => this.boxes[i].checked && !isRight);
    if (stray) return { heading: `Not ${stray.text}.`, isRight: false, texts: [stray.why] };
    if (this.options.some(({ isRight }, i) => isRight && !this.boxes[i].checked)) {
      return { heading: "Not yet: there are more to mark.", isRight: false };
    }
    return { heading: "Right.", isRight: true };
  }

  solve() {
    this.#isSolved = true;
    this.recall(this.options.map(({ text, isRight }) => (isRight ? text : "")).join(""));
    return [];
  }

  #draw() {
    this.stage.offer(
      this.options.map(({ text, point }, i) => ({
        letter: text,
        point,
        isMarked: this.boxes[i].checked,
        hasLine: this.#isSolved,
        toggle: () => this.boxes[i].click(),
      })),
    );
  }
}
