/**
 * Places labels so that none touches another or leaves the frame, and few cover a line.
 * @import { Shape, Vector } from "../runtime/types.js"
 *
 * @typedef {object} Label
 * @property {string} text
 * @property {number} size
 * @property {string} colour
 * @property {Vector} anchor The point of the picture that it names.
 * @property {Vector} towards The side of that point on which it would best stand.
 * @property {number} rank Labels of lower rank choose their places first.
 * @property {string} [note] A second, smaller line.
 * @property {boolean} [isPlain] It is set in ordinary weight.
 * @property {number} [opacity]
 *
 * @typedef {{x: number, y: number, w: number, h: number}} Box Its centre, and half its size.
 * @typedef {{w: number, h: number}} Frame Half the size of a picture whose centre is the origin.
 * @typedef {(words: string, weight: number, size: number) => number} Widths Measures a text.
 */

import { spelled } from "./shapes.js";
import { inner, unit } from "./vectors.js";

const NOTE_SIZE = 17;
const LEADING = 1.18;
const GAP = 2;
const DISTANCES = [6, 18, 34, 56, 84, 120, 170, 240, 330];
const DIRECTIONS = Array.from({ length: 24 }, (_, k) => [
  Math.cos((k * Math.PI) / 12),
  Math.sin((k * Math.PI) / 12),
]);

/** What a place costs, in units of distance from the anchor. */
const COST = { wrongSide: 16, covering: 22 };

/** From this distance, a thin line joins a label to its anchor. */
const LEADER_FROM = 30;

/**
 * @param {Label} label
 * @param {Widths} widths
 */
function halfSize({ text, note, size, isPlain }, widths) {
  /** @type {Widths} Digits count alike, so that a changing number stays put. */
  const width = (words, weight, size) => widths(words.replace(/\d/g, "0"), weight, size);
  const w = Math.max(
    width(text, isPlain ? 400 : 700, size),
    note ? width(note, 400, NOTE_SIZE) : 0,
  );
  return { w: w / 2 + 4, h: (LEADING * (size + (note ? NOTE_SIZE : 0))) / 2 + 2 };
}

/** @type {(a: Box, b: Box) => boolean} */
const touch = (a, b) =>
  Math.abs(a.x - b.x) < a.w + b.w + GAP && Math.abs(a.y - b.y) < a.h + b.h + GAP;

/**
 * The cheapest free place around a label's anchor.
 * @param {Label} label
 * @param {{w: number, h: number}} size
 * @param {Box[]} taken
 * @param {Vector[]} ink Points along the lines that should stay in view.
 * @param {Frame} frame
 */
function place({ anchor, towards }, { w, h }, taken, ink, frame) {
  const side = unit(towards);
  /** @type {{box: Box, cost: number, distance: number} | undefined} */
  let best;
  for (const distance of DISTANCES) {
    if (best && best.cost <= distance) break;
    for (const direction of [side, ...DIRECTIONS]) {
      const [dx, dy] = direction;
      const out = distance + Math.min(w / Math.abs(dx), h / Math.abs(dy));
      const box = { x: anchor[0] + out * dx, y: anchor[1] + out * dy, w, h };
      let cost = distance + COST.wrongSide * (1 - inner(direction, side));
      const isInside = Math.abs(box.x) + w < frame.w && Math.abs(box.y) + h < frame.h;
      if (!isInside || (best && cost >= best.cost) || taken.some((other) => touch(box, other))) {
        continue;
      }
      for (const [x, y] of ink) {
        if (Math.abs(x - box.x) < w + 2 && Math.abs(y - box.y) < h + 2) cost += COST.covering;
      }
      if (!best || cost < best.cost) best = { box, cost, distance };
    }
  }
  return best;
}

/**
 * The labels as shapes. In a frame too crowded for all, those of highest rank are left out.
 * @param {Label[]} labels
 * @param {Vector[]} ink
 * @param {Frame} frame
 * @param {Widths} widths
 * @returns {Shape[]}
 */
export function setLabels(labels, ink, frame, widths) {
  /** @type {Box[]} */
  const taken = [];
  /** @type {[Shape[], Shape[]]} */
  const [leaders, words] = [[], []];
  for (const label of labels.toSorted((a, b) => a.rank - b.rank)) {
    const found = place(label, halfSize(label, widths), taken, ink, frame);
    if (!found) continue;
    const { x, y, w, h } = found.box;
    const { text, note, size, colour: fill, opacity = 1, anchor } = label;
    const edge = [
      Math.max(x - w, Math.min(x + w, anchor[0])),
      Math.max(y - h, Math.min(y + h, anchor[1])),
    ];
    taken.push(found.box);
    if (found.distance > LEADER_FROM) {
      leaders.push([
        "path",
        { d: `M${spelled(anchor)} ${spelled(edge)}`, stroke: fill, opacity: 0.6 * opacity },
      ]);
    }
    const style = { x: x.toFixed(1), fill, opacity };
    words.push([
      "text",
      {
        ...style,
        y: (y - h + 2 + 0.93 * size).toFixed(1),
        "font-size": size,
        "font-weight": label.isPlain ? 400 : 700,
      },
      text,
    ]);
    if (note) {
      words.push([
        "text",
        {
          ...style,
          y: (y + h - 2 - 0.3 * NOTE_SIZE).toFixed(1),
          "font-size": NOTE_SIZE,
          class: "note",
        },
        note,
      ]);
    }
  }
  return [...leaders, ...words];
}
