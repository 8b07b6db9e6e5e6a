/**
 * The path and its first step, each seen down the axis and from the side.
 * @import { Vector } from "../../runtime/types.js"
 * @import { PathSpec } from "./types.js"
 * @import { Pen } from "./pen.js"
 * @import { View } from "./views.js"
 *
 * @typedef {object} Subject What one frame shows.
 * @property {PathSpec} spec
 * @property {Vector[]} points
 * @property {Vector[]} ungauged
 * @property {string} colour That of the errors.
 * @property {Record<string, string>} colours By gate.
 */

import { spelled } from "../../drawing/shapes.js";
import { between, length, minus, plus, times, unit } from "../../drawing/vectors.js";
import { GREEN, MUTED } from "./pen.js";
import { FOOT, SLIM, isBehind, radiusOf } from "./views.js";

const GHOST = { stroke: MUTED, "stroke-width": 2, "stroke-dasharray": "6 6" };
const FAINT = { stroke: "var(--line)", "stroke-width": 1.5 };
const GAUGE = "var(--text)";
const CIRCLE_POINTS = 40;
const MOST_NUMBERED = 8;

/** The arrows of a loop that does not close cross each other, so fewer of them are numbered. */
const MOST_NUMBERED_IF_OPEN = 3;

/** What the little ellipses of a squeeze need, outside the loop. */
export const ELLIPSE_ROOM = 42;

/** An arrow that is shorter than this on the screen gets no label. */
const SHORTEST = 36;

/** @type {(point: Vector, degrees: number, share?: number) => Vector[]} An arc about the axis. */
function arc([x, u, v], degrees, share = 1) {
  return Array.from({ length: CIRCLE_POINTS + 1 }, (_, k) => {
    const angle = (k / CIRCLE_POINTS) * degrees * (Math.PI / 180);
    const [cos, sin] = [share * Math.cos(angle), share * Math.sin(angle)];
    return [x, cos * u - sin * v, sin * u + cos * v];
  });
}

/** @type {(pen: Pen, view: View) => void} */
function axisEndOn(pen, { project }) {
  pen.dot(project([0, 0, 0]), 6, { fill: GREEN });
}

/** @type {(pen: Pen, view: View, spec: PathSpec) => void} */
function axisSideOn(pen, { room, project }, spec) {
  const [, y] = project([0, 0, 0]);
  const end = room.x + room.w;
  pen.arrow([room.x - room.w, y], [end, y], MUTED, 1.8);
  pen.text([end - 17, y - 9], spec.gateAngle ? "axis" : "Z", { fill: MUTED, "font-size": 17 });
}

/** @type {(pen: Pen, view: View, subject: Subject) => void} */
export function loop(pen, view, { spec, points, ungauged, colour }) {
  const count = spec.lap > 1 ? spec.lap : spec.repeats;
  const [corners, ghost] = [points, ungauged].map((x) => x.slice(0, count + 1).map(view.project));
  const paint = spec.angle ? colour : GREEN;
  if (length(minus(corners[0], ghost[0])) > 1) pen.line(ghost, GHOST);
  if (spec.lap > 2) pen.line(corners, { fill: colour, "fill-opacity": 0.13 });
  const crossesItself = !spec.lap && spec.goesRound;
  if (crossesItself) pen.line(arc(points[0], 360).map(view.project), FAINT);
  if (spec.goesRound) axisEndOn(pen, view);
  else pen.dot(corners[0], 6, { fill: paint });
  corners.slice(1).forEach((corner, i) => {
    const [dx, dy] = unit(minus(corner, corners[i]));
    // After a half turn the way back is the way out, so the two are drawn side by side.
    const aside = times(spec.lap === 2 ? 9 : 0, [-dy, dx]);
    const [tail, tip] = [plus(corners[i], aside), plus(corner, aside)];
    const middle = between(tail, tip, 0.5);
    const size = length(minus(tip, tail));
    const isNumbered = i < (spec.lap ? MOST_NUMBERED : MOST_NUMBERED_IF_OPEN);
    const width = Math.max(2, Math.min(spec.lap ? 5 : 3, size / 10));
    pen.arrow(tail, tip, paint, width, { opacity: crossesItself && !isNumbered ? 0.35 : 1 });
    if (!isNumbered || size < SHORTEST) return;
    const outwards = times(spec.angle > 180 ? -1 : 1, [-dy, dx]);
    if (spec.kind === "squeeze") {
      ellipse(pen, plus(middle, times(34, outwards)), Math.atan2(dy, dx) / 2, `${i + 1}`, paint);
    } else pen.label(middle, minus(middle, times(9, outwards)), `${i + 1}`, paint);
  });
  if (spec.angle) corners.slice(1).forEach((corner, i) => pen.handle(corner, `across ${i + 1}`));
}

