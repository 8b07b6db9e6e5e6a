/**
 * The orbit map's layers. Each draws beneath the point, and has one sentence for the key.
 * @import { Scene } from "../../runtime/types.js"
 * @import { View } from "./base.js"
 * @import { FidelityLayer, FitsLayer, FixingLayer, Layer, PhysicalLayer } from "./types.js"
 */

import { formatShare } from "../../drawing/format.js";
import { spelled } from "../../drawing/shapes.js";
import { length, minus, times } from "../../drawing/vectors.js";
import { devices, share, tickText, written } from "./base.js";
import { CLIP, HALF } from "./plot.js";

const RED = "var(--moves)";
const GREEN = "var(--invariant-text)";

/** @type {Record<Layer["kind"], string>} */
const KEYS = {
  lines: "A point is a description, and a line is a device.",
  fidelity:
    "Dotted: lines of equal infidelity. One device crosses them all, so no experiment can say which is right.",
  fixing:
    "Gauge fixing picks the point of the line that is nearest to the target. A weight says what is near.",
  zoom: "The exact orbit keeps to the straight line only while the gauge and the errors are small.",
  physical:
    "Shaded: descriptions that quantum mechanics forbids, with the other errors held fixed.",
  fits: "Each dot is a fit of simulated counts, started in another gauge. More shots narrow them only across the line.",
};

/**
 * @param {Layer} layer
 * @param {Scene} scene
 */
export function keyOf(layer, { sliders }) {
  if ("fault" in layer && layer.fault) return layer.fault;
  const kinds = new Set(sliders.map(({ kind }) => (kind === "gauge" ? "along" : "across")));
  if (layer.kind !== "lines" || kinds.size === 0) return KEYS[layer.kind];
  return `${KEYS.lines} Drag the point ${[...kinds].sort().reverse().join(" or ")} its line.`;
}

/**
 * @param {View} view
 * @param {number} notch That of the layer's own slider, if it has one.
 */
export function drawLayer(view, notch) {
  const { layer } = view.spec;
  switch (layer.kind) {
    case "lines":
      return devices(view);
    case "fidelity":
      return fidelity(view, layer);
    case "fixing":
      return fixing(view, layer, notch);
    case "zoom":
      return zoom(view);
    case "physical":
      return physical(view, layer);
    case "fits":
      return fits(view, layer);
  }
}

/** @type {(view: View, part: number, text?: string) => void} Names the orbit, part way along it. */
function nameOrbit({ plot, spec, orbit, value }, part, text = "one device") {
  const side = value < 0 ? -1 : 1;
  if (!spec.orbit) return plot.beside(orbit, text, { size: 20, side, share: part, class: "green" });
  const seen = orbit.filter((point) => plot.holds(point)).sort((a, b) => b[1] - a[1]);
  const point = seen[Math.floor(part * (seen.length - 1))];
  if (point) plot.label(point, [side, -side], { text, size: 20, colour: GREEN, rank: 2 });
}

/** @type {(view: View, layer: FidelityLayer) => void} */
function fidelity(view, { name, at, contours }) {
  const { plot, numbers, point } = view;
  for (const { level, points } of contours) {
    plot.line(points, { class: "contour" });
    // Its value stands on it, where it is nearest to the top of the map.
    const seen = points
      .map(plot.at)
      .filter(([x, y]) => Math.abs(x) < HALF - 24 && Math.abs(y) < HALF - 18);
    const [x, y] = seen.sort((a, b) => a[1] - b[1])[0] ?? [];
    const text = formatShare(level).replace(/\.0(?=[%×])|(?<=\.\d+)0(?=%)/, "");
    const isOnOrbit = plot.isNear([x, y], view.orbit);
    if (x === undefined || isOnOrbit) continue;
    const style = { "font-size": 17, fill: RED, class: "halo" };
    plot.over.push(["text", { x: x.toFixed(1), y: (y + 5).toFixed(1), ...style }, text]);
    plot.ink.push([x - 14, y], [x, y], [x + 14, y]);
  }
  nameOrbit(view, 1);
  plot.label(point, [1, -1], {
    text: formatShare(numbers[at]),
    note: numbers[at] < -1e-9 ? `${name}: not physical` : name,
    size: 28,
    colour: RED,
    rank: 0,
  });
}

/** @type {(view: View, layer: FixingLayer, notch: number) => void} */
function fixing(view, { nearest, settings }, notch) {
  const { plot, value } = view;
  const pick = times(value, nearest[notch]);
  const radius = Math.sqrt(settings[notch] * pick[0] ** 2 + pick[1] ** 2);
  const ellipse = Array.from({ length: 121 }, (_, k) => [
    (radius * Math.cos((k * Math.PI) / 60)) / Math.sqrt(settings[notch]),
    radius * Math.sin((k * Math.PI) / 60),
  ]);
  if (view.spec.isSum) {
    plot.line(ellipse, { class: "equally-near" });
    plot.keepClear(ellipse);
  }
  plot.line([[0, 0], pick], { class: "shortest" });
  plot.keepClear([[0, 0], pick]);
  nameOrbit(view, 0);
  const note = view.spec.isSum ? pick.map((x) => share(view, x)).join(" + ") : "";
  plot.label(pick, value < 0 ? [-1, 1] : [1, -1], {
    text: "nearest point",
    note,
    size: 19,
    colour: "var(--text)",
    rank: 0,
  });
  plot.over.push([
    "path",
    { d: `M${spelled(plot.at(pick))}m0-12 12 12-12 12-12-12z`, class: "pick" },
  ]);
}

