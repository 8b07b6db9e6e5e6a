/**
 * @import { Action, Scene } from "../runtime/types.js"
 * @import { Slider } from "./sliders.js"
 *
 * @typedef {{id: string, title: string}} Choice
 * @typedef {object} DeskSpec The first screen's controls around its sliders.
 * @property {Choice[]} gauges
 * @property {Choice[]} errors Those that can be added.
 * @property {Choice[]} otherErrors The largest of those that are set and have no slider on show.
 * @property {number} otherCount
 * @property {boolean} isGauged
 * @property {boolean} isLoose The errors are tiny on their sliders.
 */

import { assign, button, make, write } from "../drawing/dom.js";
import { SliderCards } from "./sliders.js";

/** The first screen's words, and its two small cards of controls. */
export class Desk extends SliderCards {
  #direction = make("select", { "aria-label": "Gauge direction" });
  #count = make("span");

  /** @param {(action: Action) => void} send */
  constructor(send) {
    super("desk");
    /** @type {(words: string, type: string, title?: string) => HTMLElement} */
    const link = (words, type, title) =>
      button(words, () => send({ type }), { class: "link", title });
    this.intro = make(
      "p",
      { class: "intro" },
      "A ",
      make("b", {}, "gauge"),
      " is a choice of coordinates for a quantum device. Errors that no small gauge can change are ",
      make("b", {}, "first-order gauge-invariant (FOGI)"),
      ". ",
      link("Take the course", "course"),
    );
    this.zero = link("Zero gauge", "zero gauge");
    this.fit = link("Zoom in", "fit", "Fit the sliders and the picture to these errors");
    this.adder = commandMenu("Add an error", (id) => send({ type: "add", id }));
    this.others = commandMenu("Show an error's slider", (id) => send({ type: "add", id }));
    this.#direction.addEventListener("change", () =>
      send({ type: "gauge", id: this.#direction.value }),
    );
    this.rest = make(
      "div",
      { class: "line muted" },
      this.#count,
      this.others,
      link("Remove every error", "no errors"),
    );
    this.gaugeHeading.append(this.zero, this.#direction);
    this.errorHeading.append(this.fit, this.adder);
    this.errorCard.append(this.rest);
  }

  /** @param {Scene} scene */
  show({ desk, sliders }) {
    if (!desk) return;
    const { gauges, errors, otherErrors, otherCount, isGauged, isLoose } = desk;
    offer(this.#direction, gauges);
    offer(this.adder, [{ id: "", title: "Add an error…" }, ...errors]);
    offer(this.others, [{ id: "", title: "Show the slider of…" }, ...otherErrors]);
    assign(this.zero, { hidden: !isGauged });
    this.fit.hidden = !isLoose;
    this.rest.hidden = otherCount === 0;
    const more = sliders.some(({ kind }) => kind !== "gauge") ? "more " : "";
    write(this.#count, `${otherCount} ${more}${otherCount > 1 ? "errors are" : "error is"} set.`);
  }

  /** @param {Slider[]} sliders */
  place(sliders) {
    super.place(sliders);
    this.#direction.value = sliders.find(({ spec }) => spec.kind === "gauge")?.spec.id ?? "";
  }
}

/**
 * A menu whose choice is carried out, after which it shows its first line again. On a closed menu
 * the arrow keys and letters change the choice, so then it waits for Enter.
 * @param {string} name
 * @param {(id: string) => void} onChoice
 */
function commandMenu(name, onChoice) {
  const menu = make("select", { "aria-label": name });
  let isBrowsing = false;
  const carryOut = () => {
    if (menu.value) onChoice(menu.value);
    menu.value = "";
  };
  /** @param {KeyboardEvent} event */
  const browse = ({ key }) => {
    isBrowsing = key !== "Enter";
    setTimeout(() => (isBrowsing = false));
  };
  menu.addEventListener("keypress", browse);
  menu.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !menu.value) return browse(event);
    event.preventDefault();
    carryOut();
  });
  menu.addEventListener("change", () => {
    if (!isBrowsing) carryOut();
  });
  menu.addEventListener("blur", () => (menu.value = ""));
  return menu;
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
