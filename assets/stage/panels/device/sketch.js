/**
 * @import { Camera } from "../../drawing/camera.js"
 * @import { Attributes, Numbers, Scene, Shape, Vector } from "../../runtime/types.js"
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

/** One picture of the device while it is being drawn: its shapes, and the labels still to be placed. */
export class Sketch {
  /** @type {Shape[]} */
  shapes = [];
  /** @type {Label[]} */
  labels = [];
  /** @type {Vector[]} Points of the picture that labels should not cover. */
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

  /** @param {Vector[]} points In the coordinates, as are all points below. */
  keepClear(points) {
    const seen = points.map((point) => this.camera.project(point));
    this.ink.push(seen[0]);
    for (let i = 1; i < seen.length; i++) {
      const count = Math.ceil(length(minus(seen[i], seen[i - 1])) / INK_SPACING);
      for (let k = 1; k <= count; k++) this.ink.push(between(seen[i - 1], seen[i], k / count));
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
    this.keepClear([point]);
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
