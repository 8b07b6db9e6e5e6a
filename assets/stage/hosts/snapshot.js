/**
 * What is on screen as a plain SVG: rectangles, lines of text and paths, with no CSS and no HTML,
 * which slide software cannot draw.
 * @import { Attributes } from "../runtime/types.js"
 */

import { SVG, assign } from "../drawing/dom.js";

const PAINTS = ["fill", "stroke", "stop-color"];
const INHERITED = [
  "stroke-width",
  "stroke-dasharray",
  "stroke-linejoin",
  "stroke-linecap",
  "fill-opacity",
  "text-anchor",
];
const swatch = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d", { willReadFrequently: true })
);
/** @type {Map<string, string>} */
const plainColours = new Map();

/**
 * Any CSS colour as #rrggbb, or "none" if it is transparent.
 * @param {string} colour
 */
function plain(colour) {
  if (colour === "none" || colour.startsWith("url")) return colour.replaceAll('"', "");
  if (!plainColours.has(colour)) {
    swatch.clearRect(0, 0, 1, 1);
    swatch.fillStyle = colour;
    swatch.fillRect(0, 0, 1, 1);
    const [r, g, b, alpha] = swatch.getImageData(0, 0, 1, 1).data;
    plainColours.set(
      colour,
      alpha ? `#${[r, g, b].map((x) => x.toString(16).padStart(2, "0")).join("")}` : "none",
    );
  }
  return plainColours.get(colour);
}

/** @param {CSSStyleDeclaration} style */
function fontOf(style) {
  return {
    "font-size": parseFloat(style.fontSize),
    "font-weight": Number(style.fontWeight) > 500 && "bold",
    "font-style": style.fontStyle === "italic" && "italic",
  };
}

/** Copies an element and all that it holds. */
class Tracing {
  svg = document.createElementNS(SVG, "svg");

