/**
 * The words of the cross-section: titles, the numbers of each disc, and the legend.
 * @import { Numbers, Shape, Vector } from "../../runtime/types.js"
 * @import { Widths } from "../../drawing/labels.js"
 * @import { DiscSpec, Fact } from "./types.js"
 *
 * @typedef {object} Line
 * @property {string} text
 * @property {number} size
 * @property {string} colour
 * @property {boolean} [isBold]
 * @property {number} [gap] The room above it.
 *
 * @typedef {object} Style What all the discs of a picture share.
 * @property {number} size That of their numbers.
 * @property {boolean} isGauged
 * @property {boolean} hasGreen
 * @property {boolean} isCrowded With a gauge, there is room for only two lines of numbers.
 * @property {boolean} saysWhere
 * @property {boolean} saysWhy
 * @property {boolean} fillsDiscs Green numbers stand inside the discs.
 */

import { formatNumber, formatShare } from "../../drawing/format.js";
import { GREEN, MUTED, RIM, TURNED, arrow } from "./disc.js";

export const GREEN_WORDS = "var(--invariant-text)";
const LEADING = 1.2;
const NOTE = 17;

/** @type {(facts: Fact[], numbers: Numbers) => string} */
export function phrase(facts, numbers) {
  const parts = facts.map(({ words, at, unit }) => {
    const value = numbers[at];
    if (unit === "angle") {
      return words.replace("{}", `${formatNumber(Math.abs((180 * value) / Math.PI), 2)}°`);
    }
    return words.replace("{}", (unit === "change" && value > 0 ? "+" : "") + formatShare(value));
  });
  return parts.join(", ");
}

/**
 * A disc's words, by where they stand. Without a gauge in the scene, its numbers have no headings.
 * @param {DiscSpec} disc
 * @param {Numbers} numbers
 * @param {string} colour
 * @param {Style} style
 * @returns {{title: Line[], inside: Line[], outside: Line[]}}
 */
export function wordsOf(disc, numbers, colour, style) {
  const { size, isGauged, hasGreen, saysWhere, saysWhy, fillsDiscs } = style;
  /** @type {(lines: Fact[][], heading: string, colour: string) => Line[]} */
  const group = (lines, heading, colour) => {
    const values = lines.map((x) => ({ text: phrase(x, numbers), size, colour, isBold: true }));
    if (!isGauged || lines.length === 0) return values;
    if (style.isCrowded) {
      return [{ ...values[0], text: `${heading}: ${values[0].text}`, size: NOTE }];
    }
    return [{ text: heading, size: NOTE, colour, gap: 0.3 * size }, ...values];
  };
  /** @type {(text: string) => Line} */
  const note = (text) => ({ text, size: NOTE, colour: MUTED });
  const moving = group(disc.moving, "in this gauge", colour);
  const steady = group(disc.steady, "in every gauge", hasGreen ? GREEN_WORDS : colour);
  const why = saysWhy ? [{ ...note(disc.why[0]), gap: 0.5 * size }, note(disc.why[1])] : [];
  return {
    title: [
      { text: disc.gate, size: 27, colour, isBold: true },
      ...(saysWhere ? [note(disc.where)] : []),
    ],
    inside: fillsDiscs ? steady : [],
    outside: [...(fillsDiscs ? [] : steady), ...moving, ...why],
  };
}

/** @param {DiscSpec} disc Whether its centre is free, and its green numbers are one line. */
export function canHoldWords({ isCentred, isRotated, kind, steady }) {
  return isCentred && !isRotated && kind !== "along" && steady.length === 1;
}

/** @param {Line[]} lines */
export function heightOf(lines) {
  return lines.reduce((sum, { size, gap = 0 }) => sum + gap + LEADING * size, 0);
}

/**
 * Lines beneath one another. One that is too long for its room is set smaller.
 * @param {Line[]} lines
 * @param {Vector} top The middle of their top edge.
 * @param {number} room
 * @param {Widths} widths
 * @returns {Shape[]}
 */
export function setLines(lines, [x, top], room, widths) {
  return lines.map(({ text, size, colour, isBold }, i) => {
    const weight = isBold ? 700 : 400;
    const fitting = size * Math.min(1, room / widths(text.replace(/\d/g, "0"), weight, size));
    const y = top + heightOf(lines.slice(0, i + 1)) - 0.28 * size;
    const font = { "font-size": fitting.toFixed(1), "font-weight": weight };
    return ["text", { x: x.toFixed(1), y: y.toFixed(1), ...font, fill: colour }, text];
  });
}

/**
 * One line that says what the strokes are.
 * @param {{w: number, h: number}} frame It stands at the foot of this.
 * @param {string} colour That of the arrows.
 * @param {{hasGreen: boolean, isTurned: boolean, factor: number}} strokes
 * @param {Widths} widths
 * @returns {Shape[]}
 */
export function legend(frame, colour, { hasGreen, isTurned, factor }, widths) {
  const [stroke, gap, y] = [24, 14, frame.h - 13];
  /** @type {(style: object) => (x: number) => Shape} */
  const line = (style) => (x) => ["path", { d: `M${x} ${y}h${stroke}`, ...style }];
  /** @type {[string, (x: number) => Shape][]} */
  const entries = [
    ["the ball's rim", line(RIM)],
    [
      factor > 1 ? `error, drawn ×${factor}` : "the gate's error",
      (x) => arrow([x, y], [x + stroke, y], colour, 2),
    ],
  ];
  if (hasGreen) entries.push(["its mean over repeats", line({ stroke: GREEN, "stroke-width": 6 })]);
  if (isTurned) entries.push(["turned once", line({ ...TURNED, stroke: "var(--text)" })]);
  const lengths = entries.map(([text]) => widths(text, 400, NOTE));
  const room = frame.w - entries.length * (stroke + 8 + gap);
  const scale = Math.min(1, room / lengths.reduce((a, b) => a + b));
  const spans = lengths.map((length) => stroke + 8 + scale * length + gap);
  let x = (frame.w - spans.reduce((a, b) => a + b) + gap) / 2;
  return entries.flatMap(([text, sample], i) => {
    const left = x;
    x += spans[i];
    const place = { x: left + stroke + 8, y: y + 5, style: "text-anchor: start" };
    return [sample(left), ["text", { ...place, "font-size": scale * NOTE, fill: MUTED }, text]];
  });
}
