/**
 * @import { Hands, Numbers, Scene } from "../runtime/types.js"
 *
 * @typedef {object} MitigationSpec
 * @property {string} experiment Such as "a GHZ state of 21 qubits".
 * @property {number} ideal Its parity without noise, or 0 if no parity is certain.
 * @property {{name: string, colour: string, at: number}[]} parts The factors on that parity.
 * @property {number} widestLoss The size of the largest logarithm of any of them.
 * @property {number} measured
 * @property {number} predicted A place, as are `mitigated` and `cost`.
 * @property {number} mitigated
 * @property {number} mostMitigated
 * @property {number} cost
 * @property {number[]} costs The least in any gauge, and the most on the sliders.
 * @property {boolean} isMixed
 * @property {boolean} canMix
 */

import { assign, button, dot, make, write } from "../drawing/dom.js";
import { formatFixed, formatNumber, raised } from "../drawing/format.js";

const MIXED = "The state and the readout come from the gauge in which the state is perfect.";

/** @param {number} value Three figures, however large it is. */
function written(value) {
  if (Math.abs(value) < 1e4) return formatNumber(value);
  const [mantissa, power] = value.toExponential(2).split("e+");
  return `${mantissa}×10${raised(`^${power}`)}`;
}

/** A name, a bar from a mark to a value, and that value. */
class Line {
  name = make("span", { class: "name" });
  #bar = make("span", { class: "bar" });
  #mark = make("span", { class: "mark" });
  #value = make("span", { class: "value" });
  #track = make("span", { class: "track" }, this.#bar, this.#mark);
  element = make("li", { class: "row" }, this.name, this.#track, this.#value);

  /** @param {(Node | string)[]} words */
  constructor(...words) {
    this.name.append(...words);
  }

  /**
   * @param {string} text
   * @param {string} colour
   * @param {{from: number, to: number, mark: number}} shares Places along the track, from 0 to 1.
   */
  draw(text, colour, shares) {
    const [from, to, mark] = [shares.from, shares.to, shares.mark].map(
      (share) => 100 * Math.max(0, Math.min(1, share || 0)),
    );
    const [left, width] = [Math.min(from, to), Math.abs(to - from)];
    assign(this.#bar, { style: `left: ${left}%; width: ${width}%; background: ${colour}` });
    assign(this.#mark, { style: `left: ${mark}%` });
    write(this.#value, text);
  }
}

/** @type {(...parts: HTMLElement[]) => HTMLElement} */
const card = (...parts) => make("section", { class: "group rates" }, ...parts);

/** Where a parity's signal is lost, what undoing that costs, and what it gives. */
export default class Mitigation {
  /** @type {MitigationSpec | undefined} */
  #spec;
  /** @type {Line[]} */
  #parts = [];
  #title = make("h2");
  #factors = make("ul");
  #product = make("p", { class: "product-line outcome" });
  #cost = new Line("Cost γ");
  #shots = make("p", { class: "muted" });
  #mitigated = new Line("Mitigated value");
  #verdict = make("p", { class: "muted reason" });
  #switch = make("input", { type: "checkbox", role: "switch" });
  #mixing = make("label", { class: "switch" }, this.#switch, "Mix two gauges");

  /** @param {Hands} hands */
  constructor({ send }) {
    this.finder = button("Find the cheapest gauge", () => send({ type: "cheapest" }));
    this.#switch.addEventListener("change", () => {
      send({ type: "mix", value: String(this.#switch.checked) });
    });
    /** @type {(title: string, tool: HTMLElement) => HTMLElement} */
    const header = (title, tool) => make("header", {}, make("h2", {}, title), tool);
    this.signal = card(this.#title, this.#factors, this.#product);
    this.result = card(
      header("What it gives", this.#mixing),
      make("ul", {}, this.#mitigated.element),
      this.#verdict,
    );
    const price = card(
      header("What undoing the noise costs", this.finder),
      make("ul", {}, this.#cost.element),
      this.#shots,
    );
    this.element = make("div", { class: "mitigation" }, this.signal, price, this.result);
  }

  /**
   * @param {MitigationSpec} spec
   * @param {Scene} scene
   */
  show(spec, { isEditable }) {
    this.#spec = spec;
    this.#parts = spec.parts.map(({ name, colour }) => new Line(dot(colour), name));
    this.#factors.replaceChildren(...this.#parts.map(({ element }) => element));
    write(this.#title, `What shrinks the parity of ${spec.experiment}`);
    [this.signal.hidden, this.result.hidden] = [!spec.ideal, !spec.ideal];
    [this.finder.hidden, this.#mixing.hidden] = [!isEditable, !isEditable || !spec.canMix];
    this.#switch.checked = spec.isMixed;
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    if (!this.#spec) return;
    const { parts, ideal, widestLoss, measured, predicted, cost, costs, isMixed } = this.#spec;
    parts.forEach(({ colour, at }, i) => {
      const to = 0.2 - (0.8 * Math.log(numbers[at])) / (widestLoss || 1);
      this.#parts[i].draw(`×${written(numbers[at])}`, colour, { from: 0.2, to, mark: 0.2 });
    });
    const sign = ideal < 0 ? "Without noise it is −1. " : "";
    const product = `${sign}Together they predict ${written(numbers[predicted])}`;
    const isTrue = Math.abs(numbers[predicted] - measured) <= 1e-5 * Math.abs(measured);
    const but = `, but the model's true parity is ${written(measured)}.`;
    write(this.#product, product + (isTrue ? (isMixed ? "." : " in every gauge.") : but));
    assign(this.#product, { "data-true": String(isTrue) });

    const [least, gamma] = [costs[0], numbers[cost]];
    const full = 1.05 * Math.log(Math.max(...costs, 1.001));
    const shares = { from: 0, to: Math.log(gamma) / full, mark: Math.log(least) / full };
    this.#cost.draw(written(gamma), "var(--accent)", shares);
    const isLeast = !isMixed && gamma <= least * (1 + 1e-5);
    const best = isLeast ? "No gauge is cheaper." : `The mark is the least γ, ${written(least)}.`;
    write(this.#shots, `It takes γ² = ${written(gamma ** 2)} times the shots. ${best}`);
    this.#drawResult(this.#spec, numbers[this.#spec.mitigated]);
  }

  /**
   * @param {MitigationSpec} spec
   * @param {number} value
   */
  #drawResult({ mostMitigated, isMixed }, value) {
    const [low, high] = [0.8, Math.max(1.2, 1.02 * mostMitigated)];
    /** @param {number} x */
    const share = (x) => (x - low) / (high - low);
    const isRight = Math.abs(value - 1) < 5e-4;
    const text = value < 100 ? formatFixed(value, 3) : written(value);
    const colour = isRight ? "var(--invariant)" : "var(--wrong)";
    this.#mitigated.draw(text, colour, { from: 0, to: share(value), mark: share(1) });
    assign(this.#mitigated.element, { "data-true": String(isRight) });
    const wrong = value > 1 ? " No parity can pass 1." : " It should be 1.";
    const single = "The true parity, divided by the predicted one. It is 1 in any one gauge.";
    write(
      this.#verdict,
      isMixed ? MIXED + (isRight ? " So do the gates, until you drag the gauge." : wrong) : single,
    );
  }
}
