/**
 * Where a slide's words stand, so that slide software can set them as real text.
 * fogi_ui/stage/exports/powerpoint_text.py does that.
 *
 * @typedef {{x: number, y: number, width: number, height: number}} Box
 * @typedef {{box: Box, size: number, pitch: number, colour: string}} Block
 * @typedef {object} Piece Some words on one row, or an equation.
 * @property {string} text That of an equation is its LaTeX.
 * @property {Box} box
 * @property {number} room The width that it takes in its row.
 * @property {number} baseline
 * @property {boolean} isBold
 * @property {string} picture An equation's, as a data URL.
 * @typedef {{isBullet: boolean, left: number, rows: Piece[][]}} Paragraph
 */

import { rasterised, snapshot } from "../snapshot.js";
import { baselineOf, linesOf } from "./lines.js";
import { isBold, plain } from "./paints.js";

/** An equation's picture has this many pixels for each of the slide's. */
const SHARPNESS = 4;
/** The slant of a letter may pass its equation's box by up to this many pixels. */
const OVERHANG = 4;

/** @type {(box: DOMRect) => Box} */
const boxOf = ({ x, y, width, height }) => ({ x, y, width, height });

/**
 * @param {Element | null} element
 * @returns {Block | null}
 */
function blockOf(element) {
  if (!element?.getClientRects().length) return null;
  const { fontSize, lineHeight, color } = getComputedStyle(element);
  return {
    box: boxOf(element.getBoundingClientRect()),
    size: parseFloat(fontSize),
    pitch: parseFloat(lineHeight),
    colour: plain(color).colour,
  };
}

/**
 * @param {SVGSVGElement} equation
 * @returns {Promise<Piece>}
 */
async function equationOf(equation) {
  const { x, y, width, height } = equation.getBoundingClientRect();
  const area = new DOMRect(x - OVERHANG, y - OVERHANG, width + 2 * OVERHANG, height + 2 * OVERHANG);
  const [across, down] = [area.width, area.height].map((size) => Math.round(SHARPNESS * size));
  return {
    text: equation.getAttribute("aria-label") ?? "",
    box: boxOf(area),
    room: width,
    baseline: /** @type {DOMMatrix} */ (equation.getScreenCTM()).f,
    isBold: false,
    picture: await rasterised(snapshot(equation, across, down, area)),
  };
}

/**
 * @param {Node} node
 * @returns {Promise<Piece[]>} Each keeps the spaces that follow it, and the first those before it.
 */
async function piecesOf(node) {
  if (node instanceof SVGSVGElement) return [await equationOf(node)];
  if (!(node instanceof Text)) {
    return (await Promise.all([...node.childNodes].map(piecesOf))).flat();
  }
  const style = getComputedStyle(/** @type {Element} */ (node.parentElement));
  const lines = linesOf(node);
  if (lines.length === 0) {
    const range = document.createRange();
    range.selectNode(node);
    const [box] = range.getClientRects();
    if (box) lines.push({ text: " ", start: 0, end: node.length, box });
  }
  return lines.map(({ start, box }, i) => ({
    text: node.data.slice(i && start, lines[i + 1]?.start).replace(/[ \t\r\n]+/g, " "),
    box: boxOf(box),
    room: box.width,
    baseline: baselineOf(box, style),
    isBold: isBold(style),
    picture: "",
  }));
}

/**
 * @param {Element} paragraph As panels/text.js makes it.
 * @returns {Promise<Paragraph>}
 */
async function paragraphOf(paragraph) {
  const words = /** @type {Element} */ (paragraph.lastElementChild);
  const em = parseFloat(getComputedStyle(words).fontSize);
  /** @type {Piece[][]} */
  const rows = [];
  for (const piece of await piecesOf(words)) {
    const row = rows.at(-1);
    if (row && Math.abs(row[0].baseline - piece.baseline) < em / 2) row.push(piece);
    else if (piece.text.trim()) rows.push([piece]);
  }
  const isBullet = paragraph.querySelector(".bullet") !== null;
  return { isBullet, left: words.getBoundingClientRect().x, rows };
}

/** @param {HTMLElement} slide Only one of text has `paragraphs`, or a `heading` with equations. */
export async function outlineOf(slide) {
  const words = slide.querySelector(".words:not([data-layout=beside])");
  const caption = slide.querySelector(".caption");
  const paragraphs = [...(words?.querySelectorAll("p:not(.warning)") ?? [])];
  const style = getComputedStyle(slide);
  return {
    paper: plain(style.backgroundColor).colour,
    ink: plain(style.color).colour,
    accent: plain(style.getPropertyValue("--accent")).colour,
    caption: blockOf(caption),
    heading: caption?.querySelector("svg") ? [await paragraphOf(caption)] : [],
    words: blockOf(words),
    paragraphs: await Promise.all(paragraphs.map(paragraphOf)),
  };
}
