/**
 * The picture of cycles: cards of bars, between which a gauge pours error while each total stays.
 * @import { Action, Numbers, Scene, Shape } from "../runtime/types.js"
 *
 * @typedef {object} Bar
 * @property {string[]} label Its lines.
 * @property {string} colour
 * @property {number} sign It shows its number times this.
 * @property {number} at
 * @property {number} ghost The place of its number at zero gauge.
 * @property {number} low The least that it shows on any gauge slider.
 * @property {number} high
 * @property {string[]} rates The labels of the rates that it is made of.
 *
 * @typedef {{bars: Bar[], note: string}} Card A note stands in place of a total, if there is none.
 * @typedef {{title: string, note: string, scale: string, least: number, cards: Card[]}} Strip
 *   Those of one `scale` share their unit and their range, which reaches up to `least` or beyond.
 * @typedef {{strips: Strip[], key: string, notes: string[], gates: {name: string, isChosen: boolean}[]}} CyclesSpec
 *
 * @typedef {{bars: Bar[], top: number, bottom: number, power: number}} Ruler A scale: its bars, their range and their power of ten.
 * @typedef {{card: Card, ruler: Ruler, x: number, y: number, pitch: number}} Placed
 * @typedef {{headings: Shape[], cards: Placed[], width: number, height: number}} Layout
 */

import { SVG, arrange, assign, button, make, paint, write } from "../drawing/dom.js";
import { zoomButtons } from "./figures.js";
import { formatFixed, raised } from "../drawing/format.js";

const LETTER = 7.6;
const CARD = { pad: 5, gap: 6, plot: 84, above: 19, line: 15, pitch: 46, bar: 26 };
const STRIP = { heading: 19, total: 22, gap: 20, leading: 6 };
const WIDTHS = [260, 340, 420, 500, 600, 720, 860, 1000, 1200];
const MOST_ENLARGED = 1.7;

/** @param {Strip[]} strips */
function rulersOf(strips) {
  /** @type {Record<string, Ruler>} */
  const rulers = {};
  for (const { scale, least } of strips) {
    const bars = strips
      .filter((strip) => strip.scale === scale)
      .flatMap(({ cards }) => cards.flatMap((card) => card.bars));
    const [bottom, top] = [
      Math.min(0, ...bars.map(({ low }) => low)),
      Math.max(least, ...bars.map(({ high }) => high)),
    ];
    rulers[scale] = {
      bars,
      top,
      bottom,
      power: Math.min(0, 3 * Math.floor(Math.log10(Math.max(top, -bottom)) / 3)),
    };
  }
  return rulers;
}

/** @param {Card} card */
function pitchOf({ bars }) {
  return Math.max(
    CARD.pitch,
    ...bars.flatMap(({ label }) => label.map((line) => LETTER * line.length + 16)),
  );
}

/** @type {(card: Card) => number} */
const widthOf = (card) => card.bars.length * pitchOf(card) + 2 * CARD.pad;

/** @type {(card: Card, ruler: Ruler) => number} A bar that can point down needs room for its number. */
const heightOf = ({ bars }, { bottom }) =>
  CARD.above + CARD.plot + (bottom < 0 ? CARD.line : 0) + CARD.line * bars[0].label.length + 9;

/**
 * Strips follow one another like words, and one that is too long for a line is broken between cards.
 * @param {Strip[]} strips
 * @param {number} most The longest line.
 * @returns {Layout}
 */
function laidOut(strips, most) {
  const rulers = rulersOf(strips);
  /** @type {Layout} */
  const found = { headings: [], cards: [], width: 1, height: 0 };
  const notes = strips.map(
    ({ note, scale }) =>
      note + (rulers[scale].power ? `, ×10⁻${raised(`^${-rulers[scale].power}`)}` : ""),
  );
  const isOneKind = strips.length > 1 && new Set(notes).size === 1;
  if (isOneKind) {
    found.headings.push([
      "text",
      { x: 0, y: 14, class: "note" },
      notes[0][0].toUpperCase() + notes[0].slice(1),
    ]);
    [found.width, found.height] = [0.86 * LETTER * notes[0].length, STRIP.heading];
  }
  let [x, y] = [0, found.height];
  const newLine = () => ([x, y] = [0, found.height + STRIP.leading]);
  strips.forEach(({ title, scale, cards }, i) => {
    const [ruler, words] = [rulers[scale], isOneKind || notes[i] === notes[i - 1] ? "" : notes[i]];
    const lead = LETTER * (1.05 * title.length + 0.35 * title.replace(/[^A-Z]/g, "").length) + 8;
    const heading = lead + 0.86 * LETTER * words.length;
    if (
      x &&
      x +
        Math.max(
          heading,
          cards.reduce((sum, card) => sum + widthOf(card) + CARD.gap, -CARD.gap),
        ) >
        most
    )
      newLine();
    found.headings.push(
      ["text", { x, y: y + 14, class: "title" }, title],
      ["text", { x: x + lead, y: y + 14, class: "note" }, words],
    );
    let end = x + heading;
    for (const card of cards) {
      if (card !== cards[0] && x + widthOf(card) > most) end = newLine()[0];
      const top = y + STRIP.heading + STRIP.total;
      found.cards.push({ card, ruler, x, y: top, pitch: pitchOf(card) });
      found.width = Math.max(found.width, end, x + widthOf(card));
      found.height = Math.max(found.height, top + heightOf(card, ruler));
      x += widthOf(card) + CARD.gap;
    }
    x = Math.max(x - CARD.gap, end) + STRIP.gap;
  });
  return found;
}

