/**
 * Where cards of bars stand: in strips, which follow one another like words.
 * @import { Shape } from "../runtime/types.js"
 *
 * @typedef {object} Bar
 * @property {string[]} label Its lines.
 * @property {string} colour
 * @property {number} sign It shows its number times this.
 * @property {number} at
 * @property {number} ghost The place of its number at zero gauge.
 * @property {number} low The least that it shows on any gauge slider.
 * @property {number} high
 * @property {string} [operation] Whose error it is.
 * @property {string[]} rates The labels of the rates that it is made of.
 *
 * @typedef {{bars: Bar[], note: string}} Card A note stands in place of a total, if there is none.
 * @typedef {{title: string, note: string, scale: string, least: number, cards: Card[]}} Strip
 *   Those of one `scale` share their unit and their range, which reaches up to `least` or beyond.
 *
 * @typedef {{bars: Bar[], top: number, bottom: number, power: number}} Ruler
 *   A scale: its bars, their range and their power of ten.
 * @typedef {{card: Card, ruler: Ruler, x: number, y: number, pitch: number}} Placed
 * @typedef {{headings: Shape[], cards: Placed[], width: number, height: number}} Layout
 */

import { raised } from "./format.js";

const LETTER = 7.6;
export const CARD = { pad: 5, gap: 6, plot: 84, above: 19, line: 15, pitch: 46, bar: 26 };
const STRIP = { heading: 19, total: 22, gap: 20, leading: 6 };

/** @param {Strip[]} strips */
function rulersOf(strips) {
  /** @type {Record<string, Ruler>} */
  const rulers = {};
  for (const { scale, least } of strips) {
    const bars = strips
      .filter((strip) => strip.scale === scale)
      .flatMap(({ cards }) => cards.flatMap((card) => card.bars));
    const [bottom, top] = [
      Math.min(0, ...bars.map(({ low }) => low)),
      Math.max(least, ...bars.map(({ high }) => high)),
    ];
    rulers[scale] = {
      bars,
      top,
      bottom,
      power: Math.min(0, 3 * Math.floor(Math.log10(Math.max(top, -bottom)) / 3)),
    };
  }
  return rulers;
}

/** @param {Card} card */
function pitchOf({ bars }) {
  return Math.max(
    CARD.pitch,
    ...bars.flatMap(({ label }) => label.map((line) => LETTER * line.length + 16)),
  );
}

/** @type {(card: Card) => number} */
export const widthOf = (card) => card.bars.length * pitchOf(card) + 2 * CARD.pad;

/** @type {(card: Card, ruler: Ruler) => number} A bar that can point down needs room for its number. */
export const heightOf = ({ bars }, { bottom }) =>
  CARD.above + CARD.plot + (bottom < 0 ? CARD.line : 0) + CARD.line * bars[0].label.length + 9;

/**
 * Strips follow one another like words, and one that is too long for a line is broken between cards.
 * @param {Strip[]} strips
 * @param {number} most The longest line.
 * @returns {Layout}
 */
export function laidOut(strips, most) {
  const rulers = rulersOf(strips);
  /** @type {Layout} */
  const found = { headings: [], cards: [], width: 1, height: 0 };
  const notes = strips.map(
    ({ note, scale }) =>
      note + (rulers[scale].power ? `, ×10⁻${raised(`^${-rulers[scale].power}`)}` : ""),
  );
  const isOneKind = strips.length > 1 && new Set(notes).size === 1;
  if (isOneKind) {
    found.headings.push([
      "text",
      { x: 0, y: 14, class: "note" },
      notes[0][0].toUpperCase() + notes[0].slice(1),
    ]);
    [found.width, found.height] = [0.86 * LETTER * notes[0].length, STRIP.heading];
  }
  let [x, y] = [0, found.height];
  const newLine = () => {
    x = 0;
    y = found.height + STRIP.leading;
  };
  strips.forEach(({ title, scale, cards }, i) => {
    const [ruler, words] = [rulers[scale], isOneKind || notes[i] === notes[i - 1] ? "" : notes[i]];
    const lead = LETTER * (1.05 * title.length + 0.35 * title.replace(/[^A-Z]/g, "").length) + 8;
    const heading = lead + 0.86 * LETTER * words.length;
    if (
      x &&
      x +
        Math.max(
          heading,
          cards.reduce((sum, card) => sum + widthOf(card) + CARD.gap, -CARD.gap),
        ) >
        most
    ) {
      newLine();
    }
    found.headings.push(
      ["text", { x, y: y + 14, class: "title" }, title],
      ["text", { x: x + lead, y: y + 14, class: "note" }, words],
    );
    let end = x + heading;
    for (const card of cards) {
      if (card !== cards[0] && x + widthOf(card) > most) {
        newLine();
        end = 0;
      }
      const top = y + STRIP.heading + STRIP.total;
      found.cards.push({ card, ruler, x, y: top, pitch: pitchOf(card) });
      found.width = Math.max(found.width, end, x + widthOf(card));
      found.height = Math.max(found.height, top + heightOf(card, ruler));
      x += widthOf(card) + CARD.gap;
    }
    x = Math.max(x - CARD.gap, end) + STRIP.gap;
  });
  return found;
}
