/**
 * @import { Numbers, Shape } from "../runtime/types.js"
 *
 * @typedef {object} DecaySpec
 * @property {number[]} lengths
 * @property {number[]} measured The chance of reading 0 at each length.
 * @property {number[]} predicted
 * @property {number[]} errors The error per step: as measured, then as predicted.
 */

import { SVG, assign, make, paint } from "../drawing/dom.js";
import { formatShare } from "../drawing/format.js";

const PLOT = { width: 550, height: 500, left: 78, right: 16, top: 84, bottom: 56 };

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

  constructor() {
    assign(this.#svg, { viewBox: `0 0 ${PLOT.width} ${PLOT.height}`, role: "img" });
    const canvas = make("div", { class: "canvas" }, this.#svg);
    this.element = make("section", { class: "picture decay" }, canvas);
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
    const [found, expected] = errors.map((at) => formatShare(numbers[at]));
    const shapes = [
      ...axes(longest),
      ...headline(0.22, `● ${found}`, "error per step, measured", "measured"),
      ...headline(0.76, `╌ ${expected}`, "mean infidelity of a step", "expected"),
    ];
    shapes.push(["path", { d: `M${curve.join(" ")}`, class: "predicted" }]);
    measured.forEach((at, i) =>
      shapes.push(["circle", { cx: xs[i], cy: down(numbers[at]), r: 7, class: "measured" }]),
    );
    paint(this.#svg, shapes);
    const said = `The error per step is ${found}, and the mean infidelity is ${expected}.`;
    assign(this.#svg, { "aria-label": `The decay of randomized benchmarking. ${said}` });
  }
}

/** @type {(share: number, number: string, words: string, className: string) => Shape[]} */
function headline(share, number, words, className) {
  const place = { x: across(share), class: className };
  return [
    ["text", { ...place, y: 30, "font-size": 32, "font-weight": 700 }, number],
    ["text", { ...place, y: 56 }, words],
  ];
}

/** @param {number} longest */
function axes(longest) {
  const upright = { x: -down(0.75), y: 20, transform: "rotate(-90)" };
  /** @type {Shape[]} */
  const shapes = [
    ["path", { d: `M${PLOT.left} ${PLOT.top}V${down(0.5)}H${across(1)}`, class: "axes" }],
    ["text", { x: across(0.5), y: PLOT.height - 6 }, "Number of random steps"],
    ["text", upright, "Chance of reading 0"],
  ];
  for (const chance of [0.5, 0.75, 1]) {
    shapes.push(["text", { x: PLOT.left - 28, y: down(chance) + 6 }, String(chance)]);
  }
  for (const share of [0, 0.5, 1]) {
    const x = Math.min(across(share), across(1) - 12);
    shapes.push(["text", { x, y: down(0.5) + 24 }, String(share * longest)]);
  }
  return shapes;
}
