/** @import { Vector } from "../runtime/types.js" */

import { cross, inner } from "./vectors.js";

const STEEPEST = Math.PI / 2;
const RADIANS_PER_PIXEL = 0.009;
const LEAST_SWIPE = 8;

/** @type {Record<string, [number, number]>} */
const TURNING_KEYS = {
  ArrowLeft: [-0.15, 0],
  ArrowRight: [0.15, 0],
  ArrowUp: [0, -0.15],
  ArrowDown: [0, 0.15],
};

/** @typedef {{azimuth: number, elevation: number}} Viewpoint */

/** An orthographic view of the Bloch sphere: right-handed, with Z up. */
export class Camera {
  /** The unit sphere's radius in SVG units. */
  radius = 100;

  /** @param {Viewpoint} home */
  constructor(home) {
    this.home = this.viewpoint = home;
    /** Unit vectors towards the viewer, to the right and up. */
    this.axes = directions(home);
  }

  /** @param {Viewpoint} viewpoint */
  moveTo(viewpoint) {
    this.viewpoint = viewpoint;
    this.axes = directions(viewpoint);
  }

  /**
   * @param {number} right Radians.
   * @param {number} down
   */
  turn(right, down) {
    const { azimuth, elevation } = this.viewpoint;
    this.moveTo({
      azimuth: azimuth - right,
      elevation: Math.max(-STEEPEST, Math.min(STEEPEST, elevation + down)),
    });
  }

  /** @param {Vector} point */
  project(point) {
    return [this.radius * inner(this.axes.right, point), -this.radius * inner(this.axes.up, point)];
  }

  /** @param {Vector} point Positive on the viewer's side of the centre. */
  depth(point) {
    return inner(this.axes.towards, point);
  }

  /**
   * Let drags and the arrow keys on an element turn the camera. A finger turns it only sideways,
   * since up and down scroll the page.
   * @param {HTMLElement} element
   * @param {() => void} redraw
   * @param {(event: PointerEvent) => boolean} isMeant Whether a press begins such a drag.
   */
  follow(element, redraw, isMeant) {
    /** @type {PointerEvent | null} */
    let last = null;
    let hasBegun = false;
    element.addEventListener("pointerdown", (event) => {
      last = isMeant(event) ? event : null;
      hasBegun = event.pointerType !== "touch";
      if (last) element.setPointerCapture(event.pointerId);
    });
    element.addEventListener("pointermove", (event) => {
      if (!last || !element.hasPointerCapture(event.pointerId)) return;
      const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
      hasBegun ||= Math.abs(right) > Math.max(LEAST_SWIPE, Math.abs(down));
      if (!hasBegun) return;
      this.turn(
        RADIANS_PER_PIXEL * right,
        event.pointerType === "touch" ? 0 : RADIANS_PER_PIXEL * down,
      );
      last = event;
      redraw();
    });
    element.addEventListener("keydown", (event) => {
      if (event.target !== element || !(event.key in TURNING_KEYS)) return;
      event.preventDefault();
      this.turn(...TURNING_KEYS[event.key]);
      redraw();
    });
  }
}

/** @param {Viewpoint} viewpoint */
function directions({ azimuth, elevation }) {
  const [cos, sin, level] = [Math.cos(azimuth), Math.sin(azimuth), Math.cos(elevation)];
  const towards = [level * cos, level * sin, Math.sin(elevation)];
  const right = [-sin, cos, 0];
  return { towards, right, up: cross(towards, right) };
}