/**
 * The squeeze that an arrow stands for, with its number inside.
 * @type {(pen: Pen, centre: Vector, slant: number, text: string, colour: string) => void}
 */
function ellipse(pen, [x, y], slant, text, colour) {
  const [cos, sin] = [Math.cos(slant), Math.sin(slant)];
  const rim = arc([0, 1, 0], 360).map(([, u, v]) => [22 * u, 13 * v]);
  const points = rim.map(([u, v]) => [x + cos * u - sin * v, y + sin * u + cos * v]);
  pen.line(points, { fill: "var(--paper)", stroke: colour, "stroke-width": 2 });
  pen.text([x, y + 6], text, { fill: colour, "font-size": 18, "font-weight": 700 });
}

/** @type {(pen: Pen, view: View, subject: Subject) => void} */
export function helix(pen, view, subject) {
  const { spec, points, colour } = subject;
  const corners = points.slice(0, spec.repeats + 1);
  const feet = corners.map(([x]) => view.project([x, 0, 0]));
  const [start, end] = [feet[0], feet[spec.repeats]];
  const advances = Math.abs(end[0] - start[0]) > 1;
  /** @param {boolean} behind */
  const steps = (behind) =>
    corners.slice(1, advances || spec.lap < 2 ? undefined : spec.lap + 1).forEach((tip, i) => {
      if ((spec.lap !== 2 && spec.goesRound && isBehind(plus(corners[i], tip))) !== behind) return;
      const [from, to] = [corners[i], tip].map(view.project);
      pen.arrow(from, to, spec.angle ? colour : GREEN, 4, { opacity: behind ? 0.5 : 1 });
      const isNumbered = i < Math.min(spec.lap, MOST_NUMBERED / 2) && spec.gates.length === 1;
      if (isNumbered && advances && spec.angle && length(minus(to, from)) > SHORTEST) {
        const axis = between(feet[i], feet[i + 1], 0.5);
        pen.label(between(from, to, 0.5), axis, `${i + 1}`, colour, { size: 18 });
      }
    });
  if (spec.goesRound) tube(pen, view, corners[0], corners[spec.repeats], colour);
  steps(true);
  axisSideOn(pen, view, spec);
  pen.line([start, end], { stroke: GREEN, "stroke-width": 12, opacity: spec.angle ? 0.7 : 0.3 });
  if (!advances) pen.dot(start, 6, { fill: GREEN });
  ruler(pen, view, feet);
  shares(pen, view, subject);
  steps(false);
  if (spec.angle) corners.forEach((x, i) => pen.handle(view.project(x), `along ${i}`));
}

/** @type {(pen: Pen, view: View, first: Vector, last: Vector, colour: string) => void} */
function tube(pen, { project }, first, last, colour) {
  const [left, right] = [first[0], last[0]].sort((a, b) => a - b).map((x) => project([x, 0, 0]));
  const heights = arc([0, 0, radiusOf(first)], 360).map((point) => project(point)[1]);
  const radius = Math.max(...heights) - left[1];
  const cap = arc([0, 0, radius], 180).map(([, x, y]) => [SLIM * x, y]);
  const outline = [...cap.map((x) => plus(left, x)), ...cap.map((x) => minus(right, x))];
  const d = `M${outline.map(spelled).join(" ")}z`;
  pen.shapes.push(["path", { d, fill: colour, "fill-opacity": 0.1 }]);
  for (const end of [first, last]) pen.line(arc(end, 360).map(project), FAINT);
}

