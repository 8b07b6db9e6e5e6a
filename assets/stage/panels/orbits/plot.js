/**
 * The geometry of the orbit map: its frame, its ticks, and lines that are cut off at its edge.
 * @import { Label } from "../../drawing/labels.js"
 * @import { Attributes, Shape, Vector } from "../../runtime/types.js"
 * @import { Frame } from "./types.js"
 */

import { spelled } from "../../drawing/shapes.js";
import { between, length, minus, unit } from "../../drawing/vectors.js";

/** Half the side of the square in which the plane is drawn, in SVG units. */
export const HALF = 200;
export const CLIP = "orbit-map-clip";

/** A point is kept within this share of the frame. */
const WITHIN = 0.92;
const INK_SPACING = 12;

/**
 * A round step that fits about `count` times into a span.
 * @param {number} span
 * @param {number} count
 */
export function roundStep(span, count) {
  const power = 10 ** Math.floor(Math.log10(span / count));
  return power * ([1, 2, 5].find((step) => step * power >= (0.8 * span) / count) ?? 10);
}

/**
 * The multiples of a step between two numbers.
 * @param {number} low
 * @param {number} high
 * @param {number} step
 */
export function multiples(low, high, step) {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

/**
 * The frame, widened just enough to hold a point.
 * @param {Frame} frame
 * @param {Vector} point
 * @returns {Frame}
 */
export function holding({ centre, half }, point) {
  const needs = point.map((x, i) => Math.abs(x - centre[i]) / (WITHIN * half[i]));
  return { centre, half: half.map((x) => x * Math.max(1, ...needs)) };
}

/**
 * Whether an earlier frame still shows all that a new one must, and not much more.
 * @param {Frame} earlier
 * @param {Frame} wanted
 */
export function stillSuits(earlier, wanted) {
  return wanted.half.every((half, i) => {
    const reach = Math.abs(wanted.centre[i] - earlier.centre[i]) + 0.8 * half;
    return reach <= earlier.half[i] && half > 0.6 * earlier.half[i];
  });
}

/**
 * Whether an earlier frame lies within the layers of a new one, which reach twice as far as it does.
 * @param {Frame} earlier
 * @param {Frame} wanted
 */
export function stillCovered(earlier, wanted) {
  return wanted.half.every(
    (half, i) => Math.abs(wanted.centre[i] - earlier.centre[i]) + earlier.half[i] <= 2 * half,
  );
}

/** One drawing of the plane: its shapes, and the labels still to be placed. */
export class Plot {
  /** @type {Shape[]} */
  shapes = [];
  /** @type {Shape[]} Those that stand in front of the device's line. */
  over = [];
  /** @type {Label[]} */
  labels = [];
  /** @type {Vector[]} Points of the picture that labels should not cover. */
  ink = [];

  /** @param {Frame} frame */
  constructor(frame) {
    this.frame = frame;
    this.low = frame.centre.map((x, i) => x - frame.half[i]);
    this.high = frame.centre.map((x, i) => x + frame.half[i]);
  }

  /** @type {(point: Vector) => Vector} Where a point of the plane is drawn. */
  at = ([x, y]) => {
    const { centre, half } = this.frame;
    return [(HALF * (x - centre[0])) / half[0], (-HALF * (y - centre[1])) / half[1]];
  };

  /** @param {Vector} point */
  holds(point) {
    return this.at(point).every((x) => Math.abs(x) <= HALF + 1e-6);
  }

  /**
   * The ends of the line of one value within the frame, from the top down; none if it misses.
   * @param {number} value
   * @param {boolean} isSum
   * @returns {Vector[]}
   */
  level(value, isSum) {
    const { low, high } = this;
    if (!isSum) {
      return low[0] <= value && value <= high[0]
        ? [
            [value, high[1]],
            [value, low[1]],
          ]
        : [];
    }
    const [left, right] = [Math.max(low[0], value - high[1]), Math.min(high[0], value - low[1])];
    return left < right ? [left, right].map((x) => [x, value - x]) : [];
  }

  /**
   * Whether words at a place on the screen would touch a straight line of the plane.
   * @param {Vector} place
   * @param {Vector[]} ends
   */
  isNear(place, ends) {
    if (ends.length < 2) return false;
    const [from, to] = ends.map(this.at);
    const [way, offset] = [unit(minus(to, from)), minus(place, from)];
    return Math.abs(way[0] * offset[1] - way[1] * offset[0]) < 20;
  }

  /** @param {Vector[]} points */
  path(points) {
    return points.length > 0 ? `M${points.map((point) => spelled(this.at(point))).join(" ")}` : "";
  }

  /**
   * @param {Vector[]} points
   * @param {Attributes} style
   */
  line(points, style) {
    this.shapes.push(["path", { d: this.path(points), "clip-path": `url(#${CLIP})`, ...style }]);
  }

  /**
   * @param {Vector} point
   * @param {number} radius
   * @param {Attributes} style
   */
  dot(point, radius, style) {
    const [cx, cy] = this.at(point).map((x) => x.toFixed(1));
    this.shapes.push(["circle", { cx, cy, r: radius, ...style }]);
  }

  /** @param {Vector[]} points Labels keep off the line through these. */
  keepClear(points) {
    const seen = points.map(this.at);
    this.ink.push(...seen.slice(0, 1));
    for (let i = 1; i < seen.length; i++) {
      const count = Math.min(80, Math.ceil(length(minus(seen[i], seen[i - 1])) / INK_SPACING));
      for (let k = 1; k <= count; k++) this.ink.push(between(seen[i - 1], seen[i], k / count));
    }
  }

  /**
   * @param {Vector} point
   * @param {Vector} towards The side on which the label would best stand, on the screen.
   * @param {Omit<Label, "anchor" | "towards">} words
   */
  label(point, towards, words) {
    if (this.holds(point)) this.labels.push({ ...words, anchor: this.at(point), towards });
  }

  /**
   * Words that run beside a straight line, if there is room for them.
   * @param {Vector[]} ends
   * @param {string} text
   * @param {{size: number, side: number, share?: number, class: string}} style The side is 1 for
   *   above the line and −1 for below it. The share says how far along the words stand.
   */
  beside(ends, text, { size, side, share = 0.5, class: className }) {
    if (ends.length === 0) return;
    const [from, to] = ends.map(this.at);
    const [whole, width] = [length(minus(to, from)), 0.53 * size * text.length];
    const free = whole - width - 4 * size;
    if (free < 0) return;
    const [x, y] = between(from, to, (2 * size + width / 2 + share * free) / whole);
    const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
    const lift = side > 0 ? -0.85 * size : 1.5 * size;
    const transform = `translate(${spelled([x, y])}) rotate(${((180 * angle) / Math.PI).toFixed(1)})`;
    this.over.push(["text", { transform, y: lift, "font-size": size, class: className }, text]);
    const [cos, sin, off] = [Math.cos(angle), Math.sin(angle), lift - 0.35 * size];
    for (let along = -width / 2; along <= width / 2; along += INK_SPACING / 2) {
      this.ink.push([x + along * cos - off * sin, y + along * sin + off * cos]);
    }
  }
}

/**
 * More points along a smooth curve through evenly spaced ones, by Catmull and Rom's cubic.
 * @param {Vector[]} points
 */
export function smoothed(points, parts = 5) {
  /** @param {number} i Beyond the ends, the curve runs straight on. */
  const point = (i) => {
    const [end, next] =
      i < 0 ? [points[0], points[1]] : [points[points.length - 1], points[points.length - 2]];
    return points[i] ?? end.map((x, k) => 2 * x - next[k]);
  };
  return Array.from({ length: (points.length - 1) * parts + 1 }, (_, step) => {
    const [i, t] = [Math.floor(step / parts), (step % parts) / parts];
    const [a, b, c, d] = [i - 1, i, i + 1, i + 2].map(point);
    return b.map((x, k) => {
      const [slope, nextSlope, rise] = [(c[k] - a[k]) / 2, (d[k] - x) / 2, c[k] - x];
      return (
        x +
        t * slope +
        t ** 2 * (3 * rise - 2 * slope - nextSlope) +
        t ** 3 * (slope + nextSlope - 2 * rise)
      );
    });
  });
}
