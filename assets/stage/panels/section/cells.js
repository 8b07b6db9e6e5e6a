/**
 * Sharing the picture's room between its discs, so that they are as large as they can be.
 * @import { Cell } from "./types.js"
 *
 * @typedef {{w: number, h: number}} Room
 *
 * @typedef {object} Needs What every cell must hold.
 * @property {number} title The height of the words above the disc.
 * @property {number} words The height of those beneath or beside it.
 * @property {number} reach How far any image gets from its centre, in radii.
 */

/** Above a disc and to its right is room for a coordinate's letter. */
const LETTER = 22;
const GAP = 10;
const WORDS_WIDTH = 200;
const WIDE_WORDS = 235;

/**
 * @param {number} count
 * @param {Room} room
 * @param {Needs} needs
 * @returns {Cell[]}
 */
export function cellsOf(count, room, needs) {
  const arrangements = [count, Math.ceil(count / 2)].map((columns) =>
    arranged(count, columns, false, room, needs),
  );
  if (count === 1) arrangements.push(arranged(1, 1, true, room, needs));
  /** @type {(cells: Cell[]) => number} Words that must shrink to fit count against it. */
  const merit = ([{ radius, width }]) => radius * Math.min(1, width / WORDS_WIDTH) ** 2;
  return arrangements.reduce((best, cells) => (merit(cells) > merit(best) ? cells : best));
}

/**
 * @param {number} count
 * @param {number} columns
 * @param {boolean} isBeside Whether the words stand beside each disc, and not beneath it.
 * @param {Room} room
 * @param {Needs} needs
 * @returns {Cell[]}
 */
function arranged(count, columns, isBeside, room, { title, words, reach }) {
  const [w, h] = [room.w / columns, room.h / Math.ceil(count / columns)];
  const beside = isBeside ? WIDE_WORDS : 0;
  const [above, beneath] = [title + LETTER + 4, 2 * GAP + (isBeside ? 0 : words)];
  const fits = Math.min(w - beside - LETTER - GAP, h - above - beneath) / 2;
  const outer = Math.max(1, fits);
  const [wide, high] = [2 * outer + LETTER + beside, above + 2 * outer + beneath];
  return Array.from({ length: count }, (_, i) => {
    const left = w * (i % columns) + (w - wide) / 2;
    const top = h * Math.floor(i / columns) + (h - high) / 2;
    const [x, y] = [left + outer, top + above + outer];
    const wordsTop = Math.min(y - words / 2, top + (high + h) / 2 - words);
    return {
      centre: [x, y],
      radius: outer / reach,
      title: [x, top],
      words: isBeside ? [left + wide - beside / 2, wordsTop] : [x, y + outer + GAP],
      width: isBeside ? beside - GAP : w - LETTER,
    };
  });
}
