/** @import { Numbers, RowSpec, Section } from "../runtime/types.js" */

import { dot, make, typeset, write } from "./dom.js";
import { formatFirstOrder, formatFixed, formatNumber, formatShare } from "./format.js";

/** One number: its name, a bar in the colours of its operations, and a ghost mark at zero gauge. */
export class Row {
  /** The decimals of a probability. */
  decimals = 6;
  #value = make("span", { class: "value" });
  #rate = make("span");
  #drift = make("span", { class: "drift" });

  /**
   * @param {RowSpec} spec
   * @param {Section["kind"]} kind
   * @param {Record<string, string>} colours
   */
  constructor(spec, kind, colours) {
    this.spec = spec;
    this.kind = kind;
    this.isSigned = kind !== "probabilities" && !spec.isShare;
    const own = spec.operations.map((operation) => colours[operation]);
    const moves = kind !== "fogi" && kind !== "probabilities";
    this.bar = make("span", { class: "bar", style: moves && `background: ${own[0]}` });
    this.ghost = make("span", { class: "ghost", hidden: !moves });
    const name = typeset("name", spec.html);
    name.prepend(...own.map(dot));
    const track = make(
      "span",
      { class: "track" },
      make("span", { class: "zero", hidden: !this.isSigned }),
      this.bar,
      this.ghost,
    );
    this.element = make(
      "li",
      { class: "row", title: spec.hint, tabindex: kind === "fogi" && 0 },
      name,
      track,
      this.#value,
    );
    if (spec.formula)
      this.element.append(
        make(
          "span",
          { class: "detail" },
          typeset("formula", spec.formula),
          this.#rate,
          this.#drift,
        ),
      );
  }

  /** @param {Numbers | null} numbers Null while they are not known. */
  draw(numbers) {
    if (!numbers) {
      write(this.#value, "…");
      for (const part of [this.#rate, this.#drift]) write(part, "");
      return;
    }
    const { at, ghost = at, rate, drift } = this.spec;
    const [zero, end] = [this.#percent(0), this.#percent(numbers[at])];
    this.bar.style.left = `${Math.min(zero, end)}%`;
    this.bar.style.width = `${Math.abs(end - zero)}%`;
    this.ghost.style.left = `${this.#percent(numbers[ghost])}%`;
    write(this.#value, this.#written(numbers[at]));
    if (rate !== undefined) write(this.#rate, `= ${formatNumber(numbers[rate])}`);
    if (drift !== undefined) write(this.#drift, `drift ${formatNumber(numbers[drift])}`);
  }

  /** @param {number} value */
  #written(value) {
    const { doubt = 0, degrees = 0, isShare } = this.spec;
    if (this.kind === "probabilities") return formatFixed(value, this.decimals);
    if (this.kind === "fogi") return formatFirstOrder(value, doubt, degrees);
    return isShare ? formatShare(value) : formatNumber(value);
  }

  /** @param {number} value */
  #percent(value) {
    const share = value / this.spec.full;
    return 100 * Math.max(0, Math.min(1, this.isSigned ? (1 + share) / 2 : share));
  }
}
