/**
 * One cut through the ball: its rim, the arrows to its image, and the green that no gauge changes.
 * @import { Attributes, Numbers, Shape, Vector } from "../../runtime/types.js"
 * @import { Cell, DiscSpec } from "./types.js"
 */

import { spelled } from "../../drawing/shapes.js";
import { chunks, length, mapped, minus, plus, times, unit } from "../../drawing/vectors.js";

export const GREEN = "var(--invariant)";
export const MUTED = "var(--muted)";
export const RIM = { fill: "none", stroke: MUTED, "stroke-width": 1.6, "stroke-dasharray": "6 5" };
export const TURNED = { fill: "none", "stroke-width": 3, "stroke-dasharray": "1 7" };

const HANDLES = 24;

/** An arrow shorter than this, in SVG units, would be a speck. */
const SHORTEST_ARROW = 4;

/** @type {(angle: number) => Vector} */
const onRim = (angle) => [Math.cos(angle), Math.sin(angle)];

/** @type {(count: number) => Vector[]} */
const rimPoints = (count) =>
  Array.from({ length: count }, (_, k) => onRim((2 * Math.PI * k) / count));

/** @type {(point: Vector, angle: number) => Vector} */
const rotated = ([x, y], angle) =>
  plus(times(x, onRim(angle)), times(y, onRim(angle + Math.PI / 2)));

/** The control points of the unit circle, three for each quarter. */
const CIRCLE = [0, 1, 2, 3].flatMap((quarter) => {
  const pull = (4 / 3) * (Math.SQRT2 - 1);
  return [
    [1, pull],
    [pull, 1],
    [0, 1],
  ].map((point) => rotated(point, (quarter * Math.PI) / 2));
});

/** @type {(cell: Cell, point: Vector) => Vector} */
const placed = ({ centre, radius }, [x, y]) => plus(centre, times(radius, [x, -y]));

/** @type {(points: Vector[]) => string} */
const through = (points) => `M${points.map(spelled).join(" ")}`;

/** @type {(places: number[], numbers: Numbers) => Vector[]} */
const mapAt = (places, numbers) =>
  chunks(
    places.map((place) => numbers[place]),
    3,
  );

/**
 * Path data for the image of the rim, turned about the ball's centre. It is four Bézier curves,
 * since a map takes those of a circle to those of its image.
 * @param {Vector[]} map
 * @param {Cell} cell
 * @param {number} angle
 */
function ellipse(map, cell, angle) {
  const points = CIRCLE.map((point) => spelled(placed(cell, rotated(mapped(map, point), angle))));
  return `M${points.at(-1)}C${points.join(" ")}z`;
}

/**
 * @param {Vector} tail
 * @param {Vector} tip
 * @param {string} colour
 * @param {number} width
 * @returns {Shape}
 */
export function arrow(tail, tip, colour, width) {
  const shaft = minus(tip, tail);
  const head = times(Math.min(3 + 2.6 * width, 0.8 * length(shaft)), unit(shaft));
  const neck = minus(tip, head);
  const barbs = [0.4, -0.4].map((side) => plus(neck, times(side, [-head[1], head[0]])));
  const d = `${through([tail, neck])}${through([minus(tip, times(0.15, head)), ...barbs])}z`;
  const isSeen = length(shaft) > SHORTEST_ARROW;
  return ["path", { d: isSeen ? d : "", fill: colour, stroke: colour, "stroke-width": width }];
}

/**
 * @param {DiscSpec} disc
 * @param {Cell} cell
 * @param {Numbers} numbers
 * @param {string} colour
 * @param {number} turned How much of the gate's turn a copy of the image has made, from 0 to 1.
 * @param {boolean} hasGreen
 * @returns {Shape[]}
 */
