/**
 * @import { Action, Scene } from "../runtime/types.js"
 *
 * @typedef {object} ConsoleSpec The whole Explorer's controls around its sliders.
 * @property {string} mode
 * @property {Record<string, string>} modes
 * @property {string} group
 * @property {{name: string, used: boolean}[]} groups
 * @property {boolean} allGauges
 * @property {number} directions
 * @property {number} hiddenGauges Coefficients that are not zero and have no slider on show.
 * @property {boolean} isGauged
 * @property {{id: string, name: string}[]} operations
 * @property {string} circuit
 * @property {string} circuitExample
 */

import { arrange, assign, button, dot, field, fill, make, write } from "../drawing/dom.js";
import { SliderCards } from "./sliders.js";

/** The generators of one qubit's gauge. */
const FEW_DIRECTIONS = 12;

/** The whole Explorer's controls: the gauge, the circuit and the magnification, and the errors. */
export class Console extends SliderCards {
  #clears = make("div", { class: "line" });
  #modes = make("div", { class: "modes", role: "group", "aria-label": "Inject errors as" });
  #group = make("select", { "aria-label": "Errors of" });
  /** @type {Map<string, HTMLElement>} Buttons outlive scenes, to keep their focus. */
  #buttons = new Map();
  #allGauges = false;

  /** @param {(action: Action) => void} send */
  constructor(send) {
    super("console");
    this.send = send;
    this.zero = button("Zero gauge", () => send({ type: "zero gauge" }));
    this.more = button("", () => this.#choose("gauges", this.#allGauges ? "few" : "all"), {
      class: "link",
    });
    this.direction = field(
      { "aria-label": "Add a gauge direction", class: "direction" },
      (value) => {
        if (value.trim()) send({ type: "direction", value });
        this.direction.value = "";
      },
    );
    this.#group.addEventListener("change", () => this.#choose("group", this.#group.value));
    this.gaugeHeading.append(this.zero);
    this.gaugeCard.append(make("div", { class: "line" }, this.more, this.direction), this.#clears);
    this.errorHeading.append(button("Reset", () => send({ type: "no errors" })));
    this.errorHeading.after(make("div", { class: "line" }, this.#modes, this.#group));
    this.errorCard.append(randomLine(send));
    this.circuit = field({ "aria-label": "Circuit", class: "grow" }, (value) =>
      send({ type: "circuit", value }),
    );
    const line = make(
      "div",
      { class: "line" },
      make("b", {}, "Circuit"),
      this.circuit,
      ...zoomButtons(send),
    );
    this.gaugeCard.after(make("section", { class: "card" }, line));
  }

  /** @param {Scene} scene */
  show({ console: spec, colours }) {
    if (!spec) return;
    const areMany = spec.directions > FEW_DIRECTIONS;
    fill(this.circuit, spec.circuit);
    this.circuit.placeholder = spec.circuitExample;
    this.#allGauges = spec.allGauges;
    const hidden = spec.hiddenGauges ? ` (${spec.hiddenGauges} more in use)` : "";
    const all = areMany ? "More directions" : `All ${spec.directions} directions`;
    write(this.more, (spec.allGauges ? "Fewer directions" : all) + hidden);
    assign(this.more, { "aria-expanded": String(spec.allGauges) });
    assign(this.direction, {
      hidden: !spec.allGauges,
      placeholder: areMany ? "Add one: h_IX - s_ZZ" : "Add one: h_X - s_Z",
    });
    assign(this.zero, { "aria-disabled": String(!spec.isGauged) });
    const clears = spec.operations.map(({ id, name }) => {
      const element = this.#button(`clear ${id}`, () => this.send({ type: "clear", id }));
      assign(element, { "aria-label": `Move error off ${name}` });
      element.replaceChildren(dot(colours[id]), name);
      return element;
    });
    arrange(this.#clears, [
      this.#clears.children[0] ?? make("span", { class: "muted" }, "Move error off"),
      ...clears,
    ]);
    const modes = Object.entries(spec.modes).map(([mode, title]) => {
      const element = this.#button(`mode ${mode}`, () => this.#choose("mode", mode));
      assign(element, { "aria-pressed": String(mode === spec.mode) });
      write(element, title);
      return element;
    });
    arrange(this.#modes, modes);
    this.#group.replaceChildren(
      ...spec.groups.map(({ name, used }) => new Option(used ? `${name} •` : name, name)),
    );
    this.#group.value = spec.group;
  }

  /**
   * @param {string} id
   * @param {string} value
   */
  #choose(id, value) {
    this.send({ type: "console", id, value });
  }

  /**
   * @param {string} key
   * @param {() => void} onClick
   */
  #button(key, onClick) {
    const element = this.#buttons.get(key) ?? button("", onClick);
    this.#buttons.set(key, element);
    return element;
  }
}

/** @param {(action: Action) => void} send */
function zoomButtons(send) {
  return [
    button("−", () => send({ type: "zoom", value: "out" }), {
      "aria-label": "Magnify less",
      title: "Magnify less, and widen the sliders",
    }),
    button("+", () => send({ type: "zoom", value: "in" }), {
      "aria-label": "Magnify more",
      title: "Magnify more, and narrow the sliders",
    }),
  ];
}

/** @param {(action: Action) => void} send */
function randomLine(send) {
  let last = "";
  const draw = () => {
    last = seed.value;
    send({ type: "random", value: last });
  };
  const seed = make("input", { type: "text", value: 1, inputmode: "numeric", class: "seed" });
  seed.addEventListener("keydown", ({ key }) => key === "Enter" && draw());
  const random = button("Random error", () => {
    if (seed.value === last && /^\d+$/.test(last)) seed.value = String(Number(last) + 1);
    draw();
  });
  return make("div", { class: "line" }, random, make("label", { class: "muted" }, "Seed ", seed));
}
