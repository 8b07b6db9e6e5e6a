/**
 * The drawings of FOGI properties: what is measured within the device, always in one colour.
 * @import { Vector } from "../../runtime/types.js"
 * @import { Sketch } from "./sketch.js"
 * @import { DeviceSpec, GapMark, ArrowsMark, Mark, RingMark, WedgeMark } from "./types.js"
 */

import { formatFirstOrder } from "../../drawing/format.js";
import { featuredIds } from "../../runtime/numbers.js";
import { ORIGIN } from "../../drawing/shapes.js";
import {
  across,
  arcBetween,
  between,
  chunks,
  composed,
  inner,
  length,
  mapped,
  minus,
  plus,
  times,
  turned,
  unit,
} from "../../drawing/vectors.js";
import { ring, rulerOf, shortened, stateOf, tipOf } from "./body.js";
import { PAINT } from "./sketch.js";

const MOST_MARKS = 5;

const FILL = { fill: PAINT.invariant, opacity: 0.27 };
const EDGE = { stroke: PAINT.invariant, "stroke-width": 4.5, "stroke-linecap": "round" };

/**
 * The properties that a scene is about or, if there are none, the angle between two axes.
 * @param {DeviceSpec} spec
 * @param {string} slider The one that was last used.
 * @param {boolean} hasSection Whether the cross-section is there to show squeezes and shifts.
 */
export function featuredMarks({ marks, featured }, slider, hasSection) {
  const chosen = featuredIds(featured, slider).flatMap((id) =>
    marks.filter((mark) => mark.id === id),
  );
  // The arrows of two properties could not be told apart, so at most one has them.
  const first = hasSection ? undefined : chosen.find(({ drawing }) => drawing === "arrows");
  const clear = chosen.filter((mark) => mark.drawing !== "arrows" || mark === first);
  if (clear.length > 0) return clear.slice(0, MOST_MARKS);
  return marks.filter(({ drawing }) => drawing === "wedge").slice(0, 1);
}

/**
 * @param {Sketch} sketch
 * @param {Mark} mark
 * @param {number} index Among the marks on show.
 */
export function drawMark(sketch, mark, index) {
  switch (mark.drawing) {
    case "wedge":
      return wedge(sketch, mark, 0.42 + 0.1 * index);
    case "ring":
      return turn(sketch, mark);
    case "gap":
      return gap(sketch);
    case "arrows":
      return arrows(sketch, mark);
  }
}

/**
 * @param {Sketch} sketch
 * @param {Vector} point
 * @param {string} text
 * @param {string} note
 * @param {Vector} [from]
 */
function caption(sketch, point, text, note, from) {
  sketch.label(
    point,
    { text, note, size: text.length > 8 ? 24 : 32, colour: PAINT.words, rank: 1 },
    from,
  );
}

/**
 * The angle between two gates' axes.
 * @param {Sketch} sketch
 * @param {WedgeMark} mark
 * @param {number} radius
 */
function wedge(sketch, { operations, angle, excess }, radius) {
  const [first, second] = operations.map((name) => sketch.read(sketch.spec.gates[name].axis));
  const rim = arcBetween(first, second).map((point) =>
    sketch.placed(times(angle < 20 ? 0.8 : radius, point)),
  );
  sketch.patch([sketch.centre, ...rim], FILL);
  sketch.line(rim, EDGE);
  sketch.keepClear(rim);
  const middle = between(rim[(rim.length - 1) >> 1], rim[rim.length >> 1], 0.5);
  caption(
    sketch,
    middle,
    sketch.angle(angle + sketch.numbers[excess]),
    `should be ${sketch.angle(angle)}`,
  );
}

/**
 * The angle that a gate turns by, about its own axis, with the wedge by which it turns too far.
 * @param {Sketch} sketch
 * @param {RingMark} mark
 */
function turn(sketch, { operations: [name], about }) {
  const { axis: places, angle, excess, drawnExcess } = sketch.spec.gates[name];
  const axis = length(sketch.read(places)) ? sketch.read(places) : about;
  const [hub, radius, over] = [times(0.8, axis), 0.34, sketch.numbers[drawnExcess]];
  const start = turned(across(axis), axis, -angle);
  /** @type {(sweep: number, from?: Vector) => Vector[]} */
  const arc = (sweep, from = start) => ring(hub, axis, radius, sweep, from).map(sketch.placed);
  const [centre, wanted, extra] = [sketch.placed(hub), arc(angle), arc(over, across(axis))];
  const colour = sketch.colours[name];
  sketch.patch(arc(2 * Math.PI), {
    fill: PAINT.paper,
    "fill-opacity": 0.45,
    stroke: colour,
    "stroke-opacity": 0.4,
  });
  sketch.patch([centre, ...wanted], {
    fill: colour,
    "fill-opacity": 0.18,
    stroke: colour,
    "stroke-width": 1.6,
  });
  if (angle) {
    sketch.arrow(wanted[wanted.length - 5] ?? wanted[0], wanted[wanted.length - 1], colour, 4);
  }
  sketch.patch([centre, ...extra], { ...FILL, opacity: 0.7 });
  sketch.line([...extra, centre], { ...EDGE, "stroke-width": 3 });
  sketch.keepClear([...wanted, ...extra, centre]);
  const ideal = (180 * angle) / Math.PI;
  caption(
    sketch,
    extra[extra.length >> 1],
    sketch.angle(ideal + sketch.numbers[excess]),
    `${shortened(name)} should turn ${sketch.angle(ideal)}`,
    centre,
  );
}

