/** @import { Action, Choice, DeskSpec, Scene } from "../runtime/types.js" */

import { card } from "./console.js";
import { assign, button, make, write } from "../drawing/dom.js";

/** The first screen's words, and its two small cards of controls. */
export class Desk {
  gauges = make("div", { class: "sliders" });
  errors = make("div", { class: "sliders" });
  direction = make("select", { "aria-label": "Gauge direction" });
  #adder = make("select", { "aria-label": "Add an error" });
  #others = make("span");

  /** @param {(action: Action) => void} send */
  constructor(send) {
    this.intro = make(
      "p",
      { class: "intro" },
      "A ",
      make("b", {}, "gauge"),
      " is a choice of coordinates for a quantum device. Errors that no small gauge can change are ",
      make("b", {}, "first-order gauge-invariant (FOGI)"),
      ". ",
      button("Take the course", () => send({ type: "course" }), { class: "link" }),
    );
    this.zero = button("Zero gauge", () => send({ type: "zero gauge" }), { class: "link" });
    this.direction.addEventListener("change", () =>
      send({ type: "gauge", id: this.direction.value }),
    );
    this.#adder.addEventListener("change", () => send({ type: "add", id: this.#adder.value }));
    const gauge = card("Gauge", "changes only the description", this.zero, this.direction);
    gauge.append(this.gauges);
    this.hidden = make(
      "p",
      { class: "muted" },
      this.#others,
      button("Remove every error", () => send({ type: "no errors" }), { class: "link" }),
    );
    this.fit = button("Zoom in", () => send({ type: "fit" }), {
      class: "link",
      title: "Fit the sliders and the picture to these errors",
    });
    const errors = card("Errors", "change the device", this.fit, this.#adder);
    errors.append(this.errors, this.hidden);
    this.element = make("div", { class: "desk" }, gauge, errors);
  }

  /**
   * @param {DeskSpec} spec
   * @param {Scene} scene
   */
  show({ gauges, errors, hiddenErrors, isGauged, isLoose }, { sliders }) {
    offer(this.direction, gauges);
    offer(this.#adder, [{ id: "", title: "Add an error…" }, ...errors]);
    this.#adder.value = "";
    assign(this.zero, { hidden: !isGauged });
    this.fit.hidden = !isLoose;
    this.hidden.hidden = !hiddenErrors;
    const more = sliders.some(({ kind }) => kind !== "gauge") ? "more " : "";
    write(
      this.#others,
      `${hiddenErrors} ${more}${hiddenErrors > 1 ? "errors are" : "error is"} set without a slider. `,
    );
  }
}

/**
 * A menu is left alone if its choices stay, since it may be open.
 * @param {HTMLSelectElement} menu
 * @param {Choice[]} choices
 */
function offer(menu, choices) {
  const isSame =
    choices.length === menu.length &&
    choices.every(
      ({ id, title }, i) => menu.options[i].value === id && menu.options[i].text === title,
    );
  if (!isSame) menu.replaceChildren(...choices.map(({ id, title }) => new Option(title, id)));
}
