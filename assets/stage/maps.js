/** @import { Frame, MapFigure, Shape } from "./types.js" */

const CELL = 16;
const CORNER = -114;

/**
 * Rates on a grid of Paulis. A square's area is its rate, and a hollow one is negative.
 * @param {MapFigure} figure
 * @param {Frame} frame
 * @param {string[]} paulis
 * @returns {Shape[]}
 */
export function rateMap(figure, frame, paulis) {
  const [width, height] = [paulis.length * CELL, figure.rows.length * CELL];
  /** @param {number} index */
  const middle = (index) => CORNER + CELL * (index + 0.5);
  const lines = [
    ...Array.from({ length: figure.rows.length + 1 }, (_, i) => `M${CORNER} ${CORNER + i * CELL}h${width}`),
    ...Array.from({ length: paulis.length + 1 }, (_, j) => `M${CORNER + j * CELL} ${CORNER}v${height}`),
  ];
  /** @type {Map<string, string[]>} For each colour, the paths of its positive and negative squares. */
  const paths = new Map();
  for (const { cell: [row, column], at, unit, colour } of figure.cells) {
    const side = (CELL - 2) * Math.sqrt(Math.min(Math.abs(frame[at]) / unit, 1));
    const pair = paths.get(colour) ?? ["", ""];
    const [x, y, s] = [middle(column) - side / 2, middle(row) - side / 2, side].map((n) => n.toFixed(1));
    if (side > 1) pair[Number(frame[at] < 0)] += `M${x} ${y}h${s}v${s}h-${s}z`;
    paths.set(colour, pair);
  }
  /** @type {Shape[]} */
  const shapes = [["path", { d: lines.join(""), class: "grid" }]];
  figure.rows.forEach((name, i) => shapes.push(["text", { x: CORNER - 13, y: middle(i) + 4, class: "pauli" }, name]));
  paulis.forEach((name, j) => {
    shapes.push(["text", { transform: `translate(${middle(j) + 4} ${CORNER - 13}) rotate(-90)`, class: "pauli" }, name]);
  });
  for (const [colour, [positive, negative]] of paths) {
    shapes.push(["path", { d: positive, fill: colour }]);
    shapes.push(["path", { d: negative, fill: "none", stroke: colour, "stroke-width": 1.6 }]);
  }
  return shapes;
}
