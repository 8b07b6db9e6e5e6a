/**
 * The two views of the path, and the room that each has. No gauge slider changes the scale along
 * the axis. The scale across it gives way only to a loop that would leave the view.
 * @import { Vector } from "../../runtime/types.js"
 *
 * @typedef {object} Room A column of the picture. The origin is the picture's centre.
 * @property {number} x Its middle.
 * @property {number} w Half its width.
 * @property {number} top
 * @property {number} bottom
 *
 * @typedef {{w: number, h: number, across: Room, along: Room}} Page Half its size, and its rooms.
 * @typedef {{room: Room, project: (point: Vector) => Vector}} View
 */

import { inner, length } from "../../drawing/vectors.js";

/** @type {Page} */
export const WIDE = {
  w: 390,
  h: 225,
  across: { x: -232, w: 154, top: -183, bottom: 225 },
  along: { x: 162, w: 224, top: -183, bottom: 225 },
};

/** @type {Page} */
export const TALL = {
  w: 240,
  h: 355,
  across: { x: 0, w: 236, top: -317, bottom: 11 },
  along: { x: 0, w: 236, top: 27, bottom: 355 },
};

/** The height of a room's heading, and that of the words at its foot. */
export const HEAD = 50;
export const FOOT = 72;

const MARGIN = 14;

/** The room that the axis's name takes at its end. */
const AXIS_NAME = 38;

/** Upwards and away from the reader in the side view, as directions across the axis. */
const UP = [0, 0.894, 0.447];
const AWAY = [0, 0.447, -0.894];

/** The side view looks from a little ahead, so that a circle about the axis is this slim. */
export const SLIM = 0.36;

/** @type {(point: Vector) => boolean} Whether the side view has it beyond the axis. */
export const isBehind = (point) => inner(AWAY, point) > 0;

/** @type {(point: Vector) => number} Its distance from the axis. */
export const radiusOf = (point) => length(point.slice(1));

/**
 * @typedef {object} Extent What the views must hold.
 * @property {Vector[]} points
 * @property {Vector[]} ungauged
 * @property {Vector[][]} swings
 * @property {number} usual The length of an arrow that is large at the view's scale.
 * @property {boolean} isStraight The path adds up across the axis too, so that scale must hold.
 * @property {number} border The room to keep free around the loop.
 */

/**
 * The room to leave for a size that a slider can make much larger. The size fills more of it as it
 * grows, and yet is plain to see while it is small.
 * @type {(size: number, largest: number) => number}
 */
const roomFor = (size, largest) =>
  size > 1e-6 * largest ? Math.max(size, Math.sqrt(size * largest)) : largest;

/** @param {Extent} extent The distance from the axis that fills a view. */
function reachAcross({ points, ungauged, swings, usual, isStraight }) {
  const widest = ungauged.map((point, i) =>
    swings.reduce((sum, swing) => sum + radiusOf(swing[i]), radiusOf(point)),
  );
  const room = roomFor(Math.max(...ungauged.map(radiusOf)), Math.max(usual / 2, ...widest));
  return Math.max(room, ...points.map(radiusOf), ...(isStraight ? widest : []));
}

/** @param {Extent} extent The middle of the stretch of axis that fills the side view, and its length. */
function stretchAlong({ points, ungauged, swings, usual }) {
  const ends = ungauged.flatMap(([x], i) => {
    const swing = swings.reduce((sum, swing) => sum + Math.abs(swing[i][0]), 0);
    return [x - swing, x + swing, points[i][0]];
  });
  const [least, most] = [Math.min(0, ...ends), Math.max(0, ...ends)];
  return [(least + most) / 2, roomFor(most - least, 4 * usual)];
}

/** @type {(page: Page, extent: Extent) => {across: View, along: View}} */
export function viewsOf({ across, along }, extent) {
  /** @type {(room: Room) => number} */
  const middleOf = ({ top, bottom }) => (top + HEAD + bottom - FOOT) / 2;
  const radius = middleOf(along) - (along.top + HEAD) - MARGIN;
  const reach = reachAcross(extent);
  const [scale, scaleEndOn] = [radius / reach, (radius - extent.border) / reach];
  const [middle, stretch] = stretchAlong(extent);
  const scaleAlong = (2 * (along.w - SLIM * radius) - MARGIN - AXIS_NAME) / stretch;
  const centre = along.x + (MARGIN - AXIS_NAME) / 2;
  return {
    across: {
      room: across,
      project: ([, u, v]) => [across.x + scaleEndOn * u, middleOf(across) - scaleEndOn * v],
    },
    along: {
      room: along,
      project: (point) => [
        centre + scaleAlong * (point[0] - middle) + SLIM * scale * inner(AWAY, point),
        middleOf(along) - scale * inner(UP, point),
      ],
    },
  };
}
