/**
 * The device picture, as fogi_ui/stage/panels/device.py describes it.
 *
 * Shapes are given in the *body*: the magnified device at zero gauge. `gauge` maps the body into the
 * fixed coordinates. Labels are true values; those of angles are in degrees.
 *
 * @import { Featured, Readout, Vector } from "../../runtime/types.js"
 *
 * @typedef {object} GateSpec
 * @property {Vector} target Its ideal axis, which is zero for an idle.
 * @property {number} angle Its ideal angle, in radians.
 * @property {number} reach The length of its arrow.
 * @property {number[]} axis
 * @property {number[]} image The map (t | A) by which its error moves the ball.
 * @property {number} drawnExcess The magnified radians by which it turns too far.
 * @property {number} excess
 * @property {number} off The angle between its axis and the target's.
 *
 * @typedef {object} RulerSpec The measurement, read for its first outcome.
 * @property {Vector} target
 * @property {number} off
 * @property {number} length Its contrast, as a share of the target's.
 * @property {number[]} effects Each outcome's direction.
 * @property {string[]} outcomes
 * @property {number[]} ends How far along the ruler its two end planes lie.
 * @property {number[]} chances The chances on those planes.
 * @property {number} longest An end beyond this is not drawn.
 *
 * @typedef {{gate: string, narrowings: Vector[], shift: Vector}} Probe
 * @typedef {Readout & {name: string}} Named
 * @typedef {Named & {drawing: "wedge", angle: number, excess: number}} WedgeMark
 * @typedef {Named & {drawing: "ring", about: Vector}} RingMark
 * @typedef {Named & {drawing: "gap"}} GapMark
 * @typedef {Named & {drawing: "arrows", probes: Probe[]}} ArrowsMark
 * @typedef {WedgeMark | RingMark | GapMark | ArrowsMark} Mark The drawing of one FOGI property.
 *
 * @typedef {object} DeviceSpec
 * @property {string} camera The name of a view, or two angles.
 * @property {{gates: number, spam: number}} lens The factors by which errors are drawn.
 * @property {number} extent How far from the origin anything is drawn, in radii.
 * @property {number[]} gauge
 * @property {Record<string, GateSpec>} gates
 * @property {{target: Vector, off: number, length: number, chance: number}} state
 * @property {RulerSpec} ruler
 * @property {{name: string, steps: {gate: string, angle: number}[], path: number[], chance: number}} circuit
 * @property {Featured} featured
 * @property {Mark[]} marks
 */

export {};
