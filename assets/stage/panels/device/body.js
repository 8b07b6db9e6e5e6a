/**
 * The fixed coordinates, and the parts of the device: its ball, gates, state, ruler and circuit.
 * @import { Vector } from "../../runtime/types.js"
 * @import { Sketch } from "./sketch.js"
 */

import { decimalsAt, formatShort, raised } from "../../drawing/format.js";
import {
  GREAT_CIRCLES,
  UNIT_VECTORS,
  curvesInDepth,
  pathArcs,
  silhouette,
  through,
} from "../../drawing/shapes.js";
import {
  across,
  angleBetween,
  arcAbout,
  arcBetween,
  between,
  chunks,
  inner,
  length,
  minus,
  plus,
  times,
  unit,
} from "../../drawing/vectors.js";
import { FAINT, PAINT } from "./sketch.js";

export const AXIS_REACH = 1.24;
const FADED = 0.3;
const DISC = 0.2;
const LONGEST_NAME = 12;

/** Two directions that are drawn closer than this, in radians, count as one. */
const UNSEEN = 0.002;

/** @type {(name: string, most?: number) => string} */
export const shortened = (name, most = LONGEST_NAME) =>
  name.length > most ? `${name.slice(0, most - 1)}…` : name;

/** @param {Sketch} sketch */
export function coordinates(sketch) {
  sketch.shapes.push(["circle", { r: sketch.camera.radius, class: "coordinate outline" }]);
  UNIT_VECTORS.forEach((axis, i) => {
    const end = times(AXIS_REACH, axis);
    sketch.line([times(-1, axis), end], { class: "coordinate" });
    sketch.keepClear([times(-1, axis), end]);
    sketch.label(
      end,
      { text: "XYZ"[i], size: 20, colour: PAINT.muted, isPlain: true, rank: 0 },
      [0, 0, 0],
    );
  });
}

/**
 * @param {Sketch} sketch
 * @param {string} shading The id of a radial gradient.
 */
export function ball(sketch, shading) {
  const { camera, gauge, placed } = sketch;
  const { outline, facing } = silhouette(camera, gauge);
  sketch.shapes.push(["circle", { ...outline, fill: `url(#${shading})`, class: "skin" }]);
  sketch.patch(GREAT_CIRCLES[0].map(placed), { class: "equator" });
  sketch.shapes.push(...curvesInDepth(camera, GREAT_CIRCLES, { class: "seam" }, placed, facing));
  const rim = ring([0, 0, 0], unit(facing), 1);
  for (const curve of [rim, ...GREAT_CIRCLES]) sketch.keepClear(curve.map(placed), FAINT);
}

/**
 * A circle of the body.
 * @param {Vector} centre
 * @param {Vector} axis A unit vector.
 * @param {number} radius
 */
export function ring(centre, axis, radius, angle = 2 * Math.PI, start = across(axis)) {
  return arcAbout(times(radius, start), axis, angle).map((point) => plus(centre, point));
}

/**
 * What is measured against the coordinates: a faint wedge from where something should point.
 * @param {Sketch} sketch
 * @param {Vector} target
 * @param {Vector} tip
 * @param {string} colour
 */
function blame(sketch, target, tip, colour) {
  const { centre } = sketch;
  const actual = minus(tip, centre);
  if (!length(target) || angleBetween(target, actual) < UNSEEN) return;
  const rim = arcBetween(target, actual).map((point) =>
    plus(centre, times(0.86 * length(actual), point)),
  );
  sketch.patch([centre, ...rim], { fill: colour, opacity: 0.2 });
  sketch.line([centre, ...rim], { stroke: colour, "stroke-width": 1.4, opacity: 0.75 });
  sketch.keepClear([centre, ...rim]);
}

/**
 * The tip of a gate's arrow, in the coordinates.
 * @param {Sketch} sketch
 * @param {string} name
 */
export function tipOf(sketch, name) {
  const { axis, reach } = sketch.spec.gates[name];
  return sketch.placed(times(reach, sketch.read(axis)));
}

/**
 * The wedges by which gates miss their targets. They lie under everything bold.
 * @param {Sketch} sketch
 * @param {string[]} names
 */
export function gateBlame(sketch, names) {
  for (const name of names) {
    blame(sketch, sketch.spec.gates[name].target, tipOf(sketch, name), sketch.colours[name]);
  }
}

/**
 * @param {Sketch} sketch
 * @param {string} name
 * @param {boolean} isBold
 * @param {boolean} canBeDragged
 */