export function discShapes(disc, cell, numbers, colour, turned, hasGreen) {
  const [image, mean] = [mapAt(disc.image, numbers), mapAt(disc.mean, numbers)];
  /** @type {(map: Vector[], point: Vector) => Vector} */
  const imageOf = (map, point) => placed(cell, mapped(map, point));
  /** @type {(map: Vector[], style: Attributes, angle?: number) => Shape} */
  const outline = (map, style, angle = 0) => ["path", { d: ellipse(map, cell, angle), ...style }];
  const weight = Math.min(1, 0.45 + cell.radius / 250);
  const [cx, cy] = cell.centre;
  /** @type {Shape[]} */
  const shapes = [
    outline(image, { fill: colour, "fill-opacity": 0.16 }),
    ["circle", { cx, cy, r: cell.radius, ...RIM }],
  ];
  const green = { fill: "none", stroke: GREEN, "stroke-width": 8 * weight, opacity: 0.6 };
  if (disc.kind === "along") {
    const ends = [1, -1].map((sense) => imageOf(mean, times(sense, disc.axis)));
    const tick = times(11 * weight, [disc.axis[1], disc.axis[0]]);
    const ticks = ends.map((end) => through([plus(end, tick), minus(end, tick)]));
    shapes.push(["path", { d: through(ends) + ticks.join(""), ...green }]);
  } else if (hasGreen) shapes.push(outline(mean, green));
  if (disc.kind !== "idle" || !hasGreen) {
    shapes.push(outline(image, { fill: "none", stroke: colour, "stroke-width": 3.4 * weight }));
  }
  if (turned > 0 && disc.kind === "across") {
    shapes.push(outline(image, { ...TURNED, stroke: "var(--text)" }, turned * disc.angle));
  }
  const arrows = rimPoints(cell.radius > 110 ? 24 : 16).map(
    (point) => arrow(placed(cell, point), imageOf(image, point), colour, 1.9 * weight)[1],
  );
  shapes.push(["path", { ...arrows[0], d: arrows.map(({ d }) => d).join("") }]);
  if (disc.isRotated) {
    // Arrows along the rim are hard to see, so a spoke shows the rotation too.
    const spoke = [imageOf(image, [0, 0]), imageOf(image, [0, 1])];
    shapes.push(["path", { d: through([cell.centre, placed(cell, [0, 1])]), ...RIM }]);
    shapes.push(arrow(spoke[0], spoke[1], colour, 3.4 * weight));
  }
  if (!disc.isCentred) {
    const shiftColour = disc.kind === "idle" && hasGreen ? GREEN : colour;
    shapes.push(arrow(cell.centre, imageOf(image, [0, 0]), shiftColour, 4.5 * weight));
    shapes.push(["circle", { cx, cy, r: 3.5 * weight, fill: "var(--text)" }]);
  }
  const turn = disc.kind === "across" ? turnArrow(disc, cell) : [];
  return [...turn, ...shapes, ...letters(disc.sides, cell, [image, mean])];
}

/**
 * The coordinates that point right and up. An image that passes the rim pushes them ahead of it.
 * @param {string[]} sides
 * @param {Cell} cell
 * @param {Vector[][]} maps
 * @returns {Shape[]}
 */
function letters(sides, { centre: [x, y], radius }, maps) {
  const [right, up] = [0, 1].map((row) => {
    const edges = maps.map((map) => map[row][0] + length(map[row].slice(1)));
    return radius * Math.max(1, ...edges);
  });
  const style = { "font-size": 19, fill: MUTED };
  return [
    ["text", { x: (x + right + 13).toFixed(1), y: y + 7, ...style }, sides[0]],
    ["text", { x, y: (y - up - 7).toFixed(1), ...style }, sides[1]],
  ];
}

/**
 * The turn that the gate itself makes, outside the rim. A short one runs between the two letters.
 * @param {DiscSpec} disc
 * @param {Cell} cell
 * @returns {Shape[]}
 */
function turnArrow({ angle, farthest }, cell) {
  const radius = cell.radius + 11;
  const isShort = Math.abs(angle) < Math.PI / 2 + 1e-6;
  const middle = isShort ? Math.PI / 4 : (5 * Math.PI) / 4;
  const sweep = Math.sign(angle) * Math.max(0.3, Math.abs(angle) - 48 / radius);
  /** @type {(share: number, radius: number) => Vector} */
  const at = (share, radius) => placed({ ...cell, radius }, onRim(middle + (share - 0.5) * sweep));
  const points = Array.from({ length: 25 }, (_, k) => at(k / 24, radius));
  const tip = plus(points[24], times(10, unit(minus(points[24], points[23]))));
  const [x, y] = at(0.5, Math.max(radius + 23, farthest * cell.radius + 18));
  const degrees = `${Number(((180 * Math.abs(angle)) / Math.PI).toPrecision(3))}°`;
  return [
    ["path", { d: through(points), fill: "none", stroke: MUTED, "stroke-width": 2 }],
    arrow(points[24], tip, MUTED, 2),
    ["text", { x, y: y + 6, "font-size": 18, fill: MUTED }, degrees],
  ];
}

/**
 * Where the pieces of an image's outline are, by which it is dragged.
 * @param {DiscSpec} disc
 * @param {Cell} cell
 * @param {Numbers} numbers
 */
export function handlePoints(disc, cell, numbers) {
  const image = mapAt(disc.image, numbers);
  return rimPoints(HANDLES).map((point) => placed(cell, mapped(image, point)));
}
