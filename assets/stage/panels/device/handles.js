/**
 * Dragging a gate's arrow. It moves whichever gauge slider carries the arrow's tip that way.
 * @import { Hands, Scene, Vector } from "../../runtime/types.js"
 *
 * @typedef {object} Track Where one slider takes a tip on the screen.
 * @property {string} id
 * @property {boolean} isSpare
 * @property {Vector[]} points One for each notch.
 */

import { inner, length, minus, nearest, plus, unit } from "../../drawing/vectors.js";

/** A slider that moves a tip by less than this, in SVG units, cannot be driven by it. */
const SHORTEST_TRACK = 12;
const LEAST_DRAG = 5;

/** The slider on show is taken unless a spare one suits the drag this much better. */
const PREFERENCE = 3;

/** @type {(track: Track) => Vector} */
const span = ({ points }) => minus(points[points.length - 1], points[0]);

/**
 * @param {Track[]} tracks
 * @param {Vector} way
 */
function bestTrack(tracks, way) {
  /** @type {(track: Track) => number} */
  const fit = (track) =>
    Math.abs(inner(unit(span(track)), unit(way))) * (track.isSpare ? 1 : PREFERENCE);
  return tracks
    .filter((track) => length(span(track)) > SHORTEST_TRACK)
    .sort((a, b) => fit(b) - fit(a))[0];
}

/**
 * @param {HTMLElement} canvas
 * @param {SVGSVGElement} svg
 * @param {(gate: string) => {tip: Vector, tracks: Track[]}} tracksOf
 * @param {Hands} hands
 */
export function followHandles(canvas, svg, tracksOf, hands) {
  /** @type {{start: Vector, tip: Vector, tracks: Track[], track?: Track} | null} */
  let drag = null;
  /** @param {PointerEvent} event */
  const pointOf = (event) => {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      svg.getScreenCTM()?.inverse(),
    );
    return [x, y];
  };
  canvas.addEventListener("pointerdown", (event) => {
    const gate = handleOf(event);
    if (!gate) return;
    drag = { start: pointOf(event), ...tracksOf(gate) };
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!drag) return;
    const way = minus(pointOf(event), drag.start);
    if (length(way) > LEAST_DRAG) drag.track ??= bestTrack(drag.tracks, way);
    if (drag.track) {
      hands.hold({ [drag.track.id]: nearest(drag.track.points, plus(drag.tip, way)) });
    }
  });
  for (const type of ["pointerup", "pointercancel"]) {
    canvas.addEventListener(type, () => {
      if (drag?.track) hands.release();
      drag = null;
    });
  }
}

/** @param {Event} event The gate whose arrow it happened on, if any. */
export function handleOf({ target }) {
  return target instanceof SVGElement ? target.dataset.gate : undefined;
}

/** @param {Scene} scene The gauge sliders that a drag may use. */
export function gaugeSliders({ sliders }) {
  return sliders.filter(({ kind, table }) => kind === "gauge" && table);
}
