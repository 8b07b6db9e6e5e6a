/**
 * CSS colours and fonts as the plain attributes that every reader of SVG knows.
 * @import { Attributes } from "../../runtime/types.js"
 */

/** That of slides.css. */
export const FONT = "Arial, Helvetica, sans-serif";

const swatch = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d", { willReadFrequently: true })
);
/** @type {Map<string, {colour: string, alpha: number}>} */
const known = new Map();

/** @param {string} colour */
function pixelOf(colour) {
  swatch.clearRect(0, 0, 1, 1);
  swatch.fillStyle = colour;
  swatch.fillRect(0, 0, 1, 1);
  return [...swatch.getImageData(0, 0, 1, 1).data];
}

/**
 * Any CSS paint as #rrggbb, "none" or a reference, and how opaque it is.
 * @param {string} paint
 */
export function plain(paint) {
  if (paint === "none") return { colour: paint, alpha: 1 };
  if (paint.startsWith("url")) return { colour: paint.replace(/".*(#.*)"/, "$1"), alpha: 1 };
  let found = known.get(paint);
  if (!found) {
    const [red, green, blue, alpha] = pixelOf(paint);
    const digits = [red, green, blue].map((x) => x.toString(16).padStart(2, "0")).join("");
    found = alpha ? { colour: `#${digits}`, alpha: alpha / 255 } : { colour: "none", alpha: 1 };
    known.set(paint, found);
  }
  return found;
}

/**
 * @param {"fill" | "stroke"} name
 * @param {string} paint
 * @returns {Attributes}
 */
export function painted(name, paint) {
  const { colour, alpha } = plain(paint);
  return { [name]: colour, [`${name}-opacity`]: alpha < 1 && alpha };
}

/** @param {CSSStyleDeclaration} style */
export const isBold = (style) => Number(style.fontWeight) > 500;

/**
 * @param {CSSStyleDeclaration} style
 * @returns {Attributes}
 */
export function fontOf(style) {
  return {
    "font-family": style.fontFamily.includes("monospace") && "'DejaVu Sans Mono', monospace",
    "font-size": parseFloat(style.fontSize),
    "font-weight": isBold(style) && "bold",
    "font-style": style.fontStyle === "italic" && "italic",
  };
}
