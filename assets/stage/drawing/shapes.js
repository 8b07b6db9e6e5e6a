/**
 * The parts that a ball is drawn from. Anything behind the centre is faded.
 * @import { Attributes, Shape, Vector } from "../runtime/types.js"
 * @import { Camera } from "./camera.js"
 */

import { cross, inner, minus, plus, times, turned } from "./vectors.js";

export const ORIGIN = [0, 0, 0];
export const UNIT_VECTORS = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const IDENTITY = UNIT_VECTORS.map((row) => [0, ...row]);
const CIRCLE_POINTS = 56;
const ARC_POINTS = 14;

/** The great circles in the XY, YZ and ZX planes. */
export const GREAT_CIRCLES = UNIT_VECTORS.map((u, i) =>
  Array.from({ length: CIRCLE_POINTS + 1 }, (_, k) => {
    const angle = (2 * Math.PI * k) / CIRCLE_POINTS;
    return plus(times(Math.cos(angle), u), times(Math.sin(angle), UNIT_VECTORS[(i + 1) % 3]));
  }),
);

/** @param {number[]} point */
export const spelled = ([x, y]) => `${Math.round(10 * x) / 10} ${Math.round(10 * y) / 10}`;

/**
 * Path data for a line through points in space.
 * @param {Camera} camera
 * @param {Vector[]} points
 */
export function through(camera, points) {
  return `M${points.map((point) => spelled(camera.project(point))).join(" ")}`;
}

/**
 * Curves, as a faded path where they are hidden and a full one where they are not.
 * @param {Camera} camera
 * @param {Vector[][]} curves
 * @param {Attributes} style
 * @param {(point: Vector) => Vector} [place] Where each point is drawn.
 * @param {Vector} [facing] A point is in front when it leans this way.
 * @returns {Shape[]}
 */
export function curvesInDepth(
  camera,
  curves,
  style,
  place = (p) => p,
  facing = camera.axes.towards,
) {
  const halves = ["", ""];
  for (const curve of curves) {
    const points = curve.map((point) => spelled(camera.project(place(point))));
    let last = -1;
    for (let i = 1; i < curve.length; i++) {
      const side = Number(inner(plus(curve[i - 1], curve[i]), facing) >= 0);
      halves[side] += `${side === last ? "" : `M${points[i - 1]}`} ${points[i]}`;
      last = side;
    }
  }
  return halves.map((d, inFront) => [
    "path",
    { d, fill: "none", ...style, "stroke-opacity": inFront ? 1 : 0.3 },
  ]);
}

/**
 * The image of the unit sphere under a map (t | A), as it is seen: the attributes of a circle that
 * make its outline, and the direction in which its points face the viewer.
 * @param {Camera} camera
 * @param {Vector[]} map
 */
export function silhouette(camera, map) {
  const [centre, ...columns] = IDENTITY[0].map((_, j) => camera.project(map.map((row) => row[j])));
  const [u, v] = [0, 1].map((k) => columns.map((column) => column[k]));
  // Its outline is a circle stretched by the square root of the 2 × 2 matrix (a b; b c).
  const [a, b, c] = [inner(u, u), inner(u, v), inner(v, v)];
  const area = Math.sqrt(Math.max(a * c - b * b, 0));
  const root = [a + area, b, b, c + area].map(
    (x) => x / camera.radius / (Math.sqrt(a + c + 2 * area) || 1),
  );
  return {
    outline: {
      r: camera.radius,
      transform: `matrix(${[...root, ...centre].map((x) => x.toFixed(4))})`,
    },
    facing: cross(v, u),
  };
}

/**
 * @param {Camera} camera
 * @param {Vector} point
 * @param {number} radius
 * @param {Attributes} style
 * @returns {Shape}
 */
export function spot(camera, point, radius, style) {
  const [cx, cy] = camera.project(point).map((x) => x.toFixed(1));
  return [
    "circle",
    { cx, cy, r: radius, opacity: camera.depth(point) < -0.05 ? 0.55 : 1, ...style },
  ];
}

/**
 * @param {Camera} camera
 * @param {Vector} from
 * @param {Vector} to
 * @param {string} colour
 * @param {number} [width]
 * @param {number} [opacity]
 * @returns {Shape[]}
 */
export function arrow(
  camera,
  from,
  to,
  colour,
  width = 3.5,
  opacity = camera.depth(to) < -0.3 ? 0.65 : 1,
) {
  const [tail, tip] = [camera.project(from), camera.project(to)];
  const shaft = plus(tip, times(-1, tail));
  const along = times(Math.min((3.6 * width) / (Math.hypot(...shaft) || 1), 0.6), shaft);
  const neck = plus(tip, times(-1, along));
  const barbs = [0.45, -0.45].map((side) => plus(neck, times(side, [-along[1], along[0]])));
  return [
    [
      "path",
      { d: `M${spelled(tail)} ${spelled(neck)}`, stroke: colour, "stroke-width": width, opacity },
    ],
    ["path", { d: `M${[tip, ...barbs].map(spelled).join(" ")}z`, fill: colour, opacity }],
  ];
}

/**
 * The turn about an axis that takes one point towards another. It is 0 for points near the axis.
 * @param {Vector} axis
 * @param {Vector} from
 * @param {Vector} to
 */
function angleAbout(axis, from, to) {
  const cosine = inner(from, to) - inner(from, axis) * inner(to, axis);
  return cosine > 0.05 ? Math.atan2(inner(axis, cross(from, to)), cosine) : 0;
}

/**
 * The part of a circuit's path that has been played: for each gate, a curve from one stop towards
 * the next that swings about the gate's axis.
 * @param {Vector[]} stops
 * @param {{axis: Vector, angle: number}[]} steps
 * @param {number} progress From 0 to 1.
 */
export function pathArcs(stops, steps, progress) {
  const played = progress * steps.length;
  return steps.slice(0, Math.ceil(played)).map(({ axis, angle: meant }, i) => {
    const angle = meant + angleAbout(axis, turned(stops[i], axis, meant), stops[i + 1]);
    const miss = minus(stops[i + 1], turned(stops[i], axis, angle));
    return Array.from({ length: ARC_POINTS + 1 }, (_, k) => {
      const t = (Math.min(played - i, 1) * k) / ARC_POINTS;
      return plus(turned(stops[i], axis, t * angle), times(t, miss));
    });
  });
}
