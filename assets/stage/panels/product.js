/**
 * @import { MatrixSpec } from "../drawing/matrix.js"
 * @import { Numbers } from "../runtime/types.js"
 *
 * @typedef {object} ProductSpec
 * @property {MatrixSpec[]} factors From the measurement to the state.
 * @property {number[]} chances
 * @property {string} result The words beneath the chances.
 */

import { make, write } from "../drawing/dom.js";
import { formatFixed } from "../drawing/format.js";
import { Matrix } from "../drawing/matrix.js";

/** Each factor stands over its formula, and each T⁻¹ is bracketed with the T that follows it. */
export default class Product {
  element = make("div", { class: "product" });
  /** @type {Matrix[]} */
  #factors = [];
  /** @type {{cell: HTMLElement, at: number}[]} */
  #chances = [];

  /** @param {ProductSpec} spec */
  show({ factors, chances, result }) {
    this.#factors = factors.map((factor) => new Matrix(factor, { isLabelled: false }));
    this.#chances = chances.map((at) => ({ cell: make("b"), at }));
    const columns = this.#factors.map(({ element, spec }, i) => {
      const before = i > 0 ? make("span", { class: "half second" }, "T") : make("span");
      const after =
        i < factors.length - 1 ? make("span", { class: "half first" }, "T⁻¹") : make("span");
      const name = make("b", { style: `color: ${spec.colour}` }, spec.name);
      return make(
        "div",
        { class: "factor" },
        element,
        make("div", { class: "formula" }, before, name, after),
      );
    });
    const cells = make("div", {}, ...this.#chances.map(({ cell }) => cell));
    const outcome = [
      make("div", { class: "chances" }, "=", cells),
      make("div", { class: "formula" }, result),
    ];
    this.element.replaceChildren(...columns, make("div", { class: "factor result" }, ...outcome));
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    for (const factor of this.#factors) factor.draw(numbers);
    const decimals = this.#factors[0].spec.decimals + 1;
    for (const { cell, at } of this.#chances) write(cell, formatFixed(numbers[at], decimals));
  }
}
