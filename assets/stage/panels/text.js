/**
 * @typedef {object} TextSpec
 * @property {{isBullet: boolean, html: string}[]} lines Python has typeset and escaped them.
 * @property {"title" | "lines" | "beside"} layout
 * @property {string} heading If the caption holds an equation, the HTML that takes its place.
 * @property {string} faults
 */

import { assign, make, typeset } from "../drawing/dom.js";

/** A few lines of text with mathematics. */
export default class Text {
  element = make("div", { class: "words" });

  /** @param {TextSpec} spec */
  show({ lines, layout, faults }) {
    assign(this.element, { "data-layout": layout });
    this.element.replaceChildren(
      ...lines.map(({ isBullet, html }) =>
        make("p", {}, isBullet ? make("span", { class: "bullet" }, "•") : "", typeset("", html)),
      ),
      make("p", { class: "warning" }, faults),
    );
    this.element.lastChild?.normalize(); // so that an empty warning counts as empty
  }

  draw() {}
}
