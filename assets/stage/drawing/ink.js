/**
 * How much of a picture's ink a box would cover, found in four look-ups of a summed-area table.
 * @import { Box, Frame } from "./labels.js"
 *
 * @typedef {number[]} Ink A point [x, y] of a line. A third number makes it a dot of that radius.
 *   A fourth is its weight, which is 1 unless it is part of a faint background.
 */

const CELLS_ACROSS = 150;

/**
 * @param {Ink[]} ink
 * @param {Frame} frame
 * @returns {(box: Box) => number} The weight under a box. Ink just beside it may count too.
 */
export function inkUnder(ink, frame) {
  const cell = (2 * Math.max(frame.w, frame.h, 1)) / CELLS_ACROSS;
  const [columns, rows] = [frame.w, frame.h].map((half) => Math.ceil((2 * half) / cell) + 2);
  /** @type {(x: number) => number} Cells count from 1, after an empty row and column. */
  const column = (x) => Math.max(1, Math.min(columns - 1, 1 + Math.floor((x + frame.w) / cell)));
  /** @type {(y: number) => number} */
  const row = (y) => Math.max(1, Math.min(rows - 1, 1 + Math.floor((y + frame.h) / cell)));
  const sums = new Float64Array(columns * rows);
  for (const [x, y, radius = 0, weight = 1] of ink) {
    if (Math.abs(x) - radius > frame.w || Math.abs(y) - radius > frame.h) continue;
    for (let j = row(y - radius); j <= row(y + radius); j++) {
      for (let i = column(x - radius); i <= column(x + radius); i++) {
        sums[j * columns + i] += weight;
      }
    }
  }
  for (let j = 1; j < rows; j++) {
    let inRow = 0;
    for (let at = j * columns; at < (j + 1) * columns; at++) {
      inRow += sums[at];
      sums[at] = inRow + sums[at - columns];
    }
  }
  return ({ x, y, w, h }) => {
    const [left, right] = [column(x - w) - 1, column(x + w)];
    const [top, bottom] = [(row(y - h) - 1) * columns, row(y + h) * columns];
    return sums[bottom + right] - sums[bottom + left] - sums[top + right] + sums[top + left];
  };
}