/**
 * @param {Placed} placed
 * @param {Numbers} numbers
 * @param {Set<string>} lit The rates of the property that is pointed at, if any.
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
  const written = (value) =>
    formatFixed(value / 10 ** power, Math.max(top, -bottom) < 100 * 10 ** power ? 1 : 0).replace(
      /^0\.0$/,
      "0",
    );
  const [zero, labels] = [level(0), y + height - 7 - CARD.line * (card.bars[0].label.length - 1)];
  // The sweeps are 32-bit floats, whose last bits must not tip a total that ends in 5 to and fro.
  const total = Number(
    card.bars.reduce((sum, { at, sign }) => sum + sign * numbers[at], 0).toFixed(3 - power),
  );
  const arrow = card.note === "mixed" ? "" : card.bars.length > 2 ? "→" : "⇄";
  /** @type {(bar: Bar, i: number) => Shape[]} */
  const barShapes = ({ label, colour, sign, at, ghost, rates }, i) => {
    const [middle, value] = [x + CARD.pad + (i + 0.5) * pitch, sign * numbers[at]];
    const [end, mark] = [level(value), level(sign * numbers[ghost])];
    const isLit = rates.some((rate) => lit.has(rate));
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
    ["rect", { x, y, width, height, rx: 7, class: "trough" }],
    ["path", { d: `M${x + 3} ${zero}h${width - 6}`, class: "wire" }],
    [
      "text",
      { x: x + width / 2, y: y - 5, class: card.note ? "none" : "total" },
      card.note || written(total),
    ],
    ...card.bars.flatMap(barShapes),
  ];
}

/** The picture, with its key and, in the Explorer, the choice of gates. */
export class Cycles {
  /** @type {CyclesSpec | null} */
  #spec = null;
  /** @type {Layout | undefined} */
  #layout;
  /** @type {Set<string>} */
  #lit = new Set();
  #svg = document.createElementNS(SVG, "svg");
  #canvas = make("div", { class: "canvas" }, this.#svg);
  #gates = make("div", { class: "modes", role: "group", "aria-label": "Gates in the picture" });
  #words = document.createTextNode("");
  #green = make("span", {}, "Green totals are the same in every gauge.");
  #notes = document.createTextNode("");

  /**
   * @param {(action: Action) => void} send
   * @param {() => void} redraw
   */
  constructor(send, redraw) {
    this.send = send;
    this.zoom = zoomButtons(send);
    this.tools = make("div", { class: "tools" }, this.#gates, this.zoom);
    this.element = make(
      "section",
      { class: "device cycles" },
      this.tools,
      this.#canvas,
      make("p", { class: "key" }, this.#words, this.#green, this.#notes),
    );
    new ResizeObserver(() => ((this.#layout = undefined), redraw())).observe(this.#canvas);
  }

  /** @param {Scene} scene */
  show({ cycles, desk, console }) {
    [this.#spec, this.#layout] = [cycles, undefined];
    if (!cycles) return;
    const choices = [
      { name: "", isChosen: !cycles.gates.some(({ isChosen }) => isChosen) },
      ...cycles.gates,
    ];
    const old = /** @type {HTMLButtonElement[]} */ ([...this.#gates.children]);
    arrange(
      this.#gates,
      choices.map(({ name, isChosen }) => {
        const element =
          old.find(({ value }) => value === name) ??
          button(name || "Where the error is", () => this.send({ type: "cycles", id: name }), {
            value: name,
          });
        assign(element, {
          "aria-pressed": String(isChosen),
          title: name && `Show every cycle of ${name}`,
        });
        return element;
      }),
    );
    this.tools.hidden = !desk && !console;
    this.zoom.hidden = !console;
    write(
      this.#words,
      cycles.strips.length
        ? `${cycles.key} Dashes mark zero gauge. `
        : "No gate has an error, and this gauge gives none of them one. ",
    );
    write(this.#notes, ` ${cycles.notes.join(" ")}`);
    this.#green.hidden = !cycles.strips.some(({ cards }) => cards.some(({ note }) => !note));
  }

  /** @param {string[]} [rates] Those of the property that is pointed at. */
  light(rates) {
    const drawn = new Set(
      this.#spec?.strips.flatMap(({ cards }) =>
        cards.flatMap(({ bars }) => bars.flatMap((bar) => bar.rates)),
      ),
    );
    this.#lit = new Set(rates?.filter((rate) => drawn.has(rate)));
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    if (!this.#spec) return;
    this.#layout ??= this.#fitted(this.#spec.strips);
    paint(this.#svg, [
      ...this.#layout.headings,
      ...this.#layout.cards.flatMap((placed) => cardShapes(placed, numbers, this.#lit)),
    ]);
  }

  /**
   * The layout that can be drawn largest in the room that there is.
   * @param {Strip[]} strips
   */
  #fitted(strips) {
    const [across, down] = [this.#canvas.clientWidth || 600, this.#canvas.clientHeight || 500];
    const most = (MOST_ENLARGED * (parseFloat(getComputedStyle(this.#canvas).fontSize) || 16)) / 16;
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
