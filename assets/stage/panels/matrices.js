/**
 * @import { MatrixSpec } from "../drawing/matrix.js"
 * @import { Numbers } from "../runtime/types.js"
 */

import { make } from "../drawing/dom.js";
import { Matrix } from "../drawing/matrix.js";

/** Live matrices, side by side. */
export default class Matrices {
  element = make("div", { class: "matrices" });
  /** @type {Matrix[]} */
  #matrices = [];

  /** @param {{matrices: MatrixSpec[]}} spec */
  show({ matrices }) {
    this.#matrices = matrices.map((matrix) => new Matrix(matrix, { isLabelled: true }));
    this.element.replaceChildren(...this.#matrices.map(({ element }) => element));
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    for (const matrix of this.#matrices) matrix.draw(numbers);
  }
}
