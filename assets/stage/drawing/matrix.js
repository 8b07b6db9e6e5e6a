/**
 * @import { Numbers } from "../runtime/types.js"
 *
 * @typedef {object} MatrixSpec
 * @property {string} name
 * @property {string} colour
 * @property {string[]} rows
 * @property {string[]} columns
 * @property {number[]} target Its ideal entries, row after row.
 * @property {number[]} entries
 * @property {number} decimals
 */

import { assign, make, write } from "./dom.js";
import { formatShort } from "./format.js";

/** A live matrix. An entry is tinted by how far it is from the target's. */
export class Matrix {
  /**
   * @param {MatrixSpec} spec
   * @param {{isLabelled: boolean}} options
   */
  constructor(spec, { isLabelled }) {
    const { name, colour, rows, columns, entries, decimals } = spec;
    this.spec = spec;
    this.cells = entries.map(() => make("td"));
    const lines = rows.map((_, i) =>
      make("tr", {}, ...this.cells.slice(i * columns.length, (i + 1) * columns.length)),
    );
    if (isLabelled) {
      lines.forEach((line, i) => line.prepend(make("th", {}, rows[i])));
      const heads = columns.map((label) => make("th", {}, label));
      lines.unshift(make("tr", {}, make("th", { class: "title" }, name), ...heads));
    }
    const style = `--colour: ${colour}; --digits: ${decimals}`;
    this.element = make("table", { class: "matrix", style, "aria-label": `The matrix of ${name}` });
    this.element.append(...lines);
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    const { entries, target, decimals } = this.spec;
    this.cells.forEach((cell, i) => {
      const value = numbers[entries[i]];
      const miss = Math.abs(value - target[i]) * 10 ** decimals;
      write(cell, formatShort(value, decimals));
      assign(cell, {
        class: cell.textContent === "0" && "nought",
        style: miss >= 0.5 && `--tint: ${Math.min(45, 12 + miss).toFixed(0)}%`,
      });
    });
  }
}
