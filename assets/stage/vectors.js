/** @import { Vector } from "./types.js" */

/** @type {(a: Vector, b: Vector) => number} */
export const inner = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);

/** @type {(a: Vector, b: Vector) => Vector} */
export const plus = (a, b) => a.map((x, i) => x + b[i]);

/** @type {(factor: number, a: Vector) => Vector} */
export const times = (factor, a) => a.map((x) => factor * x);

/** @type {(a: Vector, b: Vector) => Vector} */
export const cross = ([a, b, c], [x, y, z]) => [b * z - c * y, c * x - a * z, a * y - b * x];

/** @type {(list: number[], size: number) => Vector[]} */
export const chunks = (list, size) =>
  Array.from({ length: list.length / size }, (_, i) => list.slice(i * size, (i + 1) * size));

/**
 * The image t + Ar of a point under a map given as the rows of (t | A).
 * @type {(map: Vector[], point: Vector) => Vector}
 */
export const mapped = (map, point) => map.map((row) => inner(row, [1, ...point]));

/**
 * A point turned about a unit axis, by Rodrigues' formula.
 * @param {Vector} point
 * @param {Vector} axis
 * @param {number} angle
 */
export function turned(point, axis, angle) {
  const across = plus(times(Math.cos(angle), point), times(Math.sin(angle), cross(axis, point)));
  return plus(across, times(inner(axis, point) * (1 - Math.cos(angle)), axis));
}
