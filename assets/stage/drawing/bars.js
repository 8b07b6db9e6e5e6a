/**
 * Cards of bars, between which a gauge pours error while each total stays.
 * @import { Focus, Hands, Numbers, Scene, Shape } from "../runtime/types.js"
 * @import { Bar, Layout, Placed, Strip } from "./strips.js"
 *
 * @typedef {{strips: Strip[], key: string, notes: string[]}} BarsSpec
 */

import { SVG, assign, make, paint, write } from "./dom.js";
import { formatFixed } from "./format.js";
import { CARD, heightOf, laidOut, widthOf } from "./strips.js";

const WIDTHS = [260, 340, 420, 500, 600, 720, 860, 1000, 1200];
const NO_BARS = "No gate has an error, and this gauge gives none of them one. ";
/** A lesson or a slide is seen from farther away than the Explorer is. */
const MOST_ENLARGED = { own: 1.7, shown: 3.3 };

/**
 * @param {Placed} placed
 * @param {Numbers} numbers
 * @param {Set<Bar>} lit The bars of what is pointed at, if any.
 * @returns {Shape[]}
 */
function cardShapes({ card, ruler, x, y, pitch }, numbers, lit) {
  // The range holds still under a gauge, and gives way to an error that outgrows it.
  const shown = ruler.bars.map(({ at, sign }) => sign * numbers[at]);
  const [top, bottom, { power }] = [
    Math.max(ruler.top, ...shown),
    Math.min(ruler.bottom, ...shown),
    ruler,
  ];
  const [width, height] = [widthOf(card), heightOf(card, ruler)];
  /** @type {(value: number) => number} */
  const level = (value) =>
    Number((y + CARD.above + (CARD.plot * (top - value)) / (top - bottom)).toFixed(1));
  /** @type {(value: number) => string} */
  const written = (value) => {
    const scaled = value / 10 ** power;
    const hasDecimal = Math.max(top, -bottom) < 100 * 10 ** power || Math.abs(scaled) < 10;
    return formatFixed(scaled, hasDecimal ? 1 : 0).replace(/^0\.0$/, "0");
  };
  const [zero, labels] = [level(0), y + height - 7 - CARD.line * (card.bars[0].label.length - 1)];
  // The sweeps are 32-bit floats, whose last bits must not tip a total that ends in 5 to and fro.
  const total = Number(
    card.bars.reduce((sum, { at, sign }) => sum + sign * numbers[at], 0).toFixed(3 - power),
  );
  const arrow = card.note === "mixed" ? "" : card.bars.length > 2 ? "→" : "⇄";
  /** @type {(bar: Bar, i: number) => Shape[]} */
  const barShapes = (bar, i) => {
    const { label, colour, sign, at, ghost } = bar;
    const [middle, value] = [x + CARD.pad + (i + 0.5) * pitch, sign * numbers[at]];
    const [end, mark] = [level(value), level(sign * numbers[ghost])];
    const isLit = lit.has(bar);
    const fill = { fill: colour, "fill-opacity": lit.size && !isLit ? 0.2 : 1 };
    const number = card.bars.length > 1 || card.note ? written(value) : "";
    // A number steps over the dashes that it would otherwise cross.
    const way = value < 0 && number !== "0" ? 1 : -1;
    const tip = way * (mark - end) > 0 && way * (mark - end) < CARD.line ? mark : end;
    return [
      [
        "rect",
        {
          x: middle - CARD.bar / 2,
          y: Math.min(zero, end),
          width: CARD.bar,
          height: Math.abs(end - zero).toFixed(1),
          ...fill,
        },
      ],
      ["path", { d: `M${middle - CARD.bar / 2 - 4} ${mark}h${CARD.bar + 8}`, class: "mark" }],
      [
        "text",
        { x: middle, y: way > 0 ? tip + 13 : Math.min(tip, zero) - 4, class: "number" },
        number,
      ],
      ...label.map(
        (line, row) =>
          /** @type {Shape} */ ([
            "text",
            { x: middle, y: labels + row * CARD.line, class: isLit ? "label lit" : "label" },
            (sign < 0 && !row ? "−" : "") + line,
          ]),
      ),
      ["text", { x: middle - pitch / 2, y: labels, class: "arrow" }, i ? arrow : ""],
    ];
  };
  return [
    [
      "rect",
      {
        x,
        y,
        width,
        height,
        rx: 7,
        class: card.bars.some((bar) => lit.has(bar)) ? "trough lit" : "trough",
      },
    ],
    ["path", { d: `M${x + 3} ${zero}h${width - 6}`, class: "wire" }],
    [
      "text",
      { x: x + width / 2, y: y - 5, class: card.note ? "none" : "total" },
      card.note || written(total),
    ],
    ...card.bars.flatMap(barShapes),
  ];
}