/** @type {(pen: Pen, view: View, feet: Vector[]) => void} The advance, with a tick for each repeat. */
function ruler(pen, { room }, feet) {
  const y = room.bottom - FOOT - 6;
  const ends = [feet[0], feet[feet.length - 1]];
  const style = { stroke: GREEN, "stroke-width": 3 };
  for (const end of ends) {
    pen.line([end, [end[0], y]], { stroke: GREEN, "stroke-width": 1.5, "stroke-dasharray": "2 5" });
  }
  pen.line(
    ends.map(([x]) => [x, y]),
    { ...style, class: "advance" },
  );
  for (const [x] of feet) {
    pen.line(
      [-7, 7].map((dy) => [x, y + dy]),
      style,
    );
  }
}

/** @type {(pen: Pen, view: View, subject: Subject) => void} Each gate's part in the first repeat. */
function shares(pen, { project }, { spec, points, colours }) {
  if (spec.gates.length === 1) return;
  const stops = [points[0], ...points.slice(spec.repeats + 1), points[1]].map(project);
  const parts = spec.gates.map((gate, i) => ({ gate, tail: stops[i], tip: stops[i + 1] }));
  for (const { gate, tail, tip } of parts) pen.arrow(tail, tip, colours[gate], 3);
  // Each gate is named once, where its arrows stand furthest from the axis.
  const [, level] = project([0, 0, 0]);
  for (const name of new Set(spec.gates)) {
    const [middle] = parts
      .filter(({ gate, tail, tip }) => gate === name && length(minus(tip, tail)) > SHORTEST)
      .map(({ tail, tip }) => between(tail, tip, 0.5))
      .sort((a, b) => Math.abs(b[1] - level) - Math.abs(a[1] - level));
    if (middle) pen.label(middle, [middle[0], level], `from ${name}`, colours[name]);
  }
}

/** @type {(pen: Pen, view: View, spec: PathSpec) => void} Names the directions across the axis. */
function compass(pen, { room }, { sides }) {
  if (sides.some((side) => side.length > 2)) return;
  const [x, y] = [room.x + room.w - 78, room.bottom - FOOT - 16];
  pen.arrow([x, y], [x + 40, y], MUTED, 1.8);
  pen.arrow([x, y], [x, y - 40], MUTED, 1.8);
  pen.text([x + 55, y + 6], sides[0], { fill: MUTED, "font-size": 18 });
  pen.text([x, y - 47], sides[1], { fill: MUTED, "font-size": 18 });
}

/** @type {(pen: Pen, view: View, subject: Subject, name: "across" | "along") => void} */
export function firstStep(pen, view, { spec, points, colour }, name) {
  const [origin, gauge, copy] = [[0, 0, 0], ...points].map(view.project);
  const centre = times(1 / 3, plus(origin, plus(gauge, copy)));
  if (name === "along") {
    const disc = { ...FAINT, fill: MUTED, "fill-opacity": 0.12 }; // the plane across the axis
    pen.line(arc(points[0], 360).map(view.project), disc);
    axisSideOn(pen, view, spec);
    const foot = view.project([points[0][0], 0, 0]);
    for (const tip of [gauge, copy]) pen.line([foot, tip], { ...FAINT, "stroke-dasharray": "2 4" });
    pen.dot(foot, 5, { fill: MUTED });
  } else {
    if (spec.kind === "turn") compass(pen, view, spec);
    axisEndOn(pen, view);
    pen.line(arc(points[0], spec.angle, 0.3).map(view.project), { stroke: MUTED });
  }
  pen.arrow(origin, gauge, GAUGE, 4);
  pen.arrow(origin, copy, MUTED, 4, { "stroke-dasharray": "7 5" });
  pen.arrow(copy, gauge, colour, 5);
  if (length(minus(gauge, origin)) > SHORTEST) {
    pen.label(gauge, centre, "K", GAUGE);
    pen.label(copy, centre, "ḠKḠ⁻¹", MUTED);
  }
  if (name === "across" && length(minus(gauge, copy)) > SHORTEST) {
    pen.label(between(gauge, copy, 0.5), origin, "K − ḠKḠ⁻¹", colour);
  }
  pen.handle(gauge, `${name} 0`);
}
