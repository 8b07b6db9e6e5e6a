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
    this.viewpoint = home;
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
   * @param {object} hooks
   * @param {(event: PointerEvent) => boolean} hooks.isMeant Whether a press begins such a drag.
   * @param {() => void} hooks.onTurn
   * @param {() => void} hooks.onRest Hears that a drag or a key has finished turning it.
   */
  follow(element, { isMeant, onTurn, onRest }) {
    let hasTurned = false;
    /** @type {(right: number, down: number) => void} */
    const turn = (right, down) => {
      this.turn(right, down);
      hasTurned = true;
      onTurn();
    };
    for (const type of ["pointerup", "pointercancel", "keyup"]) {
      element.addEventListener(type, () => {
        if (hasTurned) onRest();
        hasTurned = false;
      });
    }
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
      turn(RADIANS_PER_PIXEL * right, event.pointerType === "touch" ? 0 : RADIANS_PER_PIXEL * down);
      last = event;
    });
    element.addEventListener("keydown", (event) => {
      if (event.target !== element || !(event.key in TURNING_KEYS)) return;
      event.preventDefault();
      turn(...TURNING_KEYS[event.key]);
    });
  }
}

/** @param {Viewpoint} viewpoint As a view stores it: two angles in degrees, such as "40, 25". */
export function writeViewpoint({ azimuth, elevation }) {
  const angles = [Math.atan2(Math.sin(azimuth), Math.cos(azimuth)), elevation];
  return angles.map((angle) => Number(((180 * angle) / Math.PI).toFixed(1))).join(", ");
}

/** @type {(text: string) => Viewpoint} The inverse of `writeViewpoint`. */
export function readViewpoint(text) {
  const [azimuth, elevation] = text.split(",").map((degrees) => (Number(degrees) * Math.PI) / 180);
  return { azimuth, elevation };
}

/** @param {Viewpoint} viewpoint */
function directions({ azimuth, elevation }) {
  const [cos, sin, level] = [Math.cos(azimuth), Math.sin(azimuth), Math.cos(elevation)];
  const towards = [level * cos, level * sin, Math.sin(elevation)];
  const right = [-sin, cos, 0];
  return { towards, right, up: cross(towards, right) };
}
