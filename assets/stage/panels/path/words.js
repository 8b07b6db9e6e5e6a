/**
 * The words above and beneath the two views.
 * @import { Vector } from "../../runtime/types.js"
 * @import { PathSpec } from "./types.js"
 *
 * @typedef {object} Words Those of one view.
 * @property {string} heading
 * @property {string} why
 * @property {string} result
 * @property {string[]} notes
 * @property {boolean} isInvariant
 */

import { formatNumber, formatShort, raised } from "../../drawing/format.js";
import { length, minus } from "../../drawing/vectors.js";

const ERRORS = { turn: "Rotation", shift: "Shift", squeeze: "Squeeze", shear: "Shear" };
const GROWS = "it grows, so no gauge can change it";
const SAME = "the same in every gauge";

/** @type {(spec: PathSpec, value: number) => string} */
function amount({ unit, usual }, value) {
  return Math.abs(value) < 1e-6 * usual ? "0" : `${formatNumber(value)}${unit}`;
}

/** @type {(spec: PathSpec) => string} An idle has no axis, so Z stands in for one. */
const axisOf = ({ gateAngle }) => (gateAngle ? "the axis" : "Z");

/** @param {PathSpec} spec */
export function titleOf({ name, kind, repeats, isFirstStep }) {
  if (isFirstStep) return `What a gauge K adds to the error of Ḡ = ${raised(name)}`;
  return `${ERRORS[kind]} errors of ${repeats} repeats of ${raised(name)}, head to tail`;
}

/** @type {(spec: PathSpec, what: string) => string} What one repeat does across the axis. */
function turning({ kind, angle, gateAngle }, what) {
  if (!gateAngle) return "a repeat turns nothing at all";
  if (!angle) return "after 180° an ellipse is itself again";
  const [ball, arrow] = [gateAngle, angle].map((degrees) => `${formatShort(degrees, 1)}°`);
  if (kind === "squeeze") return `the ellipse turns ${ball}, its arrow ${arrow}`;
  return `each repeat turns ${what} by ${arrow}`;
}

/** @type {(spec: PathSpec, advance: number) => string[]} The property that it is, if it has a title. */
function propertyOf(spec, advance) {
  const { title, multiple } = spec.property;
  if (!title) return [];
  const times = formatShort(multiple, 3);
  const named = `${title}: ${amount(spec, advance / multiple)}`;
  return [times === "1" ? named : `${times} × (${named})`];
}

/**
 * @param {PathSpec} spec
 * @param {Vector} arrow
 * @param {Vector} ungauged
 * @returns {{across: Words, along: Words}}
 */
export function pathWords(spec, arrow, ungauged) {
  const [now, before] = [arrow, ungauged].map((x) => amount(spec, length(x.slice(1))));
  const isGauged = amount(spec, length(minus(arrow, ungauged))) !== "0";
  const advance = amount(spec, arrow[0]);
  const loop = {
    result: now === "0" ? "no loop" : `${now} in each arrow`,
    notes: [
      now === "0" ? "another gauge would make one" : "they cancel, so a gauge can change them",
    ],
    isInvariant: false,
  };
  if (before === "0") loop.notes.push("at zero gauge there is none");
  else if (isGauged) loop.notes.push(`dashed: ${before}, at zero gauge`);
  else loop.notes.push("this is its size at zero gauge");
  const line = { result: addsUp(now), notes: [now === "0" ? SAME : GROWS], isInvariant: true };
  return {
    across: {
      heading: `Across ${axisOf(spec)}`,
      why: turning(spec, "the error"),
      ...(spec.angle ? loop : line),
    },
    along: {
      heading: `Along ${axisOf(spec)}`,
      why: "no repeat turns this part",
      result: addsUp(advance),
      notes: [advance === "0" ? SAME : GROWS, ...propertyOf(spec, arrow[0])],
      isInvariant: true,
    },
  };
}

/** @param {string} each */
function addsUp(each) {
  return each === "0" ? "nothing adds up" : `${each} adds up each time`;
}

/**
 * @param {PathSpec} spec
 * @param {Vector[]} points The tips of K and of its copy.
 * @returns {{across: Words, along: Words}}
 */
export function firstStepWords(spec, [gauge, copy]) {
  const added = amount(spec, length(minus(gauge, copy)));
  const isZero = amount(spec, length(gauge)) === "0";
  return {
    across: {
      heading: `Across ${axisOf(spec)}`,
      why: turning(spec, "K"),
      result: `it adds ${added}`,
      notes: [isZero ? "K is zero: move the gauge" : "K, less its turned copy"],
      isInvariant: !spec.angle,
    },
    along: {
      heading: `Along ${axisOf(spec)}`,
      why: "K and its copy reach equally far",
      result: "it adds 0",
      notes: [SAME],
      isInvariant: true,
    },
  };
}
