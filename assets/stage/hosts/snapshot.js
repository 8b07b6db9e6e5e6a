/**
 * What is on screen as a plain SVG: rectangles, lines of text and paths, with no CSS and no HTML,
 * which slide software cannot draw. Buttons are left out, since a picture cannot be pressed.
 * @import { Attributes } from "../runtime/types.js"
 */

import { SVG, assign, make } from "../drawing/dom.js";
import { flattened } from "./printing/figures.js";
import { baselineOf, runsOf } from "./printing/lines.js";
import { FONT, fontOf, painted, plain } from "./printing/paints.js";

const SIDES = ["top", "right", "bottom", "left"];
/** Anything thicker than this is painted at least one pixel thick. */
const SLIVER = 1 / 16;
/** A shadow with no offset and no blur, which is the only kind that the stage has. */
const INNER_RING = /^(.+) 0px 0px 0px ([\d.]+)px inset$/;
/** XML has no way to write these, and one of them makes a whole file unreadable. */
const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Attributes} attributes
 */
function add(parent, tag, attributes = {}) {
  const element = parent.appendChild(document.createElementNS(SVG, tag));
  for (const [name, value] of Object.entries(attributes)) {
    assign(element, { [name]: typeof value === "number" ? Number(value.toFixed(2)) : value });
  }
  return element;
}

/**
 * A box on whole pixels, where a browser paints it, and made smaller on every side.
 * @param {DOMRect} box
 */
function rectangle(box, inset = 0) {
  const [x, y, right, bottom] = [box.x, box.y, box.right, box.bottom].map(Math.round);
  const width = Math.max(right - x - 2 * inset, box.width > SLIVER ? 1 : 0);
  const height = Math.max(bottom - y - 2 * inset, box.height > SLIVER ? 1 : 0);
  return { x: x + inset, y: y + inset, width, height };
}

/**
 * An element's background, its ring and its borders.
 * @param {Element} parent
 * @param {CSSStyleDeclaration} style
 * @param {DOMRect} box
 */
function traceBox(parent, style, box) {
  const corner = style.borderTopLeftRadius;
  const radius = Math.min(corner.endsWith("%") ? Infinity : parseFloat(corner), box.height / 2);
  /** @type {(paint: string, width: number) => void} */
  const ring = (paint, width) => {
    if (!width || plain(paint).colour === "none") return;
    const outline = { ...rectangle(box, width / 2), rx: Math.max(radius - width / 2, 0) };
    add(parent, "rect", {
      ...outline,
      fill: "none",
      ...painted("stroke", paint),
      "stroke-width": width,
    });
  };
  if (plain(style.backgroundColor).colour !== "none") {
    const fill = painted("fill", style.backgroundColor);
    add(parent, "rect", { ...rectangle(box), rx: radius || undefined, ...fill });
  }
  const shadow = INNER_RING.exec(style.boxShadow);
  if (shadow) ring(shadow[1], Number(shadow[2]));
  if (style.borderStyle === "none") return;
  const borders = SIDES.map((side) => ({
    width: parseFloat(style.getPropertyValue(`border-${side}-width`)),
    paint: style.getPropertyValue(`border-${side}-color`),
  }));
  const [first] = borders;
  if (borders.every(({ width, paint }) => width === first.width && paint === first.paint)) {
    return ring(first.paint, first.width);
  }
  const { x, y, width, height } = rectangle(box);
  borders.forEach(({ width: thickness, paint }, side) => {
    if (!thickness) return;
    // In a table whose borders are collapsed, half of each lies outside its cell.
    const outside = style.borderCollapse === "collapse" ? thickness / 2 : 0;
    const bars = [
      { x, y: y - outside, width, height: thickness },
      { x: x + width - thickness + outside, y, width: thickness, height },
      { x, y: y + height - thickness + outside, width, height: thickness },
      { x: x - outside, y, width: thickness, height },
    ];
    add(parent, "rect", { ...bars[side], ...painted("fill", paint) });
  });
}

/**
 * @param {Element} parent
 * @param {string} text
 * @param {DOMRect} box
 * @param {CSSStyleDeclaration} style
 * @param {Attributes} [placing] By default, the text fills its box in whatever font a reader has.
 */
function traceText(parent, text, box, style, placing) {
  const filling = { x: box.x, textLength: box.width, lengthAdjust: "spacingAndGlyphs" };
  add(parent, "text", {
    ...(placing ?? filling),
    y: baselineOf(box, style),
    ...painted("fill", style.color),
    ...fontOf(style),
  }).textContent = text;
}

/**
 * A typed value, or a slider as controls.css draws it.
 * @param {Element} parent
 * @param {HTMLInputElement} input
 * @param {CSSStyleDeclaration} style
 * @param {DOMRect} box
 */
