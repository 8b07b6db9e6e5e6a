/** The printer's tracer of a figure: one picture with its key, cropped to what is drawn. */

import { make } from "../drawing/dom.js";
import { rasterised, snapshot } from "./snapshot.js";

const MARGIN = 6;
const HINT = / ?(Drag|Click) [^.]*\./g;

/**
 * @param {HTMLElement} sheet
 * @returns {Promise<string>} An SVG file's text.
 */
export default async function trace(sheet) {
  for (const key of sheet.querySelectorAll(".key")) {
    for (const node of key.childNodes) {
      if (node instanceof Text) node.data = node.data.replace(HINT, "");
    }
  }
  for (const handle of sheet.querySelectorAll(".handle")) handle.remove();
  closeGap(sheet, await inkOf(sheet, sheet.querySelector(".canvas, .chip > svg")));
  const ink = await inkOf(sheet, sheet);
  const [width, height] = [ink.width + 2 * MARGIN, ink.height + 2 * MARGIN];
  return snapshot(sheet, width, height, new DOMRect(ink.x - MARGIN, ink.y - MARGIN, width, height));
}

/**
 * Raise the key to just beneath the drawing, which may not fill its canvas.
 * @param {HTMLElement} sheet
 * @param {DOMRect} ink
 */
function closeGap(sheet, ink) {
  const canvas = sheet.querySelector(".canvas, .chip > svg");
  if (!(canvas instanceof HTMLElement || canvas instanceof SVGElement)) return;
  const spare = canvas.getBoundingClientRect().bottom - ink.bottom - MARGIN;
  canvas.style.marginBottom = `${-Math.round(spare)}px`;
}

/**
 * The box of all that is not white in a part of the sheet. Shapes' own boxes will not do, since
 * some are clipped or transparent.
 * @param {HTMLElement} sheet
 * @param {Element | null} part
 */
async function inkOf(sheet, part) {
  const box = (part ?? sheet).getBoundingClientRect();
  const [x, y, width, height] = [box.x, box.y, box.width, box.height].map(Math.floor);
  const image = new Image();
  const src = await rasterised(snapshot(sheet, width, height, new DOMRect(x, y, width, height)));
  await new Promise((onload) => Object.assign(image, { onload, src }));
  const pen = /** @type {CanvasRenderingContext2D} */ (
    make("canvas", { width, height }).getContext("2d")
  );
  pen.drawImage(image, 0, 0);
  const { data } = pen.getImageData(0, 0, width, height);
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let i = 0; i < data.length; i += 4) {
    if (Math.min(data[i], data[i + 1], data[i + 2]) > 250) continue;
    const [column, row] = [(i / 4) % width, Math.floor(i / 4 / width)];
    [left, right] = [Math.min(left, column), Math.max(right, column + 1)];
    [top, bottom] = [Math.min(top, row), row + 1];
  }
  return right ? new DOMRect(x + left, y + top, right - left, bottom - top) : box;
}
