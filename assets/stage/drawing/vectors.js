/** @import { Vector } from "../runtime/types.js" */

/** @type {(a: Vector, b: Vector) => number} A frame takes thousands, so this is a plain loop. */
export const inner = (a, b) => {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
};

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
export const mapped = (map, point) =>
  map.map((row) => {
    let sum = row[0];
    for (let i = 1; i < row.length; i++) sum += row[i] * point[i - 1];
    return sum;
  });

/**
 * A point turned about a unit axis, by Rodrigues' formula.
 * @param {Vector} point
 * @param {Vector} axis
 * @param {number} angle
 */
export function turned(point, axis, angle) {
  const [cos, sin, normal] = [Math.cos(angle), Math.sin(angle), cross(axis, point)];
  const along = inner(axis, point) * (1 - cos);
  return point.map((x, i) => cos * x + sin * normal[i] + along * axis[i]);
}

/** @type {(a: Vector, b: Vector) => Vector} */
export const minus = (a, b) => a.map((x, i) => x - b[i]);

/** @type {(a: Vector) => number} */
export const length = (a) => Math.hypot(...a);

/** @type {(a: Vector) => Vector} A zero vector stays zero. */
export const unit = (a) => times(1 / (length(a) || 1), a);

/** @type {(a: Vector, b: Vector, share: number) => Vector} */
export const between = (a, b, share) => a.map((x, i) => x + share * (b[i] - x));

/** @type {(a: Vector, b: Vector) => number} */
export const angleBetween = (a, b) => Math.atan2(length(cross(a, b)), inner(a, b));

/** @type {(a: Vector) => Vector} A unit vector at right angles to a unit vector, upwards if it can be. */
export const across = (a) => unit(cross(cross(a, Math.abs(a[2]) < 0.8 ? [0, 0, 1] : [1, 0, 0]), a));

/** @type {(outer: Vector[], first: Vector[]) => Vector[]} One map (t | A) after another. */
export const composed = (outer, first) =>
  outer.map(([shift, ...row]) =>
    [0, 1, 2, 3].map(
      (j) =>
        (j ? 0 : shift) +
        inner(
          row,
          first.map((other) => other[j]),
        ),
    ),
  );

/**
 * Points of an arc that starts at `from` and swings about a unit axis through the origin.
 * @param {Vector} from
 * @param {Vector} axis
 * @param {number} angle
 */
export function arcAbout(from, axis, angle) {
  const count = Math.max(2, Math.ceil(9 * Math.abs(angle)));
  return Array.from({ length: count + 1 }, (_, k) => turned(from, axis, (angle * k) / count));
}

/**
 * The shorter arc of the unit sphere between two directions.
 * @param {Vector} from
 * @param {Vector} to
 */
export function arcBetween(from, to) {
  const normal = cross(from, to);
  return arcAbout(
    unit(from),
    length(normal) > 1e-9 ? unit(normal) : across(unit(from)),
    angleBetween(from, to),
  );
}

/** @type {(points: Vector[], point: Vector) => number} The index of the nearest of some points. */
export function nearest(points, point) {
  const gaps = points.map((other) => length(minus(other, point)));
  return gaps.indexOf(Math.min(...gaps));
}
