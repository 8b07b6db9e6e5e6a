/**
 * What each kind of sphere shows.
 * @import { CircuitFigure, Numbers, GateFigure, Shape, SpamFigure, Vector } from "../runtime/types.js"
 * @import { Camera } from "../drawing/camera.js"
 *
 * @typedef {object} Easel What a figure is drawn with.
 * @property {Camera} camera
 * @property {Numbers} numbers
 * @property {Record<string, string>} colours
 * @property {string} shading The id of its radial gradient.
 * @property {number} progress The share of the circuit that has been played.
 */

import { pick } from "../runtime/numbers.js";
import {
  ORIGIN,
  arrow,
  axisLabels,
  curvesInDepth,
  ellipsoid,
  globe,
  label,
  pathArcs,
  plumbLine,
  spot,
  through,
} from "../drawing/shapes.js";
import { chunks, inner, mapped, times } from "../drawing/vectors.js";

const AXIS_LENGTH = 1.25;

/**
 * The error channel's ellipsoid, with the target's axis dashed and the actual axis as an arrow.
 * @param {GateFigure} figure
 * @param {Easel} easel
 * @returns {Shape[]}
 */
export function gateSphere(figure, { camera, numbers, colours, shading }) {
  const colour = colours[figure.operations[0]];
  const [target, actual] = [figure.target, pick(numbers, figure.axis)].map((axis) =>
    times(AXIS_LENGTH, axis),
  );
  return [
    ...globe(camera),
    ...ellipsoid(camera, chunks(pick(numbers, figure.ellipsoid), 4), colour, shading),
    ["path", { d: `${through(camera, [ORIGIN, target, actual])}z`, fill: colour, opacity: 0.35 }],
    plumbLine(camera, actual, colour),
    ["path", { d: through(camera, [times(-1, target), target]), class: "target" }],
    ...arrow(camera, ORIGIN, actual, colour),
    ...axisLabels(camera, figure.target),
  ];
}

/**
 * The state's vector, and each effect as an arrow whose ends are its offset ± its length.
 * @param {SpamFigure} figure
 * @param {Easel} easel
 * @returns {Shape[]}
 */
export function spamSphere(figure, { camera, numbers, colours }) {
  const state = pick(numbers, figure.state);
  const effects = chunks(pick(numbers, figure.effects), 4);
  const readouts = effects.flatMap(([offset, ...axis], outcome) => {
    const tip = times(1 + offset / (Math.hypot(...axis) || 1), axis);
    const name = label(
      camera,
      tip,
      `M${"₀₁₂₃₄₅₆₇₈₉"[outcome] ?? ""}`,
      { fill: colours.M, class: "name", dx: 22 },
      0,
    );
    return [readoutBar(camera, tip, colours.M), name];
  });
  return [
    ...globe(camera),
    ...readouts,
    spot(camera, figure.target, 6, { class: "target" }),
    plumbLine(camera, state, colours.rho),
    ...arrow(camera, ORIGIN, state, colours.rho),
    label(camera, state, "ρ", { fill: colours.rho, class: "name", dx: -17 }, -8),
    ...axisLabels(camera),
  ];
}

/**
 * @param {Camera} camera
 * @param {Vector} tip
 * @param {string} colour
 * @returns {Shape}
 */
function readoutBar(camera, tip, colour) {
  return [
    "path",
    { d: through(camera, [ORIGIN, tip]), stroke: colour, "stroke-width": 13, opacity: 0.45 },
  ];
}

/**
 * The circuit's path at zero gauge, in grey, and in the present gauge, each with its readout axis.
 * @param {CircuitFigure} figure
 * @param {Easel} easel
 * @returns {Shape[]}
 */
export function circuitSphere(figure, { camera, numbers, colours, progress }) {
  const stops = chunks(pick(numbers, figure.path), 3);
  const gauge = chunks(pick(numbers, figure.gauge), 4);
  const arcs = pathArcs(stops, figure.steps, progress);
  const end = arcs.at(-1)?.at(-1) ?? stops[0];
  const [before, now] = figure.readouts.map((places) => pick(numbers, places).slice(1));
  /** @param {Vector} point */
  const regauged = (point) => mapped(gauge, point);
  const gates = [...new Set(figure.steps.map((step) => step.gate))];
  return [
    ...globe(camera),
    ...reading(camera, before, end, colours.M),
    ...reading(camera, now, regauged(end), figure.colour),
    ...curvesInDepth(camera, arcs, { class: "ghost-path" }),
    ...gates.flatMap((gate) => {
      const own = arcs.filter((_, i) => figure.steps[i].gate === gate);
      return curvesInDepth(camera, own, { stroke: colours[gate], "stroke-width": 3.5 }, regauged);
    }),
    spot(camera, regauged(stops[0]), 4.5, { fill: colours.rho }),
    spot(camera, end, 6, { class: "ghost-end" }),
    spot(camera, regauged(end), 5.5, { fill: figure.colour }),
    ...axisLabels(camera),
  ];
}

/**
 * A readout axis, and the dashed line by which a point is read off it.
 * @param {Camera} camera
 * @param {Vector} axis
 * @param {Vector} point
 * @param {string} colour
 * @returns {Shape[]}
 */
function reading(camera, axis, point, colour) {
  const foot = times(inner(axis, point) / (inner(axis, axis) || 1), axis);
  return [
    ["path", { d: through(camera, [times(-1, axis), axis]), stroke: colour, "stroke-width": 1.8 }],
    ["path", { d: through(camera, [point, foot]), stroke: colour, class: "plumb" }],
  ];
}
