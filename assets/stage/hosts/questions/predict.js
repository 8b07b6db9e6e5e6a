/** @import { PredictSpec, Room } from "./types.js" */

import { make, passage } from "../../drawing/dom.js";

/** A choice of one answer. */
export class Predict {
  /**
   * @param {PredictSpec} spec
   * @param {Room} room
   */
  constructor({ prompt, options }, { changed }) {
    this.options = options;
    this.radios = options.map(() => make("input", { type: "radio", name: "prediction" }));
    this.element = make(
      "fieldset",
      {},
      make("legend", {}, passage("", prompt)),
      ...options.map(({ text }, i) => make("label", {}, this.radios[i], passage("", text))),
    );
    this.element.addEventListener("change", changed);
  }

  get answer() {
    const chosen = this.radios.findIndex(({ checked }) => checked);
    return chosen < 0 ? "" : String(chosen);
  }

  /** @param {string} answer */
  recall(answer) {
    this.radios.forEach((radio, i) => (radio.checked = String(i) === answer));
  }

  judge() {
    const option = this.options.find((_, i) => this.radios[i].checked);
    if (!option) return { heading: "" };
    const heading = option.isRight ? "Your prediction was right." : "Not quite.";
    return { heading, isRight: option.isRight, texts: [option.why] };
  }

  solve() {
    return [];
  }
}
