/**
 * A chip: each qubit is a disc whose halves' areas show its preparation and readout errors, and each link
 * is as thick as its two-qubit errors. Either can be chosen.
 * @import { Hands, Numbers, Scene, Shape } from "../runtime/types.js"
 *
 * @typedef {{id: string, x: number, y: number, errors: number[], isGauged: boolean}} Qubit
 *   Its errors are places: preparation, then readout.
 * @typedef {{id: string, ends: number[], error: number, negative: number}} Link
 *   Its ends are places among the qubits. `negative` is the place of the sum of its negative rates.
 * @typedef {object} ChipSpec
 * @property {Qubit[]} qubits Linked ones are about 1 apart.
 * @property {Link[]} links
 * @property {string} chosen The id of a qubit or a link.
 * @property {number} gauged The index of the qubit whose gauge has a slider, or −1.
 * @property {string} source Where the rates come from, unless they are the visitor's.
 * @property {string[]} colours Of preparation, readout and links.
 * @property {number[]} fulls The error that fills a half disc, and that which makes a link thickest.
 */

import { SVG, assign, dot, make, paint } from "../drawing/dom.js";
import { spelled } from "../drawing/shapes.js";

const UNIT = 100;
const [DISC, LINK, MARGIN] = [27, 26, 48];
const NEGATIVE = "#d1495b";
const SMALLEST_VIEW = 3.3 * UNIT;

export default class Chip {
  /** @type {ChipSpec | undefined} */
  #spec;
  #isChoosable = false;
  #svg = document.createElementNS(SVG, "svg");
  #key = make("p", { class: "key" });

  /** @param {Hands} hands */
  constructor({ send }) {
    this.element = make("section", { class: "picture chip" }, this.#svg, this.#key);
    /** @param {Event} event */
    const choose = ({ target }) => {
      const id = /** @type {SVGElement} */ (target).dataset.id;
      if (id) send({ type: "choose", id });
    };
    this.#svg.addEventListener("click", choose);
    this.#svg.addEventListener("keydown", (event) => {
      if (!["Enter", " "].includes(event.key)) return;
      event.preventDefault();
      choose(event);
    });
  }

  /**
   * @param {ChipSpec} spec
   * @param {Scene} scene
   */
  show(spec, { isEditable = false }) {
    this.#spec = spec;
    this.#isChoosable = isEditable;
    const [across, down] = /** @type {const} */ (["x", "y"]).map((axis) => {
      const [low, high] = [Math.min, Math.max].map(
        (end) => UNIT * end(...spec.qubits.map((qubit) => qubit[axis])),
      );
      const size = Math.max(high - low + 2 * MARGIN, axis === "x" ? SMALLEST_VIEW : 0);
      return [(low + high - size) / 2, size];
    });
    assign(this.#svg, {
      viewBox: [across[0], down[0], across[1], down[1]].join(" "),
      role: isEditable ? "group" : "img",
      "aria-label": "The chip",
    });
    const [state, readout, links] = spec.colours.map(dot);
    const spam = [
      state,
      "Left half: a qubit's preparation error. ",
      readout,
      "Right half: its readout error. ",
    ];
    this.#key.replaceChildren(
      ...spam,
      links,
      "Thickness: a link's two-qubit errors. ",
      dot(NEGATIVE),
      "A negative total. Dashed: has a negative rate. ",
      `${spec.source} `,
      make("b", { hidden: !isEditable }, "Click a qubit or a link."),
    );
    this.#svg.classList.toggle("fixed", !isEditable);
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    if (!this.#spec) return;
    const { qubits, links, chosen, gauged, colours, fulls } = this.#spec;
    /** @type {(place: number, full: number) => number} */
    const share = (place, full) => Math.min(1, Math.abs(numbers[place]) / full);
    /** @param {number} place The sweeps are 32-bit floats, so a zero may be a hair below it. */
    const isNegative = (place) => numbers[place] < -1e-5 * fulls[0];
    // Only the gauged qubit's neighbourhood is in the tab order.
    /** @type {(id: string, name: string) => Shape[1]} */
    const handle = (id, name) => ({
      class: "part",
      ...(this.#isChoosable && {
        "data-id": id,
        role: "button",
        "aria-label": name,
        "aria-pressed": String(id === chosen),
        tabindex: near.has(id) ? 0 : -1,
      }),
    });
    const near = new Set(
      links
        .filter(({ ends }) => ends.includes(gauged))
        .flatMap(({ id, ends }) => [id, ...ends.map((end) => qubits[end].id)]),
    );
    near.add(chosen);
    /** @type {(link: Link) => Shape[]} */
    const linkShapes = ({ id, ends, error, negative }) => {
      const points = ends.map((end) => spelled([UNIT * qubits[end].x, UNIT * qubits[end].y]));
      const d = `M${points.join("L")}`;
      const stroke = {
        stroke: isNegative(error) ? NEGATIVE : colours[2],
        ...(isNegative(negative) && { "stroke-dasharray": "6 4" }),
      };
      return [
        ["path", { d, "stroke-width": LINK + 14, ...handle(id, `Link ${id}`) }],
        [
          "path",
          { d, "stroke-width": (1.5 + LINK * share(error, fulls[1])).toFixed(1), ...stroke },
        ],
      ];
    };
    /** @type {(qubit: Qubit, index: number) => Shape[]} */
    const qubitShapes = ({ id, x, y, errors, isGauged }, index) => {
      const [cx, cy] = [x, y].map((n) => Number((UNIT * n).toFixed(1)));
      const halves = errors.map((place, side) => {
        const r = Number((DISC * Math.sqrt(share(place, fulls[0]))).toFixed(1));
        const hollow = { fill: "none", stroke: NEGATIVE, "stroke-width": 3 };
        const style = isNegative(place) ? hollow : { fill: colours[side] };
        return /** @type {Shape} */ ([
          "path",
          { d: `M${cx} ${cy - r}a${r} ${r} 0 0 ${side} 0 ${2 * r}z`, ...style },
        ]);
      });
      return [
        [
          "circle",
          {
            cx,
            cy,
            r: DISC + 3,
            ...handle(id, `Qubit ${id}`),
            "data-gauged": index === gauged ? "on show" : isGauged && "kept",
          },
        ],
        ...halves,
        ["text", { x: cx + DISC + 8, y: cy - DISC + 2 }, id],
      ];
    };
    paint(this.#svg, [...links.flatMap(linkShapes), ...qubits.flatMap(qubitShapes)]);
  }
}