export function gate(sketch, name, isBold, canBeDragged) {
  const { centre, numbers, camera } = sketch;
  const [{ angle, off }, colour, tip] = [
    sketch.spec.gates[name],
    sketch.colours[name],
    tipOf(sketch, name),
  ];
  const opacity = isBold ? 1 : FADED;
  const hasAxis = length(minus(tip, centre)) > 0;
  if (hasAxis) sketch.arrow(centre, tip, colour, isBold ? 6 : 4, opacity);
  // An arrow that points at the viewer, or an idle, would otherwise vanish.
  if (length(minus(camera.project(tip), camera.project(centre))) < 14) {
    sketch.dot(tip, 7, colour, opacity);
  }
  if (canBeDragged) {
    sketch.line([between(centre, tip, 0.4), tip], { class: "handle", "data-gate": name });
  }
  const miss = sketch.angle(numbers[off]);
  const note = !angle
    ? hasAxis
      ? "an idle's stray axis"
      : "idle"
    : miss === "0°"
      ? "axis on target"
      : `axis ${miss} off`;
  sketch.label(tip, {
    text: shortened(name),
    note: isBold ? note : "",
    size: isBold ? 26 : 18,
    colour,
    opacity: isBold ? 1 : 0.6,
    rank: isBold ? 2 : 6,
  });
}

/**
 * The line of the ruler in the body: its direction, and how far along it the end planes lie.
 * @param {Sketch} sketch
 */
export function rulerOf(sketch) {
  const { effects, ends } = sketch.spec.ruler;
  return { axis: unit(sketch.read(effects).slice(0, 3)), ends: sketch.read(ends) };
}

/**
 * How the state or the measurement differs from its target, in words.
 * @param {Sketch} sketch
 * @param {number} degrees
 * @param {number} excess The share by which it is too large.
 * @param {[string, string]} words For too small, and too large.
 */
function misses(sketch, degrees, excess, words) {
  const percent = formatShort(Math.abs(100 * excess), decimalsAt(1, sketch.lens.spam));
  return [`${sketch.angle(degrees)} off`, `${percent}% too ${excess > 0 ? words[1] : words[0]}`]
    .filter((miss) => !/^0[°%]/.test(miss))
    .join(", ");
}

/**
 * The measurement: a ruler between the planes of its least and greatest chance.
 * @param {Sketch} sketch
 * @param {boolean} isBold
 */
export function ruler(sketch, isBold) {
  const { target, off, length: contrast, effects, outcomes, chances, longest } = sketch.spec.ruler;
  const { axis, ends } = rulerOf(sketch);
  const [colour, opacity] = [sketch.colours.M, isBold ? 1 : FADED];
  /** @type {(height: number) => Vector} */
  const at = (height) => times(Math.max(-longest, Math.min(longest, height)), axis);
  const shaft = ends.map((end) => sketch.placed(at(end)));
  const isComparable = isBold && sketch.lens.spam === sketch.lens.gates;
  if (isComparable) blame(sketch, times(-1, target), shaft[0], colour);
  const ticks = Array.from({ length: 9 }, (_, k) => ends[0] + ((k + 1) * (ends[1] - ends[0])) / 10);
  const rings = ticks.map((height, k) =>
    Math.abs(height) < longest
      ? through(sketch.camera, ring(at(height), axis, k === 4 ? 0.055 : 0.025).map(sketch.placed))
      : "",
  );
  sketch.shapes.push([
    "path",
    { d: rings.join(""), fill: "none", stroke: colour, "stroke-width": 1.2, opacity },
  ]);
  sketch.line(shaft, { stroke: colour, "stroke-width": 2.6, opacity });
  sketch.keepClear(shaft);
  const landing = sketch.placed(sketch.read(sketch.spec.circuit.path.slice(-3)));
  /** @type {(point: Vector) => number} */
  const seenAcross = (point) => sketch.camera.project(point)[0];
  const [bottom, top] = shaft.map((end) => sketch.camera.project(end));
  const isEndOn = Math.hypot(top[0] - bottom[0], top[1] - bottom[1]) < DISC * sketch.camera.radius;
  ends.forEach((end, i) => {
    if (Math.abs(end) > longest) return;
    const disc = ring(at(end), axis, DISC).map(sketch.placed);
    sketch.patch(disc, {
      fill: colour,
      "fill-opacity": 0.22,
      stroke: colour,
      "stroke-width": 1.3,
      opacity,
    });
    if (!isBold) return;
    const faults = isComparable
      ? misses(sketch, sketch.numbers[off], sketch.numbers[contrast] - 1, ["weak", "strong"])
      : "";
    // Seen from its end, the rod has no top and bottom to name.
    if (isEndOn && (i > 0 || !faults)) return;
    const note = i ? "" : `measurement${faults && ", "}${faults}`;
    // The label keeps to the side on which the circuit does not end, since that has a chance too.
    const side = i && seenAcross(landing) > seenAcross(shaft[i]) ? -1 : 1;
    const edge = disc.reduce((a, b) => (side * seenAcross(a) > side * seenAcross(b) ? a : b));
    sketch.keepClear(disc);
    sketch.label(
      edge,
      {
        text: `p = ${formatShort(chances[i], 2)}`,
        note,
        size: 17,
        colour: PAINT.muted,
        isPlain: true,
        rank: 4,
      },
      shaft[i],
    );
  });
  if (outcomes.length < 3) return;
  chunks(sketch.read(effects), 3)
    .slice(1)
    .forEach((direction, k) => {
      const tip = sketch.placed(direction);
      sketch.line([sketch.centre, tip], { stroke: colour, "stroke-width": 1.6, opacity });
      sketch.keepClear([sketch.centre, tip]);
      sketch.dot(tip, 4, colour, opacity);
      if (isBold) {
        sketch.label(tip, {
          text: `outcome ${outcomes[k + 1]}`,
          size: 16,
          colour: PAINT.muted,
          isPlain: true,
          rank: 5,
        });
      }
    });
}

