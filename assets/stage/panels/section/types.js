/**
 * The cross-section, as fogi_ui/stage/panels/section.py describes it.
 *
 * A map is the six entries of (t | A), row after row. It takes the rim of the cut, in coordinates
 * that point right and up, to its magnified image. Labels are true values.
 *
 * @import { Featured, Readout, Vector } from "../../runtime/types.js"
 *
 * @typedef {{words: string, at: number, unit: "change" | "share" | "angle"}} Fact A number, which
 *   stands for the “{}” in its words.
 *
 * @typedef {object} DiscSpec One gate's error on one cut.
 * @property {string} gate
 * @property {"across" | "along" | "idle"} kind How the cut lies against the gate's axis.
 * @property {string} where The same in words.
 * @property {string[]} sides The coordinates that point right and up; "" for a skew direction.
 * @property {Vector} axis The gate's axis, if it lies in the cut.
 * @property {number} angle The radians by which the gate turns the cut, anticlockwise.
 * @property {number[]} image The map of the error, in the present gauge.
 * @property {number[]} mean The map of its mean over many repeats, which no gauge changes.
 * @property {number[]} radii The least and the greatest distance of each image from the centre.
 * @property {number} nearest The least of those on any gauge slider.
 * @property {number} farthest The greatest.
 * @property {boolean} isCentred No slider moves the image off the centre.
 * @property {boolean} isRotated The error has a rotation that is worth a label.
 * @property {Fact[][]} moving Lines of numbers that depend on the gauge.
 * @property {Fact[][]} steady Lines of numbers that do not.
 * @property {string[]} why The lines of a sentence that says why.
 *
 * @typedef {object} SectionSpec
 * @property {DiscSpec[]} discs
 * @property {string[]} leftOut The faulty gates that there is no room for.
 * @property {{factor: number, most: number}} lens The factor by which errors are drawn, and its limit.
 * @property {boolean} isTurned Each image is also drawn as its gate turns it.
 * @property {string[]} named The cuts that the option names.
 * @property {Featured} featured
 * @property {(Readout & {name: string, sector: string})[]} properties
 *
 * @typedef {object} Cell The place of one disc and its words, in SVG units.
 * @property {Vector} centre
 * @property {number} radius That of the rim.
 * @property {Vector} title The middle of the top of the words above the disc.
 * @property {Vector} words The middle of the top of the words beneath or beside it.
 * @property {number} width The room for a line of them.
 */

export {};
