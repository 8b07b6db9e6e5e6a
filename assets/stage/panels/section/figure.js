/**
 * The whole cross-section in one frame: its discs with their words, and the lines at its foot.
 * @import { Numbers, Scene, Shape } from "../../runtime/types.js"
 * @import { Widths } from "../../drawing/labels.js"
 * @import { Line, Style } from "./words.js"
 * @import { SectionSpec } from "./types.js"
 *
 * @typedef {SectionSpec["properties"][number]} Property
 *
 * @typedef {object} Look What the reader has chosen, and the room that there is.
 * @property {{w: number, h: number}} frame
 * @property {Widths} widths
 * @property {boolean} isGauged Whether the scene has a gauge slider.
 * @property {boolean} isInLesson
 * @property {number} turned How much of its gate's turn a copy of each image has made.
 * @property {Property} [shared] One of several gates, which the scene is about.
 * @property {Property} [pointed]
 * @property {string[]} [lit] The operations of the row that is pointed at. Other gates are faded.
 */

import { formatFirstOrder } from "../../drawing/format.js";
import { cellsOf } from "./cells.js";
import { MUTED, discShapes } from "./disc.js";
import { GREEN_WORDS, canHoldWords, heightOf, legend, setLines, wordsOf } from "./words.js";

const LEGEND_HEIGHT = 32;

/** Words inside a disc take this share of its free width, and need at least this many units. */
const INSIDE = { share: 0.86, least: 92 };

/**
 * @param {Scene} scene
 * @param {SectionSpec} spec
 * @param {Numbers} numbers
 * @param {Look} look
 */
export function figure(scene, { discs, lens }, numbers, look) {
  const { frame, widths, isGauged, pointed } = look;
  const colours = discs.map(({ gate }) => scene.colours[gate]);
  const hasTurningGates = discs.some(({ kind }) => kind !== "idle");
  // With no gauge and no turn, there is nothing for the green to stand apart from.
  const hasGreen = isGauged || hasTurningGates;
  const isCrowded = discs.length > 3;
  // Beside a lesson, its words give the reasons, and the discs take their room.
  const hasReasons = isGauged && !look.isInLesson;
  const reasons = new Set(discs.map(({ why }) => why.join(" ")));
  /** @type {Line[]} */
  const foot = look.shared ? [propertyLine(look.shared, numbers)] : [];
  if (hasReasons && reasons.size === 1) {
    foot.push({ text: [...reasons][0], size: 21, colour: "var(--text)", gap: 4 });
  }
  const room = { w: frame.w, h: frame.h - LEGEND_HEIGHT - heightOf(foot) };
  // An error's slider may push an image beyond every gauge's reach. The discs then make way.
  const radii = discs.map((disc) => disc.radii.map((place) => numbers[place]));
  const reach = Math.max(1, ...discs.map(({ farthest }) => farthest), ...radii.flat());

  /** @param {boolean} fillsDiscs */
  const layOut = (fillsDiscs) => {
    /** @type {Style} */
    const style = {
      size: discs.length === 1 ? 29 : 22,
      isGauged,
      hasGreen,
      isCrowded,
      saysWhere: hasTurningGates && !isCrowded,
      saysWhy: hasReasons && reasons.size > 1 && !isCrowded,
      fillsDiscs,
    };
    const words = discs.map((disc, i) => wordsOf(disc, numbers, colours[i], style));
    const tallest = Math.max(...words.map(({ outside }) => heightOf(outside)));
    const needs = { title: heightOf(words[0].title), words: tallest, reach };
    const cells = cellsOf(discs.length, room, needs);
    return { words, cells, radius: cells[0].radius };
  };
  /** @type {(nearest: number, radius: number) => number} */
  const free = (nearest, radius) => 2 * INSIDE.share * nearest * radius;
  const filled = layOut(true);
  const fits = discs.every(
    (disc) => canHoldWords(disc) && free(disc.nearest, filled.radius) >= INSIDE.least,
  );
  const { words, cells, radius } = fits ? filled : layOut(false);

  const shapes = discs.flatMap((disc, i) => {
    const [cell, { title, inside, outside }] = [cells[i], words[i]];
    const [x, y] = cell.centre;
    const own = [
      ...discShapes(disc, cell, numbers, colours[i], look.turned, hasGreen),
      ...setLines(title, cell.title, cell.width, widths),
      ...setLines(
        inside,
        [x, y - 0.58 * heightOf(inside)],
        free(Math.min(disc.nearest, ...radii[i]), radius),
        widths,
      ),
      ...setLines(outside, cell.words, cell.width, widths),
    ];
    // In a lesson, which numbers hold in every gauge is often the question.
    const numbersOfDisc = own.slice(own.length - inside.length - outside.length);
    if (isGauged) for (const [, attributes] of numbersOfDisc) attributes.class = "outcome";
    return look.lit && !look.lit.includes(disc.gate) ? own.map(faded) : own;
  });
  // A property that is pointed at takes the legend's line, so that nothing jumps.
  if (pointed) foot.push(propertyLine(pointed, numbers));
  else {
    const colour = new Set(colours).size === 1 ? colours[0] : MUTED;
    shapes.push(
      ...legend(
        frame,
        colour,
        { hasGreen, isTurned: look.turned > 0, factor: lens.factor },
        widths,
      ),
    );
  }
  shapes.push(...setLines(foot, [frame.w / 2, room.h], frame.w - 8, widths));
  const told = words.map(({ title, inside, outside }) => [...title, ...inside, ...outside]);
  const sentences = [...told, foot].map((lines) => lines.map(({ text }) => text).join(" "));
  return { shapes, cells, description: sentences.filter(Boolean).join(". ") };
}

/** @type {(property: Property, numbers: Numbers) => Line} */
function propertyLine({ name, at, doubt = 0, degrees = 0 }, numbers) {
  const text = `${name}: ${formatFirstOrder(numbers[at], doubt, degrees)}`;
  return { text, size: 21, colour: GREEN_WORDS, isBold: true, gap: 2 };
}

/** @type {(shape: Shape) => Shape} */
const faded = ([tag, attributes, text]) => [tag, { ...attributes, opacity: 0.25 }, text];