/** @param {View} view */
function zoom(view) {
  const { plot, spec, value, orbit } = view;
  const straight = plot.level(value, spec.isSum);
  const middle = orbit[orbit.length >> 1];
  /** @type {(point: number[]) => number} */
  const level = ([x, y]) => (spec.isSum ? x + y : x);
  const bend = level(orbit[0]) + level(orbit[orbit.length - 1]) - 2 * level(middle) < 0 ? -1 : 1;
  plot.keepClear(straight);
  plot.beside(straight, `first order: ${written(view, value)}`, {
    size: 19,
    side: -bend,
    share: 0,
    class: "faint",
  });
  const seen = orbit.filter((point) => plot.holds(point)).sort((a, b) => b[1] - a[1]);
  const point = seen[Math.floor(0.85 * (seen.length - 1))];
  if (point) {
    plot.label(point, [bend, -bend], { text: "exact orbit", size: 20, colour: GREEN, rank: 1 });
  }
}

/** @type {(view: View, layer: PhysicalLayer) => void} */
function physical(view, { outline, stretch }) {
  const { plot, spec, numbers } = view;
  // With the other errors held as they are, both shares at zero need not be the perfect target.
  view.hasTarget =
    isInside([0, 0], outline) ||
    outline.some((point) => length(minus(plot.at(point), plot.at([0, 0]))) < 12);
  const square = `M${-HALF} ${-HALF}h${2 * HALF}v${2 * HALF}h${-2 * HALF}z`;
  const d = `${square}${plot.path(outline)}`;
  plot.shapes.unshift([
    "path",
    { d, "fill-rule": "evenodd", "clip-path": `url(#${CLIP})`, class: "forbidden" },
  ]);
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map((way) => way.map((x, i) => plot.frame.centre[i] + 0.9 * x * plot.frame.half[i]));
  const shaded = corners.filter((corner) => !isInside(corner, outline));
  /** @param {number[]} corner */
  const depth = (corner) =>
    Math.min(
      ...[...outline, ...view.orbit].map((point) => length(minus(plot.at(point), plot.at(corner)))),
    );
  const farthest = shaded.sort((a, b) => depth(b) - depth(a))[0];
  const [x, y] = plot.at(farthest ?? corners[2]).map((n) => Math.round(n));
  const style = {
    x,
    y: y + 6,
    "text-anchor": x > 0 ? "end" : "start",
    class: "halo forbidden-words",
  };
  plot.over.push(["text", style, farthest ? "not physical" : "all of this is physical"]);
  for (let k = 0; k < 120; k += 10) plot.ink.push([x - Math.sign(x) * k, y]);
  nameOrbit(view, 0.1);
  if (!stretch?.isBounded || numbers[spec.value] !== view.restingValue) return;
  const axis = spec.isSum ? 0 : 1;
  const [low, high] = stretch.ends.map((end) => end[axis]).sort((a, b) => a - b);
  const factor = spec.axes[axis].degrees || 1;
  const grain = 10 ** Math.floor(Math.log10((factor * plot.frame.half[axis]) / 30));
  const [from, to] = [low, high].map((x) =>
    tickText(spec.axes[axis], grain * Math.round((factor * x) / grain)),
  );
  const allowed = view.orbit.filter((point) => low < point[axis] && point[axis] < high);
  const ends = stretch.ends.toSorted((a, b) => a[axis] - b[axis]);
  const line = [ends[0], ...allowed.sort((a, b) => a[axis] - b[axis]), ends[1]];
  plot.line(line, { class: "allowed" });
  const text = from === to ? `only ${from} is physical` : `physical: ${from} to ${to}`;
  plot.label(line[line.length >> 1], view.value < 0 ? [-1, 1] : [1, -1], {
    text,
    note: spec.axes[axis].name,
    size: 21,
    colour: view.colours[axis],
    rank: 0,
  });
}

/**
 * @param {number[]} point
 * @param {number[][]} polygon
 */
function isInside([x, y], polygon) {
  const crossings = polygon.filter(([u, v], i) => {
    const [s, t] = polygon[(i + 1) % polygon.length];
    return v > y !== t > y && x < u + ((y - v) * (s - u)) / (t - v);
  });
  return crossings.length % 2 === 1;
}

/** @type {(view: View, layer: FitsLayer) => void} */
function fits(view, { clouds }) {
  const { plot, spec, numbers } = view;
  if (numbers[spec.value] !== view.restingValue) return;
  const [x, y] = view.value < 0 ? [-HALF + 22, HALF - 50] : [HALF - 165, -HALF + 28];
  clouds.forEach(({ shots, points }, i) => {
    const style = { r: i ? 4 : 6, class: i ? "many" : "few" };
    for (const point of points.filter((point) => plot.holds(point))) {
      const [cx, cy] = plot.at(point).map((n) => n.toFixed(1));
      plot.over.push(["circle", { cx, cy, ...style }]);
      plot.keepClear([point]);
    }
    const place = { x: x + 14, y: y + 26 * i + 6, "text-anchor": "start", "font-size": 18 };
    plot.over.push(
      ["circle", { cx: x, cy: y + 26 * i, ...style }],
      ["text", { ...place, class: "plain halo" }, `${shots.toLocaleString("en")} shots`],
    );
    for (let k = 0; k < 150; k += 10) plot.ink.push([x + k, y + 26 * i]);
  });
}
