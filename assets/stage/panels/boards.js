/**
 * Boards: live matrices, a circuit as their product, and the decay of randomized benchmarking.
 * @import { Numbers, Shape } from "../runtime/types.js"
 *
 * @typedef {object} MatrixSpec
 * @property {string} name
 * @property {string} colour
 * @property {string[]} rows
 * @property {string[]} columns
 * @property {number[]} target Its ideal entries, row after row.
 * @property {number[]} entries
 *
 * @typedef {{factors: MatrixSpec[], chances: number[]}} ProductSpec From the measurement to the state.
 * @typedef {{lengths: number[], measured: number[], predicted: number[], errors: number[]}} DecaySpec
 * @typedef {{decimals: number, matrices: MatrixSpec[], product?: ProductSpec, decay?: DecaySpec}} BoardsSpec
 * @typedef {{element: HTMLElement, draw: (numbers: Numbers) => void}} Board
 */

import { SVG, assign, make, paint, write } from "../drawing/dom.js";
import { formatFixed, formatShare, formatShort } from "../drawing/format.js";

const PLOT = { width: 400, height: 215, left: 44, right: 10, top: 8, bottom: 42 };

/**
 * An entry is tinted by how far it is from the target's.
 * @param {MatrixSpec} spec
 * @param {number} decimals
 * @param {boolean} isLabelled
 * @returns {Board}
 */
function matrix({ name, colour, rows, columns, target, entries }, decimals, isLabelled) {
  const cells = entries.map(() => make("td"));
  const heads = make(
    "tr",
    {},
    make("th", { class: "title" }, name),
    ...columns.map((label) => make("th", {}, label)),
  );
  const lines = rows.map((label, i) =>
    make(
      "tr",
      {},
      isLabelled ? make("th", {}, label) : "",
      ...cells.slice(i * columns.length, (i + 1) * columns.length),
    ),
  );
  const style = `--colour: ${colour}; --digits: ${decimals}`;
  const element = make(
    "table",
    { class: "matrix", style, "aria-label": `The matrix of ${name}` },
    isLabelled ? heads : "",
    ...lines,
  );
  /** @param {Numbers} numbers */
  const draw = (numbers) => {
    cells.forEach((cell, i) => {
      const [value, miss] = [
        numbers[entries[i]],
        Math.abs(numbers[entries[i]] - target[i]) * 10 ** decimals,
      ];
      write(cell, formatShort(value, decimals));
      assign(cell, {
        class: cell.textContent === "0" && "nought",
        style: miss >= 0.5 && `--tint: ${Math.min(45, 12 + miss).toFixed(0)}%`,
      });
    });
  };
  return { element, draw };
}

/**
 * Each factor stands over its formula, and each T⁻¹ is bracketed with the T that follows it.
 * @param {ProductSpec} spec
 * @param {number} decimals
 * @returns {Board}
 */
function product({ factors, chances }, decimals) {
  const boards = factors.map((factor) => matrix(factor, decimals, false));
  /** @type {(side: string, words: string) => HTMLElement} */
  const half = (side, words) => make("span", { class: `half ${side}` }, words);
  const columns = factors.map(({ name, colour }, i) => {
    const parts = [
      i ? half("second", "T") : make("span"),
      make("b", { style: `color: ${colour}` }, name),
      i < factors.length - 1 ? half("first", "T⁻¹") : make("span"),
    ];
    return make(
      "div",
      { class: "factor" },
      boards[i].element,
      make("div", { class: "formula" }, ...parts),
    );
  });
  const results = chances.map(() => make("b"));
  const result = make(
    "div",
    { class: "factor result" },
    make("div", { class: "chances" }, "=", make("div", {}, ...results)),
    make("div", { class: "formula" }, "chances"),
  );
  /** @param {Numbers} numbers */
  const draw = (numbers) => {
    for (const board of boards) board.draw(numbers);
    results.forEach((cell, i) => write(cell, formatFixed(numbers[chances[i]], decimals + 1)));
  };
  return { element: make("div", { class: "product" }, ...columns, result), draw };
}

/**
 * @param {DecaySpec} spec
 * @returns {Board}
 */
function decay({ lengths, measured, predicted, errors }) {
  const { width, height, left, right, top, bottom } = PLOT;
  const [svg, longest] = [document.createElementNS(SVG, "svg"), lengths[lengths.length - 1]];
  assign(svg, {
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "aria-label": "The decay of randomized benchmarking",
  });
  /** @type {(length: number) => number} */
  const x = (length) => left + ((width - left - right) * length) / longest;
  /** @type {(chance: number) => number} */
  const y = (chance) => top + (height - top - bottom) * Math.max(0, Math.min(1, 2 * (1 - chance)));
  /** @type {Shape[]} */
  const axes = [
    ["path", { d: `M${left} ${top}V${y(0.5)}H${x(longest)}`, class: "axes" }],
    ...[0.5, 0.75, 1].map(
      (chance) =>
        /** @type {Shape} */ (["text", { x: left - 18, y: y(chance) + 5 }, String(chance)]),
    ),
    ...[0, longest / 2, longest].map(
      (length) =>
        /** @type {Shape} */ ([
          "text",
          { x: x(length) - 8 * Number(length === longest), y: y(0.5) + 18 },
          String(length),
        ]),
    ),
    [
      "text",
      { x: x(longest / 2), y: height - 4 },
      "Chance of reading 0, against the length of the sequence",
    ],
  ];
  const [reported, blamed] = [make("b"), make("b")];
  const keys = [
    make("p", { class: "measured" }, "● The experiment: error per step ", reported),
    make("p", { class: "predicted" }, "╌ What the mean infidelity predicts: ", blamed),
  ];
  /** @param {Numbers} numbers */
  const draw = (numbers) => {
    /** @type {(places: number[]) => string} */
    const curve = (places) =>
      `M${places.map((place, i) => `${x(lengths[i]).toFixed(1)} ${y(numbers[place]).toFixed(1)}`).join(" ")}`;
    const dots = measured.map(
      (place, i) =>
        /** @type {Shape} */ ([
          "circle",
          { cx: x(lengths[i]), cy: y(numbers[place]).toFixed(1), r: 4, class: "measured" },
        ]),
    );
    paint(svg, [...axes, ["path", { d: curve(predicted), class: "predicted" }], ...dots]);
    [reported, blamed].forEach((cell, i) => write(cell, formatShare(numbers[errors[i]])));
  };
  return { element: make("div", { class: "decay" }, svg, ...keys), draw };
}

/** The boards that stand beside the picture, and the one that needs the stage's whole width. */
export class Boards {
  beside = make("div", { class: "boards" });
  below = make("div", { class: "boards wide" });
  /** @type {Board[]} */
  #shown = [];

  /** @param {BoardsSpec} spec */
  show(spec) {
    const narrow = [
      ...spec.matrices.map((one) => matrix(one, spec.decimals, true)),
      ...(spec.decay ? [decay(spec.decay)] : []),
    ];
    const wide = spec.product ? [product(spec.product, spec.decimals)] : [];
    this.beside.replaceChildren(...narrow.map(({ element }) => element));
    this.below.replaceChildren(...wide.map(({ element }) => element));
    this.#shown = [...narrow, ...wide];
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    for (const board of this.#shown) board.draw(numbers);
  }
}
