/**
 * @import { Numbers, Shape } from "../runtime/types.js"
 *
 * @typedef {object} DecaySpec
 * @property {number[]} lengths
 * @property {number[]} measured The chance of reading 0 at each length.
 * @property {number[]} predicted
 * @property {number[]} errors The error per step: as measured, then as predicted.
 */

import { SVG, assign, make, paint, write } from "../drawing/dom.js";
import { formatShare } from "../drawing/format.js";

const PLOT = { width: 400, height: 215, left: 44, right: 10, top: 8, bottom: 42 };
const AXES = "Chance of reading 0, against the length of the sequence";

/** @param {number} share Of the longest sequence. */
const across = (share) => PLOT.left + (PLOT.width - PLOT.left - PLOT.right) * share;

/** @param {number} chance From 1 at the top, down to ½. */
function down(chance) {
  const share = Math.max(0, Math.min(1, 2 * (1 - chance)));
  return Number((PLOT.top + (PLOT.height - PLOT.top - PLOT.bottom) * share).toFixed(1));
}

/** The decay of randomized benchmarking, and the one that the mean infidelity predicts. */
export default class Decay {
  /** @type {DecaySpec} */
  #spec = { lengths: [], measured: [], predicted: [], errors: [] };
  #svg = document.createElementNS(SVG, "svg");
  #errors = [make("b"), make("b")];

  constructor() {
    const viewBox = `0 0 ${PLOT.width} ${PLOT.height}`;
    assign(this.#svg, {
      viewBox,
      role: "img",
      "aria-label": "The decay of randomized benchmarking",
    });
    const [measured, predicted] = this.#errors;
    this.element = make(
      "div",
      { class: "decay" },
      this.#svg,
      make("p", { class: "measured" }, "● The experiment: error per step ", measured),
      make("p", { class: "predicted" }, "╌ What the mean infidelity predicts: ", predicted),
    );
  }

  /** @param {DecaySpec} spec */
  show(spec) {
    this.#spec = spec;
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    const { lengths, measured, predicted, errors } = this.#spec;
    const longest = Math.max(...lengths);
    const xs = lengths.map((length) => across(length / longest).toFixed(1));
    const curve = predicted.map((at, i) => `${xs[i]} ${down(numbers[at])}`);
    const shapes = axes(longest);
    shapes.push(["path", { d: `M${curve.join(" ")}`, class: "predicted" }]);
    measured.forEach((at, i) =>
      shapes.push(["circle", { cx: xs[i], cy: down(numbers[at]), r: 4, class: "measured" }]),
    );
    paint(this.#svg, shapes);
    this.#errors.forEach((cell, i) => write(cell, formatShare(numbers[errors[i]])));
  }
}

/** @param {number} longest */
function axes(longest) {
  /** @type {Shape[]} */
  const shapes = [
    ["path", { d: `M${PLOT.left} ${PLOT.top}V${down(0.5)}H${across(1)}`, class: "axes" }],
    ["text", { x: across(0.5), y: PLOT.height - 4 }, AXES],
  ];
  for (const chance of [0.5, 0.75, 1]) {
    shapes.push(["text", { x: PLOT.left - 18, y: down(chance) + 5 }, String(chance)]);
  }
  for (const share of [0, 0.5, 1]) {
    const x = Math.min(across(share), across(1) - 8);
    shapes.push(["text", { x, y: down(0.5) + 18 }, String(share * longest)]);
  }
  return shapes;
}
