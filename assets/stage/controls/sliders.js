/** @import { Hands, SliderSpec } from "../runtime/types.js" */

import { arrange, assign, button, dot, field, fill, make, typeset } from "../drawing/dom.js";
import { formatSetting } from "../drawing/format.js";
import { playButton } from "../runtime/player.js";

/** Their errors are titled as the state's or the measurement's already. */
const SPAM = ["rho", "M"];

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
    const { id, name } = spec;
    this.spec = spec;
    /** Where it stands on the screen, which may be ahead of the scene. Null is "off". */
    this.value = spec.value;
    this.entry = field({ "aria-label": `Value of ${name}` }, (value) =>
      hands.send({ type: this.spec.factor === 1 ? "move" : "turn", id, value }),
    );
    this.remove = button("×", () => hands.send({ type: "remove", id }), {
      class: "link remove",
      "aria-label": `Remove ${name}`,
      title: spec.kind === "gauge" ? "Undo this gauge" : "Remove this error",
    });
    this.play = playButton(name, () => hands.play(id));
    this.range.addEventListener("input", () => hands.hold({ [id]: this.range.valueAsNumber }));
    // A drag that ends where it began fires no change event.
    for (const type of ["change", "pointerup", "pointercancel"]) {
      this.range.addEventListener(type, hands.release);
    }
    assign(this.range, { "aria-label": name });
    this.entry.readOnly = !hands.host.isLive;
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
   */
  show(spec, colours) {
    this.spec = spec;
    const colour = colours[spec.operation];
    const kind = make("b", { class: "kind" }, spec.kind === "gauge" ? "Gauge: " : "Error: ");
    const owner = make(
      "span",
      { class: "owner" },
      spec.operation && spec.name !== spec.title && !SPAM.includes(spec.operation)
        ? `${spec.operation}: `
        : "",
    );
    this.#title.replaceChildren(
      kind,
      colour ? dot(colour) : "",
      owner,
      `${spec.title} `,
      typeset("symbol", spec.symbol),
    );
    this.#unit.textContent = spec.unit;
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
    this.value = value;
    const text = formatSetting(value && value * this.spec.factor);
    if (this.range.valueAsNumber !== (notch ?? this.home)) {
      this.range.value = String(notch ?? this.home);
    }
    assign(this.range, { "aria-valuetext": `${text} ${this.spec.unit}`.trim() });
    fill(this.entry, text);
  }
}

/** Sliders with nothing around them, as in a lesson or on a slide. */
export class Strip {
  element = make("div", { class: "sliders strip" });

  show() {}

  /** @param {Slider[]} sliders */
  place(sliders) {
    arrange(
      this.element,
      sliders.map(({ element }) => element),
    );
  }
}

/** Two cards of sliders: one for the gauge, and one for the errors. */
export class SliderCards {
  gauges = make("div", { class: "sliders" });
  errors = make("div", { class: "sliders" });
  gaugeHeading = heading("Gauge", "changes only the description");
  errorHeading = heading("Errors", "change the device");
  gaugeCard = card("Gauge", this.gaugeHeading, this.gauges);
  errorCard = card("Errors", this.errorHeading, this.errors);

  /** @param {string} className */
  constructor(className) {
    this.element = make("div", { class: className }, this.gaugeCard, this.errorCard);
  }

  /** @param {Slider[]} sliders */
  place(sliders) {
    /** @param {boolean} isGauge */
    const elements = (isGauge) =>
      sliders
        .filter(({ spec }) => (spec.kind === "gauge") === isGauge)
        .map(({ element }) => element);
    arrange(this.gauges, elements(true));
    arrange(this.errors, elements(false));
  }
}

/** @type {(title: string, note: string) => HTMLElement} */
const heading = (title, note) =>
  make(
    "div",
    { class: "line" },
    make("h2", {}, title),
    make("span", { class: "muted grow" }, note),
  );

/** @type {(title: string, ...parts: HTMLElement[]) => HTMLElement} */
const card = (title, ...parts) =>
  make("section", { class: `card ${title.toLowerCase()}`, "aria-label": title }, ...parts);
