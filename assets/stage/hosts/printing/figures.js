/** A copy of an SVG drawing that needs no style sheet. */

import { SVG, assign } from "../../drawing/dom.js";
import { isBold, plain } from "./paints.js";

/** What an element takes from its parent, with what the first one starts from. */
const INHERITED = {
  fill: "#000000",
  "fill-opacity": "1",
  "fill-rule": "nonzero",
  stroke: "none",
  "stroke-opacity": "1",
  "stroke-width": "1",
  "stroke-dasharray": "none",
  "stroke-dashoffset": "0",
  "stroke-linejoin": "miter",
  "stroke-linecap": "butt",
  "text-anchor": "start",
  "font-size": "",
  "font-weight": "normal",
  "font-style": "normal",
};
const NAMES = Object.keys(INHERITED);
const NAMES_FOR_SHAPES = NAMES.filter((name) => !/^(font|text)/.test(name));
const HOLDS_TEXT = ["text", "tspan", "a"];
/** Attributes that mean nothing once the styles are written out, or outside the page. */
const DROPPED = /^(class|style|role|tabindex|font-family|data-.*|aria-.*)$/;

/**
 * @param {Element} original
 * @param {CSSStyleDeclaration} style
 */
function inheritedBy({ localName }, style) {
  const holdsText = HOLDS_TEXT.includes(localName);
  /** @type {Record<string, string>} */
  const values = {};
  for (const name of holdsText ? NAMES : NAMES_FOR_SHAPES) {
    values[name] = style.getPropertyValue(name).replaceAll("px", "");
  }
  for (const name of ["fill", "stroke"]) {
    const { colour, alpha } = plain(values[name] === "currentcolor" ? style.color : values[name]);
    values[name] = colour;
    values[`${name}-opacity`] = String(+(alpha * Number(values[`${name}-opacity`])).toFixed(3));
  }
  if (holdsText) values["font-weight"] = isBold(style) ? "bold" : "normal";
  return values;
}

/**
 * @param {Node} original
 * @param {Record<string, string>} above What its copy will inherit.
 * @returns {Node[]}
 */
function copied(original, above) {
  if (!(original instanceof Element)) return [original.cloneNode()];
  const style = getComputedStyle(original);
  const isDrawn = original instanceof SVGGraphicsElement && original.localName !== "defs";
  if (isDrawn && (style.display === "none" || style.visibility === "hidden")) return [];
  const copy = document.createElementNS(SVG, original.localName);
  for (const { name, value, namespaceURI } of original.attributes) {
    if (!DROPPED.test(name) && !(name in INHERITED)) copy.setAttributeNS(namespaceURI, name, value);
  }
  const own = inheritedBy(original, style);
  for (const name in own) if (own[name] !== above[name]) copy.setAttribute(name, own[name]);
  assign(copy, { opacity: style.opacity !== "1" && style.opacity });
  if (original.localName === "stop") {
    const { colour, alpha } = plain(style.stopColor);
    assign(copy, { "stop-color": colour, "stop-opacity": alpha * Number(style.stopOpacity) });
  }
  const inherited = { ...above, ...own };
  for (const child of original.childNodes) copy.append(...copied(child, inherited));
  if (original.localName !== "text" || own.stroke === "none") return [copy];
  // Slide software ignores `paint-order`, so a halo becomes a copy of the text beneath it.
  const halo = /** @type {Element} */ (copy.cloneNode(true));
  assign(halo, { fill: "none", "aria-hidden": "true" });
  for (const part of [copy, ...copy.querySelectorAll("*")]) assign(part, { stroke: "none" });
  return [halo, copy];
}

/**
 * The drawing as a group, in the coordinates of the window.
 * @param {SVGSVGElement} figure
 */
export function flattened(figure) {
  const group = document.createElementNS(SVG, "g");
  const { a, b, c, d, e, f } = /** @type {DOMMatrix} */ (figure.getScreenCTM());
  assign(group, { transform: `matrix(${[a, b, c, d, e, f].map((n) => n.toFixed(4)).join(" ")})` });
  assign(group, { "text-rendering": "geometricPrecision" }); // or a moving label would jitter
  for (const child of figure.children) group.append(...copied(child, INHERITED));
  return group;
}
