/** @import { Action, ConsoleSpec, Scene } from "../runtime/types.js" */

import { arrange, assign, button, dot, field, make, write } from "../drawing/dom.js";

/** The whole Explorer's two cards of controls: one for the gauge, and one for the errors. */
export class Console {
  gauges = make("div", { class: "sliders" });
  errors = make("div", { class: "sliders" });
  #clears = make("div", { class: "line" });
  #modes = make("div", { class: "modes", role: "group", "aria-label": "Inject errors as" });
  #group = make("select", { "aria-label": "Errors of" });
  /** @type {Map<string, HTMLElement>} Buttons outlive scenes, to keep their focus. */
  #buttons = new Map();
  #allGauges = false;

  /** @param {(action: Action) => void} send */
  constructor(send) {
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
    const gauge = card("Gauge", "changes only the description", this.zero);
    gauge.append(
      this.gauges,
      make("div", { class: "line" }, this.more, this.direction),
      this.#clears,
    );
    const errors = card(
      "Errors",
      "change the device",
      button("Reset", () => send({ type: "no errors" })),
    );
    errors.append(
      make("div", { class: "line" }, this.#modes, this.#group),
      this.errors,
      randomLine(send),
    );
    this.element = make("div", { class: "console" }, gauge, errors);
  }

  /**
   * @param {ConsoleSpec} spec
   * @param {Scene} scene
   */
  show(spec, { colours, cycles }) {
    this.#allGauges = spec.allGauges;
    const hidden = spec.hiddenGauges ? ` (${spec.hiddenGauges} more in use)` : "";
    const all = spec.directions > 12 ? "More directions" : `All ${spec.directions} directions`;
    write(this.more, (spec.allGauges ? "Fewer directions" : all) + hidden);
    assign(this.more, { "aria-expanded": String(spec.allGauges) });
    assign(this.direction, {
      hidden: !spec.allGauges,
      placeholder: cycles ? "Add one: h_IX - s_ZZ" : "Add one: h_X - s_Z",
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

/**
 * @param {string} title
 * @param {string} note
 * @param {HTMLElement[]} controls
 */
export function card(title, note, ...controls) {
  const heading = make(
    "div",
    { class: "line" },
    make("h2", {}, title),
    make("span", { class: "muted grow" }, note),
    ...controls,
  );
  return make("section", { class: `card ${title.toLowerCase()}`, "aria-label": title }, heading);
}

/** @param {(action: Action) => void} send */
function randomLine(send) {
  let last = "";
  const draw = () => send({ type: "random", value: (last = seed.value) });
  const seed = make("input", { type: "text", value: 1, inputmode: "numeric", class: "seed" });
  seed.addEventListener("keydown", ({ key }) => key === "Enter" && draw());
  const random = button("Random error", () => {
    if (seed.value === last && /^\d+$/.test(last)) seed.value = String(Number(last) + 1);
    draw();
  });
  return make("div", { class: "line" }, random, make("label", { class: "muted" }, "Seed ", seed));
}
