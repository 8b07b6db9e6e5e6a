/**
 * What every layer of the orbit map has: the sum above it, its axes, the lines and the point.
 * @import { Mark, Numbers, Shape, Vector } from "../../runtime/types.js"
 * @import { Plot } from "./plot.js"
 * @import { Axis, OrbitsSpec } from "./types.js"
 *
 * @typedef {object} View One frame of the map, while it is being drawn.
 * @property {Plot} plot
 * @property {OrbitsSpec} spec
 * @property {Numbers} numbers
 * @property {string[]} colours Of the two axes.
 * @property {number} value
 * @property {number} restingValue That of the scene, for which the layers were computed.
 * @property {number} firstValue That with which a lesson's step or a slide began; or else `value`.
 * @property {boolean} hasTarget Whether the origin is marked as the target.
 * @property {Vector} point
 * @property {Vector} home
 * @property {Vector[]} orbit The exact one, if the layer has it; otherwise the first-order line.
 */

import {
  formatFirstOrder,
  formatFixed,
  formatNumber,
  formatSetting,
} from "../../drawing/format.js";
import { spelled } from "../../drawing/shapes.js";
import { length, minus, plus, times, unit } from "../../drawing/vectors.js";
import { HALF, multiples, roundStep } from "./plot.js";

const STAR = "M0-13 3.2-4.4 12.4-4 5.2 1.7 7.6 10.5 0 5.5-7.6 10.5-5.2 1.7-12.4-4-3.2-4.4z";
const SUM = { y: -HALF - 44, columns: [-178, -12, 154] };
export const DOT = 11;
export const MARK = 15;

/**
 * A share, or the property's value, in its unit. What is far below the frame's size is 0.
 * @param {View} view
 * @param {number} value
 * @param {number} axis
 */
export function written({ spec, plot }, value, axis = 0) {
  const { degrees } = spec.axes[axis];
  const shown = Math.abs(value) < 1e-5 * plot.frame.half[axis] ? 0 : value;
  return degrees && !shown ? "0°" : formatFirstOrder(shown, 0, degrees);
}

/**
 * A share, with as many decimals as the property's value has, so that the two are seen to add up.
 * @param {View} view
 * @param {number} value
 */
export function share(view, value) {
  const decimals = /^−?\d+\.(\d+)°?$/.exec(written(view, view.value))?.[1].length;
  const { degrees } = view.spec.axes[0];
  if (!decimals) return written(view, value);
  return degrees ? `${formatFixed(value * degrees, decimals)}°` : formatFixed(value, decimals);
}

/** @type {(axis: Axis, value: number) => string} A round number, in an axis's unit already. */
export function tickText({ degrees }, value) {
  const digits =
    value && Math.abs(value) < 1e-3
      ? formatNumber(value, 2).replace(".0×", "×")
      : formatSetting(value);
  return digits.replace("-", "−") + (degrees ? "°" : "");
}

/** @type {(text: string, most: number) => number} The type size at which a text fits a width. */
const fitting = (text, most) => Math.min(19, Math.floor(most / (0.52 * text.length)));

/** @param {string} text It is broken at the space that is nearest to its middle. */
function halves(text) {
  const spaces = [...text.matchAll(/ /g)].map(({ index }) => index);
  const [at] = spaces.sort((a, b) => Math.abs(2 * a - text.length) - Math.abs(2 * b - text.length));
  return at ? [text.slice(0, at), text.slice(at + 1)] : [text];
}

/** @param {View} view The two shares and their sum, in large type above the plane. */
export function sum(view) {
  const { plot, spec, point, value, colours } = view;
  /** @type {(x: number, number: string, words: string, fill: string, room?: number) => void} */
  const term = (x, number, words, fill, room = 160) => {
    const size = number.length > 7 ? 24 : 32;
    const lines = words.length > room / 8.2 ? halves(words) : [words];
    const small = Math.min(lines.length > 1 ? 16 : 19, ...lines.map((line) => fitting(line, room)));
    plot.shapes.push([
      "text",
      { x, y: SUM.y, fill, "font-size": size, "font-weight": 700 },
      number,
    ]);
    lines.forEach((line, i) => {
      const y = SUM.y + (lines.length > 1 ? 19 + 16 * i : 25);
      plot.shapes.push(["text", { x, y, fill, "font-size": small }, line]);
    });
  };
  const green = "var(--invariant-text)";
  if (!spec.isSum) {
    term(
      -130,
      written(view, point[0]),
      spec.orbit ? spec.axes[0].name : spec.property,
      spec.orbit ? colours[0] : green,
      230,
    );
    term(110, written(view, point[1], 1), spec.axes[1].name, colours[1], 230);
    return;
  }
  const [first, second, third] = SUM.columns;
  term(first, share(view, point[0]), spec.axes[0].name, colours[0]);
  term(second, share(view, point[1]), spec.axes[1].name, colours[1]);
  if (spec.orbit) {
    term(third, written(view, point[0] + point[1]), "exact sum", "var(--text)");
  } else term(third, written(view, value), spec.property, green);
  ["+", "="].forEach((sign, i) => {
    const x = (SUM.columns[i] + SUM.columns[i + 1]) / 2;
    plot.shapes.push(["text", { x, y: SUM.y - 2, "font-size": 26, class: "plain" }, sign]);
  });
}

