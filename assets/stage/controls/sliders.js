/**
 * @import { Action, SliderSpec } from "../runtime/types.js"
 *
 * @typedef {object} Hands What is done to sliders.
 * @property {(id: string, notch: number) => void} hold
 * @property {() => void} release
 * @property {(id: string) => void} play
 * @property {(action: Action) => void} send
 */

import { assign, button, dot, field, fill, make, typeset } from "../drawing/dom.js";
import { formatSetting } from "../drawing/format.js";
import { playButton } from "../runtime/player.js";

/** A native range input over a sweep's notches, with a play button and a field for a typed value. */
export class Slider {
  range = make("input", { type: "range", min: 0, step: 1 });
  #title = make("span", { class: "title" });
  #unit = make("span", { class: "unit" });

  /**
   * @param {SliderSpec} spec
   * @param {Hands} hands
   */
  constructor(spec, hands) {
    const { id, name } = (this.spec = spec);
    this.entry = field({ "aria-label": `Value of ${name}` }, (value) =>
      hands.send({ type: this.spec.factor === 1 ? "move" : "turn", id, value }),
    );
    this.remove = button("×", () => hands.send({ type: "remove", id }), {
      class: "link remove",
      "aria-label": `Remove ${name}`,
      title: "Remove this error",
    });
    this.play = playButton(name, () => hands.play(id));
    this.range.addEventListener("input", () => hands.hold(id, this.range.valueAsNumber));
    // A drag that ends where it began fires no change event.
    for (const type of ["change", "pointerup", "pointercancel"])
      this.range.addEventListener(type, hands.release);
    assign(this.range, { "aria-label": name });
    const setting = make("span", { class: "setting" }, this.entry, this.#unit);
    this.element = make(
      "div",
      { class: `slider ${spec.kind}` },
      this.#title,
      this.remove,
      setting,
      this.play,
      this.range,
    );
  }

  /**
   * @param {SliderSpec} spec
   * @param {Record<string, string>} colours
   * @param {boolean} isTypable
   */
  show(spec, colours, isTypable) {
    this.spec = spec;
    const colour = colours[spec.operation];
    const kind = make("b", { class: "kind" }, spec.kind === "gauge" ? "Gauge: " : "Error: ");
    const owner = make(
      "span",
      { class: "owner" },
      spec.kind === "noise" && spec.name !== spec.title ? `${spec.operation}: ` : "",
    );
    this.#title.replaceChildren(
      kind,
      colour ? dot(colour) : "",
      owner,
      `${spec.title} `,
      typeset("symbol", spec.symbol),
    );
    this.#unit.textContent = spec.unit;
    this.entry.readOnly = !isTypable;
    assign(this.range, { max: spec.notches.length - 1, style: colour && `--thumb: ${colour}` });
  }

  /** The notch nearest to the slider's value in the scene. */
  get home() {
    return this.nearest(this.spec.value);
  }

  /** @param {number | null} value */
  nearest(value) {
    const gaps = this.spec.notches.map((notch) =>
      notch === value ? 0 : notch === null || value === null ? Infinity : Math.abs(notch - value),
    );
    return gaps.indexOf(Math.min(...gaps));
  }

  /** @param {number | undefined} notch Where it has been moved to, if it has. */
  draw(notch) {
    const value = notch === undefined ? this.spec.value : this.spec.notches[notch];
    const text = formatSetting(value && value * this.spec.factor);
    if (this.range.valueAsNumber !== (notch ?? this.home))
      this.range.value = String(notch ?? this.home);
    assign(this.range, { "aria-valuetext": `${text} ${this.spec.unit}`.trim() });
    fill(this.entry, text);
  }
}
