/**
 * @import { Label } from "../../drawing/labels.js"
 * @import { Attributes, Shape, Vector } from "../../runtime/types.js"
 */

import { spelled } from "../../drawing/shapes.js";
import { length, minus, plus, times, unit } from "../../drawing/vectors.js";

export const GREEN = "var(--invariant)";
export const GREEN_WORDS = "var(--invariant-text)";
export const MUTED = "var(--muted)";

const INK_SPACING = 7;
const HANDLE = 22;

/** One view while it is being drawn. All its points are points of the screen. */
export class Pen {
  /** @type {Shape[]} */
  shapes = [];
  /** @type {Label[]} */
  labels = [];
  /** @type {Vector[]} Points that labels should not cover. */
  ink = [];

  /**
   * @param {Vector[]} points
   * @param {Attributes} style
   */
  line(points, style) {
    this.shapes.push(["path", { d: `M${points.map(spelled).join(" ")}`, fill: "none", ...style }]);
    for (let i = 1; i < points.length; i++) {
      const [[x, y], [dx, dy]] = [points[i], minus(points[i - 1], points[i])];
      const count = Math.ceil(Math.hypot(dx, dy) / INK_SPACING);
      for (let k = 0; k < count; k++) this.ink.push([x + (k * dx) / count, y + (k * dy) / count]);
    }
  }

  /**
   * @param {Vector} tail
   * @param {Vector} tip
   * @param {string} colour
   * @param {number} width
   * @param {Attributes} [style]
   */
  arrow(tail, tip, colour, width, style = {}) {
    const shaft = minus(tip, tail);
    const head = times(Math.min(3.6 * width, 0.6 * length(shaft)), unit(shaft));
    const neck = minus(tip, head);
    const barbs = [0.45, -0.45].map((side) => plus(neck, times(side, [-head[1], head[0]])));
    this.line([tail, neck], { stroke: colour, "stroke-width": width, ...style });
    this.line([tip, ...barbs, tip], { fill: colour, opacity: style.opacity });
  }

  /**
   * @param {Vector} point
   * @param {number} r
   * @param {Attributes} style
   */
  dot([x, y], r, style) {
    this.shapes.push(["circle", { cx: x.toFixed(1), cy: y.toFixed(1), r, ...style }]);
    this.ink.push([x, y]);
  }

  /**
   * Words whose place is known to be free.
   * @param {Vector} point The middle of their baseline.
   * @param {string} text
   * @param {Attributes} style
   */
  text([x, y], text, style) {
    this.shapes.push(["text", { x: x.toFixed(1), y: y.toFixed(1), ...style }, text]);
    this.ink.push([x - 12, y - 6], [x, y - 6], [x + 12, y - 6]);
  }

  /**
   * An unseen disc by which a point is dragged.
   * @param {Vector} point
   * @param {string} name
   */
  handle(point, name) {
    this.dot(point, HANDLE, { class: "handle", fill: "transparent", "data-gate": name });
  }

  /**
   * @param {Vector} anchor
   * @param {Vector} from The label stands on the side of its anchor that faces away from here.
   * @param {string} text
   * @param {string} colour
   * @param {Partial<Label>} [more]
   */
  label(anchor, from, text, colour, more = {}) {
    const away = minus(anchor, from);
    const towards = length(away) > 1 ? away : [0, -1];
    this.labels.push({ anchor, towards, text, colour, size: 20, rank: 1, ...more });
  }
}