/** @param {View} view */
export function axes({ plot, spec, colours }) {
  const { low, high, shapes } = plot;
  shapes.push(["rect", { x: -HALF, y: -HALF, width: 2 * HALF, height: 2 * HALF, class: "edge" }]);
  for (const ends of [
    [
      [low[0], 0],
      [high[0], 0],
    ],
    [
      [0, low[1]],
      [0, high[1]],
    ],
  ]) {
    plot.line(ends, { class: "zero" });
    plot.keepClear(ends);
  }
  spec.axes.forEach((axis, i) => {
    const factor = axis.degrees || 1;
    const step = roundStep(
      (high[i] - low[i]) * factor,
      plot.frame.half[i] * factor < 2e-3 ? 3 : 4.5,
    );
    for (const tick of multiples(low[i] * factor, high[i] * factor, step)) {
      const [x, y] = plot.at([tick / factor, tick / factor]).map((n) => Number(n.toFixed(1)));
      const place =
        i === 0 ? { x, y: HALF + 23 } : { x: -HALF - 9, y: y + 6, "text-anchor": "end" };
      const text = tickText(axis, tick);
      shapes.push(
        ["path", { d: i === 0 ? `M${x} ${HALF}v6` : `M${-HALF} ${y}h-6`, class: "edge" }],
        ["text", { ...place, "font-size": text.length > 5 ? 14 : 17, class: "plain" }, text],
      );
    }
    const place = i === 0 ? { y: HALF + 47 } : { y: -HALF - 66, transform: "rotate(-90)" };
    const style = {
      fill: colours[i],
      "font-size": fitting(axis.name, 2 * HALF),
      "font-weight": 700,
    };
    shapes.push(["text", { ...place, ...style }, axis.name]);
  });
}

/** @param {View} view The lines of other devices, and the names of three. */
export function devices(view) {
  const { plot, spec, value } = view;
  const { low, high } = plot;
  const factor = spec.axes[0].degrees || 1;
  const step = roundStep((high[0] - low[0]) * factor, 5) / factor;
  const [least, most] = spec.isSum ? [low[0] + low[1], high[0] + high[1]] : [low[0], high[0]];
  const levels = multiples(least, most, step);
  const d = levels.map((level) => plot.path(plot.level(level, spec.isSum))).join("");
  plot.shapes.push(["path", { d, class: "other" }]);
  const away = value < 0 ? -1 : 1;
  if (Math.abs(value) >= 0.4 * step) {
    const perfect = plot.level(0, spec.isSum);
    plot.line(perfect, { class: "perfect" });
    plot.keepClear(perfect);
    if (spec.isSum && perfect.length > 0) {
      // The target and both axes meet this line at the origin, so its name keeps to one side.
      const halves = [
        [perfect[0], [0, 0]],
        [[0, 0], perfect[1]],
      ];
      /** @type {(ends: Vector[]) => number} */
      const span = ([from, to]) => to[0] - from[0];
      const ends = plot.holds([0, 0]) ? halves.sort((a, b) => span(b) - span(a))[0] : perfect;
      plot.beside(ends, "no error", { size: 18, side: -away, class: "plain halo" });
    }
  }
  const beyond = away * step * Math.ceil(Math.abs(value) / step + 1.7);
  const between = levels.find(
    (level) => Math.min(Math.abs(level), Math.abs(level - value)) > 0.9 * step,
  );
  const ends = plot.level(
    least < beyond && beyond < most ? beyond : (between ?? beyond),
    spec.isSum,
  );
  plot.line(ends, { class: "other named" });
  plot.keepClear(ends);
  plot.beside(ends, "another device", { size: 18, side: away, class: "faint" });
  const words = `one device: ${spec.isSum ? "sum " : ""}${written(view, value)}`;
  // They stand at the top of the line, unless the point has come there.
  const isPointHigh = plot.at(view.point)[1] < -0.25 * HALF;
  plot.beside(plot.level(value, spec.isSum), words, {
    size: 19,
    side: away,
    share: Number(isPointHigh),
    class: "green",
  });
}

/** @param {View} view */
export function target({ plot, hasTarget }) {
  if (!hasTarget || !plot.holds([0, 0])) return;
  plot.shapes.push([
    "path",
    { d: STAR, transform: `translate(${spelled(plot.at([0, 0]))})`, class: "star" },
  ]);
  plot.label([0, 0], [-1, 1], {
    text: "target",
    size: 18,
    colour: "var(--text)",
    isPlain: true,
    rank: 3,
  });
}

