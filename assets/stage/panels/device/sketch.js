/**
 * @import { Camera } from "../../drawing/camera.js"
 * @import { Attributes, Numbers, Scene, Shape, Vector } from "../../runtime/types.js"
 * @import { Ink } from "../../drawing/ink.js"
 * @import { Label } from "../../drawing/labels.js"
 * @import { DeviceSpec } from "./types.js"
 */

import { decimalsAt, formatFixed, formatShort } from "../../drawing/format.js";
import { pick } from "../../runtime/numbers.js";
import { ORIGIN, arrow, spot, through } from "../../drawing/shapes.js";
import { between, chunks, length, mapped, minus } from "../../drawing/vectors.js";

/** Paints that follow the theme. device.css defines them. */
export const PAINT = {
  invariant: "var(--invariant)",
  words: "var(--invariant-text)",
  muted: "var(--muted)",
  paper: "var(--paper)",
};

const INK_SPACING = 13;

/** The weight of the ink of the ball's own lines, which a label covers rather than go far. */
export const FAINT = 0.02;

/** One picture of the device while it is being drawn: its shapes, and the labels still to be placed. */
export class Sketch {
  /** @type {Shape[]} */
  shapes = [];
  /** @type {Label[]} */
  labels = [];
  /** @type {Ink[]} What labels should not cover. */
  ink = [];

  /**
   * @param {Scene} scene
   * @param {DeviceSpec} spec
   * @param {Numbers} numbers
   * @param {Camera} camera
   */
  constructor(scene, spec, numbers, camera) {
    this.colours = scene.colours;
    this.lens = spec.lens;
    this.spec = spec;
    this.numbers = numbers;
    this.camera = camera;
    this.gauge = chunks(this.read(spec.gauge), 4);
    this.centre = this.placed(ORIGIN);
  }

  /** @param {number[]} places */
  read(places) {
    return pick(this.numbers, places);
  }

  /** @type {(point: Vector) => Vector} Where the gauge puts a point of the body. */
  placed = (point) => mapped(this.gauge, point);

  /** @param {number} degrees */
  angle(degrees) {
    return `${formatShort(degrees, decimalsAt(1, this.lens.gates))}°`;
  }

  /** @param {number} place */
  chance(place) {
    return `p = ${formatFixed(this.numbers[place], decimalsAt(3, this.lens.spam))}`;
  }

  /** @param {Vector[]} points A line in the coordinates, as are all points below. */
  keepClear(points, weight = 1) {
    let last = this.camera.project(points[0]);
    this.ink.push([last[0], last[1], 0, weight]);
    for (const point of points.slice(1)) {
      const next = this.camera.project(point);
      const [dx, dy] = [next[0] - last[0], next[1] - last[1]];
      const count = Math.ceil(Math.hypot(dx, dy) / INK_SPACING);
      for (let k = 1; k <= count; k++) {
        this.ink.push([last[0] + (k * dx) / count, last[1] + (k * dy) / count, 0, weight]);
      }
      last = next;
    }
  }

  /**
   * @param {Vector[]} points
   * @param {Attributes} style
   */
  line(points, style) {
    this.shapes.push(["path", { d: through(this.camera, points), fill: "none", ...style }]);
  }

  /**
   * @param {Vector[]} points
   * @param {Attributes} style
   */
  patch(points, style) {
    this.shapes.push(["path", { d: `${through(this.camera, points)}z`, ...style }]);
  }

  /**
   * @param {Vector} from
   * @param {Vector} to
   * @param {string} colour
   * @param {number} width
   */
  arrow(from, to, colour, width, opacity = 1) {
    this.shapes.push(...arrow(this.camera, from, to, colour, width, opacity));
    this.keepClear([from, to]);
    // The barbs stand out from the shaft.
    const [tail, tip] = [from, to].map((point) => this.camera.project(point));
    const [x, y] = between(tip, tail, Math.min(0.6, (3.6 * width) / length(minus(tip, tail))));
    const barb = 1.1 * width;
    this.ink.push(
      [x - barb, y - barb],
      [x + barb, y - barb],
      [x - barb, y + barb],
      [x + barb, y + barb],
    );
  }

  /**
   * @param {Vector} point
   * @param {number} radius
   * @param {string} colour
   */
  dot(point, radius, colour, opacity = 1) {
    this.shapes.push(
      spot(this.camera, point, radius, {
        fill: colour,
        stroke: PAINT.paper,
        "stroke-width": radius / 4,
        opacity,
      }),
    );
    this.ink.push([...this.camera.project(point), radius]);
  }

  /**
   * @param {Vector} point
   * @param {Omit<Label, "anchor" | "towards">} words
   * @param {Vector} [from] The label stands on the side of the point that faces away from here.
   */
  label(point, words, from = this.centre) {
    const anchor = this.camera.project(point);
    const away = minus(anchor, this.camera.project(from));
    this.labels.push({ ...words, anchor, towards: length(away) > 1 ? away : [1, -1] });
  }
}