/**
 * The prepared state, in the body.
 * @param {Sketch} sketch
 */
export function stateOf(sketch) {
  return sketch.read(sketch.spec.circuit.path.slice(0, 3));
}

/**
 * @param {Sketch} sketch
 * @param {boolean} isBold
 */
export function state(sketch, isBold) {
  const { target, off, length: size } = sketch.spec.state;
  const [point, colour, { lens, numbers }] = [
    sketch.placed(stateOf(sketch)),
    sketch.colours.rho,
    sketch,
  ];
  let note = "";
  if (isBold && lens.spam === lens.gates && length(minus(point, target)) > UNSEEN) {
    sketch.line([target, point], { stroke: colour, "stroke-width": 2, opacity: 0.6 });
    sketch.shapes.push([
      "circle",
      {
        ...centred(sketch, target),
        r: 7,
        fill: "none",
        stroke: colour,
        "stroke-dasharray": "3 2.5",
      },
    ]);
    sketch.keepClear([target, point]);
    note = misses(sketch, numbers[off], numbers[size] - length(target), ["short", "long"]);
  }
  sketch.dot(point, 9, colour, isBold ? 1 : FADED);
  sketch.label(
    point,
    { text: "state ρ", note, size: isBold ? 21 : 17, colour, opacity: isBold ? 1 : 0.6, rank: 3 },
    minus(point, plus(sketch.camera.axes.right, times(0.4, sketch.camera.axes.up))),
  );
}

/**
 * @param {Sketch} sketch
 * @param {Vector} point
 */
function centred(sketch, point) {
  const [cx, cy] = sketch.camera.project(point).map((x) => x.toFixed(1));
  return { cx, cy };
}

/**
 * The circuit's path, and the place on the ruler at which it lands.
 * @param {Sketch} sketch
 * @param {number} progress
 */
export function circuit(sketch, progress) {
  const { name, steps, path, chance } = sketch.spec.circuit;
  const stops = chunks(sketch.read(path), 3);
  const drawn = steps.map((step) => ({
    ...step,
    axis: sketch.read(sketch.spec.gates[step.gate].axis),
  }));
  const arcs = pathArcs(stops, drawn, progress);
  for (const gate of new Set(steps.map((step) => step.gate))) {
    const d = arcs
      .map((arc, i) =>
        steps[i].gate === gate ? through(sketch.camera, arc.map(sketch.placed)) : "",
      )
      .join("");
    sketch.shapes.push([
      "path",
      { d, fill: "none", stroke: sketch.colours[gate], "stroke-width": 2.6, opacity: 0.75 },
    ]);
  }
  for (const arc of arcs.slice(-6)) sketch.keepClear(arc.map(sketch.placed));
  const end = arcs.at(-1)?.at(-1) ?? stops[0];
  const { axis } = rulerOf(sketch);
  const [point, foot] = [end, times(inner(axis, end), axis)].map(sketch.placed);
  sketch.line([point, foot], {
    stroke: PAINT.invariant,
    "stroke-width": 2.2,
    "stroke-dasharray": "6 4",
  });
  sketch.keepClear([point, foot]);
  sketch.dot(foot, 5.5, PAINT.invariant);
  sketch.dot(point, 8, PAINT.invariant);
  if (progress === 1) {
    sketch.label(
      point,
      {
        text: sketch.chance(chance),
        note: `after ${shortened(raised(name), 20)}`,
        size: 23,
        colour: PAINT.words,
        rank: 1,
      },
      foot,
    );
  }
}
