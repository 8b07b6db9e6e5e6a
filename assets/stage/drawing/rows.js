/**
 * @import { Numbers, Readout } from "../runtime/types.js"
 *
 * @typedef {object} RowWords
 * @property {string} html
 * @property {number} [ghost] The place of its value at zero gauge.
 * @property {boolean} [isShare] It is written as a percentage.
 * @property {number} [decimals] It is a probability, which is written with so many decimals.
 * @property {boolean} [isNarrow] It takes half of a line.
 * @property {string} [hint]
 * @property {string} [formula] HTML.
 * @property {number} [exact] The place of the formula's value in this gauge, to every order.
 * @property {number} [drift]
 * @property {Fitted} [fitted]
 * @typedef {Readout & RowWords} RowSpec
 *
 * @typedef {object} Fitted What a fit measured.
 * @property {number} value
 * @property {number | null} error Null if the counts do not determine the value.
 * @property {string} text The value with its error.
 * @property {boolean} mayBeNoise
 */

import { dot, make, typeset, write } from "./dom.js";
import { formatFirstOrder, formatFixed, formatNumber, formatShare } from "./format.js";

/** One number: its name, a bar in the colours of its operations, and a ghost mark at zero gauge. */
export class Row {
  #value = make("span", { class: "value" });
  #exact = make("span");
  #drift = make("span", { class: "drift" });
  #whisker = make("span", { class: "whisker" });

  /**
   * @param {RowSpec} spec
   * @param {string} kind That of its section.
   * @param {Record<string, string>} colours
   */
  constructor(spec, kind, colours) {
    this.spec = spec;
    this.kind = kind;
    this.isSigned = spec.decimals === undefined && !spec.isShare;
    const own = spec.operations.map((operation) => colours[operation]);
    const moves = spec.ghost !== undefined;
    this.bar = make("span", { class: "bar", style: moves && `background: ${own[0]}` });
    this.ghost = make("span", { class: "ghost", hidden: !moves });
    const name = typeset("name", spec.html);
    name.prepend(...own.map(dot));
    const zero = make("span", { class: "zero", hidden: !this.isSigned });
    const track = make("span", { class: "track" }, zero, this.bar, this.ghost, this.#whisker);
    this.element = make("li", { class: "row", title: spec.hint }, name, track, this.#value);
    if (spec.formula) {
      const formula = typeset("formula", spec.formula);
      this.element.append(make("span", { class: "detail" }, formula, this.#exact, this.#drift));
    }
  }

  /** Show no number while it is not known. */
  blank() {
    write(this.#value, "…");
    for (const part of [this.#exact, this.#drift]) write(part, "");
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    const { at, ghost = at, exact, drift, fitted } = this.spec;
    this.#span(this.bar, 0, numbers[at]);
    this.ghost.style.left = `${this.#percent(numbers[ghost])}%`;
    this.#whisker.hidden = !fitted?.error;
    if (fitted?.error) {
      this.#span(this.#whisker, fitted.value - fitted.error, fitted.value + fitted.error);
    }
    write(this.#value, this.#written(numbers[at]));
    if (exact !== undefined) write(this.#exact, `= ${formatNumber(numbers[exact])}`);
    if (drift !== undefined) write(this.#drift, `drift ${formatNumber(numbers[drift])}`);
  }

  /** @param {number} value */
  #written(value) {
    const { doubt = 0, degrees = 0, isShare, decimals, fitted } = this.spec;
    if (fitted && Math.abs(value - fitted.value) <= 1e-6 * Math.abs(value) + 1e-8) {
      return fitted.text;
    }
    if (decimals !== undefined) return formatFixed(value, decimals);
    if (this.kind === "fogi") return formatFirstOrder(value, doubt, degrees);
    return isShare ? formatShare(value) : formatNumber(value);
  }

  /**
   * Stretch a part of the track between two values.
   * @param {HTMLElement} element
   * @param {number} from
   * @param {number} to
   */
  #span(element, from, to) {
    const ends = [this.#percent(from), this.#percent(to)];
    element.style.left = `${Math.min(...ends)}%`;
    element.style.width = `${Math.abs(ends[1] - ends[0])}%`;
  }

  /** @param {number} value */
  #percent(value) {
    const share = value / this.spec.full;
    return 100 * Math.max(0, Math.min(1, this.isSigned ? (1 + share) / 2 : share));
  }
}