/** A picture of bars that fits itself to its room, with its key. */
export class BarsPanel {
  /** @type {Strip[]} */
  #strips = [];
  /** @type {Layout | undefined} */
  #layout;
  /** @type {Set<Bar>} */
  #lit = new Set();
  #mostEnlarged = 1;
  #svg = document.createElementNS(SVG, "svg");
  #canvas = make("div", { class: "canvas" }, this.#svg);
  #words = document.createTextNode("");
  #green = make("span", {}, "Green totals are the same in every gauge.");
  #notes = document.createTextNode("");

  /** @param {Hands} hands */
  constructor({ redraw }) {
    const key = make("p", { class: "key" }, this.#words, this.#green, this.#notes);
    this.element = make("section", { class: "picture bars" }, this.#canvas, key);
    new ResizeObserver(() => {
      this.#layout = undefined;
      redraw();
    }).observe(this.#canvas);
  }

  /**
   * @param {BarsSpec} spec
   * @param {Scene} scene
   */
  show({ strips, key, notes }, { isEditable }) {
    this.#mostEnlarged = isEditable ? MOST_ENLARGED.own : MOST_ENLARGED.shown;
    this.#strips = strips;
    this.#layout = undefined;
    write(this.#words, strips.length > 0 ? `${key} Dashes mark zero gauge. ` : NO_BARS);
    write(this.#notes, ` ${notes.join(" ")}`);
    this.#green.hidden = !strips.some(({ cards }) => cards.some(({ note }) => !note));
  }

  /** @param {Focus} focus The bars of a property or an operation that is pointed at are lit. */
  focus({ pointed }) {
    const bars = this.#strips.flatMap(({ cards }) => cards.flatMap((card) => card.bars));
    /** @param {Bar} bar */
    const isPointed = ({ operation, rates }) =>
      pointed?.isBlame
        ? operation === pointed.operations[0]
        : rates.some((rate) => pointed?.rates?.includes(rate));
    this.#lit = new Set(bars.filter(isPointed));
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    this.#layout ??= this.#fitted(this.#strips);
    const cards = this.#layout.cards.flatMap((placed) => cardShapes(placed, numbers, this.#lit));
    paint(this.#svg, [...this.#layout.headings, ...cards]);
  }

  /**
   * The layout that can be drawn largest in the room that there is.
   * @param {Strip[]} strips
   */
  #fitted(strips) {
    const [across, down] = [this.#canvas.clientWidth || 600, this.#canvas.clientHeight || 500];
    const type = parseFloat(getComputedStyle(this.#canvas).fontSize) || 16;
    const most = (this.#mostEnlarged * type) / 16;
    /** @type {(layout: Layout) => number} */
    const scaleOf = ({ width, height }) => Math.min(most, across / width, down / height);
    const best = WIDTHS.map((width) => laidOut(strips, width)).reduce((a, b) =>
      scaleOf(b) >= scaleOf(a) ? b : a,
    );
    const [width, height] = [across / scaleOf(best), down / scaleOf(best)];
    const viewBox = [(best.width - width) / 2, (best.height - height) / 2, width, height]
      .map((n) => n.toFixed(1))
      .join(" ");
    assign(this.#svg, {
      viewBox,
      role: "img",
      "aria-label": `Cycles of errors: ${strips.map(({ title, note }) => `${title}, ${note}`).join("; ")}.`,
    });
    return best;
  }
}