function traceInput(parent, input, style, box) {
  if (input.type !== "range") {
    const x = box.right - parseFloat(style.paddingRight) - parseFloat(style.borderRightWidth);
    return traceText(parent, input.value, box, style, { x, "text-anchor": "end" });
  }
  const [em, middle] = [parseFloat(style.fontSize), box.y + box.height / 2];
  const share = input.valueAsNumber / (Number(input.max) || 1);
  const thumb = style.getPropertyValue("--thumb") || style.getPropertyValue("--accent");
  add(parent, "rect", {
    ...rectangle(new DOMRect(box.x, middle - 0.15 * em, box.width, 0.3 * em)),
    rx: 0.15 * em,
    ...painted("fill", style.getPropertyValue("--line")),
  });
  const cx = box.x + 0.6 * em + share * (box.width - 1.2 * em);
  add(parent, "circle", { cx, cy: middle, r: 0.6 * em, ...painted("fill", thumb) });
}

/**
 * A pseudo-element cannot be measured, so a real element with its style stands in for it.
 * @param {Element} element
 * @returns {HTMLElement[]} Those that have been put in. printer.css hides what they stand for.
 */
function standIns(element) {
  return ["before", "after"].flatMap((side) => {
    const style = getComputedStyle(element, `::${side}`);
    if (!style.content.startsWith('"')) return [];
    const standIn = make("span", { "data-stands-for": side }, style.content.slice(1, -1));
    for (const name of style) standIn.style.setProperty(name, style.getPropertyValue(name));
    standIn.style.content = "normal";
    element[side === "before" ? "prepend" : "append"](standIn);
    return [standIn];
  });
}

/** @param {Node} node What is positioned is painted over what is not. */
function layerOf(node) {
  if (!(node instanceof Element)) return 0;
  const { position, zIndex } = getComputedStyle(node);
  return position === "static" ? 0 : 0.5 + (Number(zIndex) || 0);
}

/** Copies an element and all that it holds. */
class Tracing {
  svg = document.createElementNS(SVG, "svg");
  #clips = 0;

  /**
   * @param {Element} root
   * @param {DOMRect} area
   */
  constructor(root, { x, y, width, height }) {
    const viewBox = [x, y, width, height].map((n) => Number(n.toFixed(2))).join(" ");
    assign(this.svg, { viewBox, "font-family": FONT });
    this.#trace(this.svg, root, Infinity);
  }

  /**
   * @param {Element} parent
   * @param {Element} element
   * @param {number} edge Text is cut off to the right of this.
   */
  #trace(parent, element, edge) {
    const style = getComputedStyle(element);
    if (style.display === "none" || style.visibility === "hidden" || element.matches("button")) {
      return;
    }
    const box = element.getBoundingClientRect();
    const group = style.opacity === "1" ? parent : add(parent, "g", { opacity: style.opacity });
    traceBox(group, style, box);
    if (element instanceof HTMLInputElement) return traceInput(group, element, style, box);
    const isFigure = element instanceof SVGSVGElement;
    const isTooWide = element.scrollWidth > element.clientWidth;
    const overflows = isFigure || isTooWide || element.scrollHeight > element.clientHeight;
    const inside = overflows && style.overflow !== "visible" ? this.#clipped(group, box) : group;
    if (isFigure) {
      const shift = [box.x, box.y].map((n) => (Math.round(n) - n).toFixed(2)); // to a whole pixel
      return add(inside, "g", { transform: `translate(${shift})` }).append(flattened(element));
    }
    const isCut = style.textOverflow === "ellipsis" && isTooWide;
    const cut = isCut ? box.right - parseFloat(style.fontSize) : edge;
    const added = standIns(element);
    const children = [...element.childNodes].map((child) => ({ child, layer: layerOf(child) }));
    for (const { child } of children.sort((a, b) => a.layer - b.layer)) {
      if (child instanceof Element) this.#trace(inside, child, cut);
      else if (child instanceof Text) {
        for (const run of runsOf(child, cut)) traceText(inside, run.text, run.box, style);
      }
    }
    for (const standIn of added) standIn.remove();
    if (isCut) traceText(inside, "…", box, style, { x: cut });
  }

  /**
   * A group that shows nothing outside a box.
   * @param {Element} parent
   * @param {DOMRect} box
   */
  #clipped(parent, box) {
    const id = `traced-box-${++this.#clips}`;
    add(add(parent, "clipPath", { id }), "rect", rectangle(box));
    return add(parent, "g", { "clip-path": `url(#${id})` });
  }
}

/**
 * @param {Element} element
 * @param {number} width The size that the file states.
 * @param {number} height
 * @param {DOMRect} [area] The part of the window that it shows.
 */
export function snapshot(element, width, height, area = element.getBoundingClientRect()) {
  const { svg } = new Tracing(element, area);
  assign(svg, { width, height });
  return new XMLSerializer().serializeToString(svg).replace(NOT_XML, " ");
}

/**
 * @param {string} svg
 * @param {"png" | "jpeg"} [type]
 * @returns {Promise<string>} A data URL.
 */
export async function rasterised(svg, type = "png") {
  const image = new Image();
  // Its `decode` would wait for as long as the tab is out of sight.
  await new Promise((resolve, reject) => {
    image.onload = resolve;
    image.onerror = () => reject(new Error("The traced picture cannot be read."));
    image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  });
  const canvas = make("canvas", { width: image.width, height: image.height });
  canvas.getContext("2d", { willReadFrequently: true })?.drawImage(image, 0, 0);
  return canvas.toDataURL(`image/${type}`, 0.92);
}