/**
 * How far short of its place on the ruler the state falls, when it is measured at once.
 * @param {Sketch} sketch
 */
function gap(sketch) {
  const { axis, ends } = rulerOf(sketch);
  const { state, ruler } = sketch.spec;
  const share = (1 + inner(state.target, ruler.target)) / 2;
  const height = Math.max(
    -ruler.longest,
    Math.min(ruler.longest, ends[0] + share * (ends[1] - ends[0])),
  );
  const [point, foot, wanted] = [
    stateOf(sketch),
    times(inner(stateOf(sketch), axis), axis),
    times(height, axis),
  ].map(sketch.placed);
  sketch.line([point, foot], {
    stroke: PAINT.invariant,
    "stroke-width": 2,
    "stroke-dasharray": "5 4",
  });
  sketch.line([foot, wanted], { ...EDGE, "stroke-width": 11, "stroke-linecap": "butt" });
  sketch.patch(ring(times(inner(stateOf(sketch), axis), axis), axis, 0.2).map(sketch.placed), {
    ...FILL,
    opacity: 1,
    "fill-opacity": 0.25,
    stroke: PAINT.invariant,
    "stroke-width": 2,
  });
  const side = plus(foot, times(0.2, sketch.camera.axes.right));
  caption(
    sketch,
    minus(foot, minus(side, foot)),
    sketch.chance(state.chance),
    "with no gates",
    plus(side, times(0.2, sketch.camera.axes.up)),
  );
}

/**
 * Arrows for what the property reads off each gate's error: where it narrows the ball, or which way
 * it shifts it. Operations that are only compared with one another are tied together.
 * @param {Sketch} sketch
 * @param {ArrowsMark} mark
 */
function arrows(sketch, { name, operations, probes, at, doubt = 0, degrees = 0 }) {
  /** @type {Vector[]} */
  const spots = [];
  for (const { gate, narrowings, shift } of probes) {
    const image = composed(sketch.gauge, chunks(sketch.read(sketch.spec.gates[gate].image), 4));
    for (const direction of narrowings.flatMap((way) => [way, times(-1, way)])) {
      const from = sketch.placed(times(1.12, direction));
      sketch.arrow(from, mapped(image, direction), PAINT.invariant, 4.5);
      spots.push(from);
    }
    if (!length(shift)) continue;
    const middle = mapped(image, ORIGIN);
    const way = unit(minus(sketch.placed(shift), sketch.centre));
    const end = plus(sketch.centre, times(inner(minus(middle, sketch.centre), way), way));
    sketch.line([sketch.placed(times(-0.5, shift)), sketch.placed(times(0.5, shift))], {
      stroke: PAINT.invariant,
      "stroke-width": 2,
      "stroke-dasharray": "5 4",
    });
    sketch.line([sketch.centre, end], { ...EDGE, "stroke-width": 11 });
    sketch.dot(middle, 6, sketch.colours[gate]);
    spots.push(sketch.placed(times(0.5, shift)));
  }
  if (operations.some((operation) => !probes.some(({ gate }) => gate === operation))) {
    const { axis } = rulerOf(sketch);
    const ends = operations.map((operation) =>
      operation === "rho"
        ? sketch.placed(stateOf(sketch))
        : operation === "M"
          ? sketch.placed(times(-1, axis))
          : tipOf(sketch, operation),
    );
    sketch.patch(ends, {
      ...FILL,
      "fill-opacity": 0.12,
      opacity: 1,
      ...EDGE,
      "stroke-width": 2.5,
      "stroke-dasharray": "2 6",
    });
    spots.unshift(between(ends[0], ends[ends.length - 1], 0.5));
  }
  const outermost = spots.reduce(
    (a, b) => (sketch.camera.project(b)[1] < sketch.camera.project(a)[1] - 1 ? b : a),
    spots[0] ?? sketch.centre,
  );
  caption(
    sketch,
    outermost,
    formatFirstOrder(sketch.numbers[at], doubt, degrees),
    shortened(name, 34),
  );
}
