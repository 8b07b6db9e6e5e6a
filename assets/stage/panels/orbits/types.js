/**
 * The orbit map, as fogi_ui/stage/panels/orbits.py describes it. Points are pairs of shares, in the
 * unit of the property's formula.
 *
 * @import { Vector } from "../../runtime/types.js"
 *
 * @typedef {{name: string, operation: string, degrees: number}} Axis
 * @typedef {{centre: Vector, half: Vector}} Frame The part of the plane that is drawn.
 * @typedef {{settings: number[], setting: number}} Dial A layer's own slider.
 *
 * @typedef {{level: number, points: Vector[]}} Contour
 * @typedef {{kind: "fidelity", name: string, at: number, contours: Contour[]}} FidelityLayer
 * @typedef {Dial & {kind: "fixing", nearest: Vector[]}} FixingLayer
 *   For each weight, the nearest point on the line whose value is 1.
 * @typedef {Dial & {kind: "zoom"}} ZoomLayer
 * @typedef {{ends: Vector[], isBounded: boolean}} Stretch The physical part of the orbit.
 * @typedef {{kind: "physical", outline: Vector[], stretch: Stretch | null}} PhysicalLayer
 * @typedef {{kind: "fits", clouds: {shots: number, points: Vector[]}[], fault: string}} FitsLayer
 * @typedef {{kind: "lines"} | FidelityLayer | FixingLayer | ZoomLayer | PhysicalLayer | FitsLayer} Layer
 *
 * @typedef {object} OrbitsSpec
 * @property {string} property
 * @property {string} key Scenes with the same key share a frame, as long as it suits them.
 * @property {boolean} isSum The shares add up to the property. Otherwise the first is the property.
 * @property {Axis[]} axes
 * @property {Frame} frame
 * @property {number} value The property's, to first order.
 * @property {number} errorBar Its standard error, if a fit has measured it; or else 0.
 * @property {number[]} point The description.
 * @property {number[]} home The description at zero gauge.
 * @property {number[]} [orbit] The exact orbit: x, y, x, y and so on. The point is then exact too.
 * @property {Layer} layer
 */

export {};