/** @param {View} view The scene's own device, in every gauge. */
export function device({ plot, spec, orbit, value, firstValue }) {
  const apart = length(minus(plot.at([value, 0]), plot.at([firstValue, 0])));
  if (apart > 3 * DOT && spec.layer.kind === "lines") {
    const line = plot.level(firstValue, spec.isSum);
    plot.line(line, { class: "first-order" });
    plot.keepClear(line);
    const side = firstValue > value ? 1 : -1;
    plot.beside(line, "the device before", { size: 18, side, share: 1, class: "faint" });
  }
  if (spec.errorBar) {
    const [low, high] = [-1, 1].map((way) => value + way * spec.errorBar);
    /** @type {(level: number, y: number) => Vector} */
    const at = (level, y) => [spec.isSum ? level - y : level, y];
    const [bottom, top] = [plot.low[1], plot.high[1]];
    const band = [at(low, bottom), at(low, top), at(high, top), at(high, bottom)];
    plot.line(band, { class: "error-bar" });
    const edge = plot.level(value < 0 ? high : low, spec.isSum);
    plot.beside(edge, "± one error bar", {
      size: 17,
      side: value < 0 ? 1 : -1,
      share: 1,
      class: "faint",
    });
  }
  if (spec.layer.kind === "zoom") {
    plot.line(plot.level(value, spec.isSum), { class: "first-order" });
  }
  plot.line(orbit, { class: "orbit" });
  plot.keepClear(orbit);
}

/** @param {View} view Lines from the description to its share on each axis. */
export function plumbLines({ plot, point, colours }) {
  const feet = [
    [point[0], plot.low[1]],
    [plot.low[0], point[1]],
  ];
  feet.forEach((foot, i) => {
    plot.line([point, foot], { stroke: colours[i], class: "plumb" });
    plot.dot(foot, 5, { fill: colours[i] });
    plot.keepClear([point, foot]);
  });
}

/** @param {View} view The description, with the way that the gauge has brought it. */
export function description({ plot, spec, point, home, value }) {
  const [here, there] = [plot.at(point), plot.at(home)];
  const way = minus(here, there);
  if (spec.layer.kind === "lines" && length(way) > 3 * DOT) {
    plot.dot(home, 7, { class: "home" });
    plot.label(home, [1, -1], {
      text: "before",
      size: 16,
      colour: "var(--accent)",
      isPlain: true,
      rank: 4,
    });
    plot.shapes.push(
      ...arrow(plus(there, times(8, unit(way))), minus(here, times(DOT + 1, unit(way)))),
    );
    const note = spec.isSum ? "trades the shares" : "";
    const words = { text: "the gauge", note, size: 20, colour: "var(--accent)", rank: 1 };
    plot.label(times(0.5, plus(point, home)), spec.isSum ? [-1, 1] : [-1, 0], words);
  } else if (spec.layer.kind === "lines") {
    const words = { text: "description", size: 18, colour: "var(--accent)", rank: 1 };
    plot.label(point, value < 0 ? [-1, 1] : [1, -1], words);
  }
  plot.dot(point, DOT, { class: "description" });
  for (let k = 0; k < 8; k++) plot.ink.push(plus(here, [DOT * Math.cos(k), DOT * Math.sin(k)]));
}

/**
 * Lettered points for the reader to mark. One that is marked is filled, and has a ring.
 * @param {View} view
 * @param {Mark[]} offered
 */
export function marks({ plot, spec }, offered) {
  for (const { point } of offered.filter(({ hasLine }) => hasLine)) {
    const level = spec.isSum ? point[0] + point[1] : point[0];
    plot.line(plot.level(level, spec.isSum), { class: "of-mark" });
  }
  for (const { letter, point, isMarked } of offered) {
    const [[x, y], state] = [plot.at(point), isMarked ? "marked" : "unmarked"];
    if (isMarked) plot.dot(point, MARK + 5, { class: "ring" });
    plot.dot(point, MARK, { class: `mark ${state}` });
    plot.shapes.push(["text", { x, y: y + 6.5, class: `letter ${state}` }, letter]);
    for (let k = 0; k < 8; k++) plot.ink.push([x + MARK * Math.cos(k), y + MARK * Math.sin(k)]);
  }
}

/**
 * @param {Vector} tail
 * @param {Vector} tip
 * @returns {Shape[]}
 */
function arrow(tail, tip) {
  const along = times(17, unit(minus(tip, tail)));
  const neck = minus(tip, along);
  const barbs = [0.55, -0.55].map((side) => plus(neck, times(side, [-along[1], along[0]])));
  return [
    ["path", { d: `M${spelled(tail)} ${spelled(neck)}`, class: "gauge" }],
    ["path", { d: `M${[tip, ...barbs].map(spelled).join(" ")}z`, class: "gauge head" }],
  ];
}
