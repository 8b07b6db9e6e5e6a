/**
 * Places labels so that none touches another or leaves the frame. Wherever there is room, none
 * covers a line or a dot, and each is nearest to what it names or is joined to that by a leader.
 * @import { Ink } from "./ink.js"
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

import { inkUnder } from "./ink.js";
import { spelled } from "./shapes.js";
import { between, inner, unit } from "./vectors.js";

const NOTE_SIZE = 17;
const LEADING = 1.18;
const GAP = 2;
const DISTANCES = [6, 13, 22, 34, 48, 66, 90, 120, 170, 240, 330];
const DIRECTIONS = Array.from({ length: 24 }, (_, k) => [
  Math.cos((k * Math.PI) / 12),
  Math.sin((k * Math.PI) / 12),
]);

/** What a place costs, in units of distance from the anchor. */
const COST = { wrongSide: 12, covering: 130, misleading: 150, crossingLabel: 90, crossingLine: 45 };

/** From this distance, a thin line joins a label to its anchor. */
const LEADER_FROM = 30;
const LEADER_STEP = 10;

/** Two points that are closer than this look like one, so a label may stand beside both. */
const SAME_POINT = 12;

/** A label must be this much nearer to its own anchor than to any other point that it could name. */
const CLEARLY_NEARER = 8;

/**
 * @param {Label} label
 * @param {Widths} widths
 */
function halfSize({ text, note, size, isPlain }, widths) {
  /** @type {Widths} Digits count alike, so that a changing number stays put. */
  const half = (words, weight, size) => widths(words.replace(/\d/g, "0"), weight, size) / 2 + 4;
  const firstLine = half(text, isPlain ? 400 : 700, size);
  const w = Math.max(firstLine, note ? half(note, 400, NOTE_SIZE) : 0);
  return { w, h: (LEADING * (size + (note ? NOTE_SIZE : 0))) / 2 + 2, firstLine };
}

/** @type {(a: Box, b: Box) => boolean} */
const touch = (a, b) =>
  Math.abs(a.x - b.x) < a.w + b.w + GAP && Math.abs(a.y - b.y) < a.h + b.h + GAP;

/** @type {(box: Box, point: Vector) => Vector} The point of a box that is nearest to another. */
const nearest = ({ x, y, w, h }, point) => [
  Math.max(x - w, Math.min(x + w, point[0])),
  Math.max(y - h, Math.min(y + h, point[1])),
];

/** @type {(component: number) => number} On a slant, a label turns its corner to its anchor. */
const leaning = (component) => Math.max(-1, Math.min(1, 4 * component));

/** @type {(a: Vector, b: Vector) => number} */
const apart = (a, b) => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

/** @type {(box: Box, point: Vector) => number} */
const gapTo = (box, point) => apart(nearest(box, point), point);

/**
 * Points along the leader from an anchor to its label, as boxes of no size.
 * @param {Vector} anchor
 * @param {Box} box
 * @returns {Box[]}
 */
function alongLeader(anchor, box) {
  const count = Math.ceil(gapTo(box, anchor) / LEADER_STEP);
  return Array.from({ length: count }, (_, k) => {
    const [x, y] = between(anchor, nearest(box, anchor), (k + 1) / count);
    return { x, y, w: 0, h: 0 };
  });
}

/**
 * The cheapest free place around a label's anchor.
 * @param {Label} label
 * @param {{w: number, h: number}} size
 * @param {object} picture
 * @param {Box[]} picture.taken By labels and their leaders.
 * @param {Vector[]} picture.points Whatever a label could be taken to name.
 * @param {(box: Box) => number} picture.covered
 * @param {Frame} picture.frame
 */
function place({ anchor, towards }, { w, h }, { taken, points, covered, frame }) {
  const side = unit(towards);
  const rivals = points.filter((point) => apart(point, anchor) > SAME_POINT);
  /** @type {{box: Box, cost: number, hasLeader: boolean} | undefined} */
  let best;
  for (const distance of DISTANCES) {
    if (best && best.cost <= distance) break;
    const hasLeader = distance > LEADER_FROM;
    for (const direction of [side, ...DIRECTIONS]) {
      const [dx, dy] = direction;
      const box = {
        x: anchor[0] + distance * dx + w * leaning(dx),
        y: anchor[1] + distance * dy + h * leaning(dy),
        w,
        h,
      };
      if (!(Math.abs(box.x) + w < frame.w && Math.abs(box.y) + h < frame.h)) continue;
      let cost = distance + COST.wrongSide * (1 - inner(direction, side));
      cost += COST.covering * covered(box);
      if ((best && cost >= best.cost) || taken.some((other) => touch(box, other))) continue;
      const clearance = CLEARLY_NEARER + (hasLeader ? CLEARLY_NEARER : gapTo(box, anchor));
      if (rivals.some((rival) => gapTo(box, rival) < clearance)) cost += COST.misleading;
      const leader = hasLeader ? alongLeader(anchor, box) : [];
      if (leader.some((step) => taken.some((other) => touch(step, other)))) {
        cost += COST.crossingLabel;
      }
      const reach = { w: LEADER_STEP / 2, h: LEADER_STEP / 2 };
      if (leader.slice(2).some((step) => covered({ ...step, ...reach }) >= 1)) {
        cost += COST.crossingLine;
      }
      if (!best || cost < best.cost) best = { box, cost, hasLeader };
    }
  }
  return best;
}

/**
 * The labels as shapes. In a frame too crowded for all, those of highest rank are left out.
 * @param {Label[]} labels
 * @param {Ink[]} ink The lines and dots that should stay in view.
 * @param {Frame} frame
 * @param {Widths} widths
 * @returns {Shape[]}
 */
export function setLabels(labels, ink, frame, widths) {
  /** @type {Box[]} */
  const taken = [];
  const points = [...labels.map(({ anchor }) => anchor), ...ink.filter(([, , radius]) => radius)];
  const picture = { taken, points, covered: inkUnder(ink, frame), frame };
  /** @type {[Shape[], Shape[]]} */
  const [leaders, words] = [[], []];
  for (const label of labels.toSorted((a, b) => a.rank - b.rank)) {
    const extent = halfSize(label, widths);
    const found = place(label, extent, picture);
    if (!found) continue;
    const { x, y, h } = found.box;
    const { text, note, size, colour: fill, opacity = 1, anchor } = label;
    taken.push(found.box);
    if (found.hasLeader) {
      // From above, it must reach the first line, which may be much narrower than the note.
      const edge = nearest(
        anchor[1] < y ? { ...found.box, w: extent.firstLine } : found.box,
        anchor,
      );
      taken.push(...alongLeader(anchor, found.box));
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