  /** @param {HTMLElement} root */
  constructor(root) {
    const { x, y, width, height } = root.getBoundingClientRect();
    const viewBox = [x, y, width, height].map((n) => n.toFixed(1)).join(" ");
    assign(this.svg, {
      viewBox,
      width: Math.round(width),
      height: Math.round(height),
      "font-family": "Arial, Helvetica, sans-serif",
    });
    this.#add("rect", {
      x: x - 2,
      y: y - 2,
      width: width + 4,
      height: height + 4,
      fill: plain(getComputedStyle(root).backgroundColor),
    });
    this.#trace(root, Infinity);
  }

  /**
   * @param {string} tag
   * @param {Attributes} attributes
   */
  #add(tag, attributes) {
    const element = this.svg.appendChild(document.createElementNS(SVG, tag));
    for (const [name, value] of Object.entries(attributes)) {
      assign(element, { [name]: typeof value === "number" ? Number(value.toFixed(2)) : value });
    }
    return element;
  }

  /**
   * @param {Element} element
   * @param {number} edge Text is cut off to the right of this.
   */
  #trace(element, edge) {
    const [style, box] = [getComputedStyle(element), element.getBoundingClientRect()];
    if (style.display === "none" || style.visibility === "hidden" || element.matches("button")) {
      return;
    }
    if (element instanceof SVGSVGElement) return this.#figure(element);
    if (element instanceof HTMLInputElement) return this.#input(element, style, box);
    const { x, y, width, height } = box;
    const fill = plain(style.backgroundColor);
    const stroke = parseFloat(style.borderLeftWidth) ? plain(style.borderLeftColor) : "none";
    const rx = style.borderTopLeftRadius.endsWith("%")
      ? height / 2
      : parseFloat(style.borderTopLeftRadius);
    if (fill !== "none" || stroke !== "none") {
      this.#add("rect", { x, y, width, height, rx, fill, stroke });
    }
    const isCut = style.textOverflow === "ellipsis" && element.scrollWidth > element.clientWidth;
    const cut = isCut ? box.right - parseFloat(style.fontSize) : edge;
    for (const child of element.childNodes) {
      if (child instanceof Element) this.#trace(child, cut);
      else if (child instanceof Text) {
        for (const line of linesOf(child, cut)) this.#text(line.text, line.box, style);
      }
    }
    if (isCut) this.#text("…", box, style, { x: cut });
  }

  /**
   * @param {string} text
   * @param {DOMRect} box
   * @param {CSSStyleDeclaration} style
   * @param {Attributes} [placing]
   */
  #text(
    text,
    box,
    style,
    placing = { x: box.x, textLength: box.width, lengthAdjust: "spacingAndGlyphs" },
  ) {
    const y = box.y + box.height / 2 + 0.35 * parseFloat(style.fontSize);
    this.#add("text", { ...placing, y, fill: plain(style.color), ...fontOf(style) }).textContent =
      text;
  }

  /**
   * @param {HTMLInputElement} input
   * @param {CSSStyleDeclaration} style
   * @param {DOMRect} box
   */
  #input(input, style, box) {
    if (input.type !== "range") {
      return this.#text(input.value, box, style, { x: box.right - 4, "text-anchor": "end" });
    }
    const [em, middle] = [parseFloat(style.fontSize), box.y + box.height / 2];
    const cx =
      box.x + 0.6 * em + (input.valueAsNumber / Number(input.max)) * (box.width - 1.2 * em);
    const thumb = style.getPropertyValue("--thumb") || style.getPropertyValue("--accent");
    this.#add("rect", {
      x: box.x,
      y: middle - 0.15 * em,
      width: box.width,
      height: 0.3 * em,
      rx: 0.15 * em,
      fill: plain(style.getPropertyValue("--line")),
    });
    this.#add("circle", { cx, cy: middle, r: 0.6 * em, fill: plain(thumb) });
  }

  /** @param {SVGSVGElement} figure */
  #figure(figure) {
    const { a, b, c, d, e, f } = /** @type {DOMMatrix} */ (figure.getScreenCTM());
    const group = this.#add("g", {
      transform: `matrix(${[a, b, c, d, e, f].map((n) => n.toFixed(4)).join(" ")})`,
    });
    group.append(...[...figure.children].map((child) => child.cloneNode(true)));
    const copies = group.querySelectorAll("*");
    figure.querySelectorAll("*").forEach((original, i) => {
      const style = getComputedStyle(original);
      for (const name of PAINTS) {
        assign(copies[i], {
          [name]:
            (name === "stop-color") === original.matches("stop") &&
            plain(style.getPropertyValue(name)),
        });
      }
      for (const name of INHERITED) {
        assign(copies[i], { [name]: style.getPropertyValue(name).replaceAll("px", "") });
      }
      assign(copies[i], { class: undefined, ...(original.matches("text") ? fontOf(style) : {}) });
      for (const name of PAINTS) /** @type {SVGElement} */ (copies[i]).style.removeProperty(name);
      if (original.matches("text") && style.stroke !== "none") {
        // Slide software ignores `paint-order`, so a halo becomes a copy of the text beneath it.
        const halo = /** @type {Element} */ (copies[i].cloneNode(true));
        assign(halo, {
          fill: "none",
          "stroke-opacity": style.strokeOpacity,
          "aria-hidden": "true",
        });
        assign(copies[i], { stroke: "none" });
        copies[i].before(halo);
      }
    });
  }
}

/** XML has no way to write these, and one of them makes a whole file unreadable. */
const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/**
 * Each line that a text has been broken into, with its place on the screen.
 * @param {Text} node
 * @param {number} edge
 */
function linesOf(node, edge) {
  /** @type {{text: string, box: DOMRect}[]} */
  const lines = [];
  const range = document.createRange();
  for (const word of node.data.matchAll(/\S+/g)) {
    range.setStart(node, word.index);
    range.setEnd(node, word.index + word[0].length);
    const [box, line] = [range.getBoundingClientRect(), lines.at(-1)];
    if (box.right > edge + 1) break;
    if (line && Math.abs(line.box.y - box.y) < 1) {
      line.text += ` ${word[0]}`;
      line.box.width = box.right - line.box.x;
    } else lines.push({ text: word[0], box: DOMRect.fromRect(box) });
  }
  return lines;
}

/**
 * @param {HTMLElement} element
 * @param {number} width The size that the file states. It keeps the element's shape.
 * @param {number} height
 */
export function snapshot(element, width, height) {
  const { svg } = new Tracing(element);
  assign(svg, { width, height, preserveAspectRatio: "none" });
  return new XMLSerializer().serializeToString(svg).replace(NOT_XML, " ");
}

/**
 * @param {string} svg
 * @param {"png" | "jpeg"} [type]
 * @returns {Promise<string>} A data URL.
 */
export async function rasterised(svg, type = "png") {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), {
    width: image.width,
    height: image.height,
  });
  canvas.getContext("2d", { alpha: false })?.drawImage(image, 0, 0);
  return canvas.toDataURL(`image/${type}`, 0.95);
}
