/**
 * @import { Hands, Numbers, Scene, Shape, Table } from "../runtime/types.js"
 * @import { PathSpec } from "./path/types.js"
 * @import { Page, Room } from "./path/views.js"
 * @import { Words } from "./path/words.js"
 */

import { SVG, assign, make, paint, textWidths, write } from "../drawing/dom.js";
import { setLabels } from "../drawing/labels.js";
import { chunks, minus, nearest } from "../drawing/vectors.js";
import { numbersAt, pick, waitingMoves } from "../runtime/numbers.js";
import { followHandles, gaugeSliders } from "./device/handles.js";
import { ELLIPSE_ROOM, firstStep, helix, loop } from "./path/drawings.js";
import { GREEN_WORDS, MUTED, Pen } from "./path/pen.js";
import { FOOT, HEAD, TALL, WIDE, viewsOf } from "./path/views.js";
import { firstStepWords, pathWords, titleOf } from "./path/words.js";

const SEQUENCE_COLOUR = "var(--accent)";
const NOTCHES_BY_KEY = { ArrowLeft: -2, ArrowDown: -2, ArrowRight: 2, ArrowUp: 2 };

/** The errors of a repeated sequence laid head to tail, seen down its axis and from the side. */
export default class Path {
  /** @type {{scene: Scene, spec: PathSpec} | undefined} */
  #given;
  /** @type {Numbers} */
  #numbers = [];
  /** @type {Page} */
  #page = WIDE;
  #font = "";
  #svg = document.createElementNS(SVG, "svg");
  #key = make("p", { class: "key" });

  /** @param {Hands} hands */
  constructor(hands) {
    assign(this.#svg, { role: "img" });
    const canvas = make("div", { class: "canvas", tabindex: 0, role: "group" }, this.#svg);
    assign(canvas, { "aria-label": "The arrow keys move the gauge." });
    this.element = make("section", { class: "picture path" }, canvas, this.#key);
    followHandles(canvas, this.#svg, (name) => this.#tracksOf(name), hands);
    canvas.addEventListener("keydown", (event) => this.#nudge(event, hands));
    new ResizeObserver(([{ contentRect }]) => {
      /** @param {Page} page */
      const zoom = ({ w, h }) => Math.min(contentRect.width / w, contentRect.height / h);
      this.#page = zoom(TALL) > zoom(WIDE) ? TALL : WIDE;
      hands.redraw();
    }).observe(canvas);
    document.fonts.addEventListener("loadingdone", hands.redraw);
  }

  /**
   * @param {PathSpec} spec
   * @param {Scene} scene
   */
  show(spec, scene) {
    this.#given = { scene, spec };
    const canBeDragged = spec.angle > 0 && gaugeSliders(scene).length > 0;
    const hint = canBeDragged ? " Drag an arrow's tip to move the gauge." : "";
    write(this.#key, `First order; the scales along and across differ.${hint}`);
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    if (!this.#given) return;
    const { scene, spec } = this.#given;
    this.#numbers = numbers;
    this.#font ||= getComputedStyle(this.#svg).fontFamily;
    const { points, ungauged, views } = this.#geometry(spec, numbers);
    const colour = spec.gates.length === 1 ? scene.colours[spec.gates[0]] : SEQUENCE_COLOUR;
    const subject = { spec, points, ungauged, colour, colours: scene.colours };
    const words = spec.isFirstStep
      ? firstStepWords(spec, points)
      : pathWords(spec, pick(numbers, spec.arrow), pick(numbers, spec.ungaugedArrow));
    const { w, h } = this.#page;
    const shapes = [this.#text(titleOf(spec), { x: 0, w }, 24 - h, 22, "var(--text)", 700)];
    for (const name of /** @type {const} */ (["across", "along"])) {
      const [pen, view] = [new Pen(), views[name]];
      if (spec.isFirstStep) firstStep(pen, view, subject, name);
      else if (name === "across") loop(pen, view, subject);
      else helix(pen, view, subject);
      shapes.push(...pen.shapes, ...this.#labels(pen, view.room));
      shapes.push(...this.#captions(words[name], view.room, colour));
    }
    paint(this.#svg, shapes);
    const said = Object.values(words).map((x) => `${x.heading}, ${x.result}: ${x.notes[0]}.`);
    assign(this.#svg, {
      viewBox: `${-w} ${-h} ${2 * w} ${2 * h}`,
      "aria-label": `The error path. ${titleOf(spec)}. ${said.join(" ")}`,
    });
  }

  /**
   * @param {PathSpec} spec
   * @param {Numbers} numbers
   */
  #geometry(spec, numbers) {
    const [points, ungauged] = [spec.points, spec.ungauged].map((x) => chunks(pick(numbers, x), 3));
    const swings = spec.swings.map((swing) => chunks(swing, 3));
    const border = spec.kind === "squeeze" && spec.lap !== 2 ? ELLIPSE_ROOM : 0;
    const extent = { points, ungauged, swings, usual: spec.usual, border, isStraight: !spec.angle };
    return { points, ungauged, views: viewsOf(this.#page, extent) };
  }

  /**
   * A view's labels, kept between its heading and its foot.
   * @param {Pen} pen
   * @param {Room} room
   * @returns {Shape[]}
   */
  #labels(pen, room) {
    if (pen.labels.length === 0) return [];
    const [top, bottom] = [room.top + HEAD, room.bottom - FOOT];
    const centre = [room.x, (top + bottom) / 2];
    const shapes = setLabels(
      pen.labels.map((label) => ({ ...label, anchor: minus(label.anchor, centre) })),
      pen.ink.map(([x, y]) => [x - centre[0], y - centre[1]]),
      { w: room.w, h: (bottom - top) / 2 },
      textWidths(this.#font || "sans-serif"),
    );
    const transform = `translate(${centre})`;
    return shapes.map(([tag, attributes, text]) => [tag, { ...attributes, transform }, text]);
  }

  /**
   * @param {Words} words
   * @param {Room} room
   * @param {string} colour
   */
  #captions({ heading, why, result, notes, isInvariant }, room, colour) {
    const [fill, foot] = [isInvariant ? GREEN_WORDS : colour, room.bottom - FOOT];
    const reasons = [
      this.#text(why, room, room.top + 42, 18, MUTED),
      ...notes.map((note, i) => this.#text(note, room, foot + 48 + 19 * i, 18, i ? MUTED : fill)),
    ];
    for (const [, attributes] of reasons) attributes.class = "reason";
    return [
      this.#text(heading, room, room.top + 20, 20, "var(--text)", 700),
      this.#text(result, room, foot + 27, 25, fill, 700),
      ...reasons,
    ];
  }

  /**
   * A line of text, made smaller if it is too long for its room.
   * @param {string} text
   * @param {{x: number, w: number}} room
   * @param {number} y
   * @param {number} size
   * @param {string} fill
   * @returns {Shape}
   */
  #text(text, { x, w }, y, size, fill, weight = 400) {
    const width = textWidths(this.#font || "sans-serif")(text, weight, size);
    const fitting = size * Math.min(1, (2 * w - 8) / width);
    return ["text", { x, y, fill, "font-size": fitting.toFixed(1), "font-weight": weight }, text];
  }

  /** @param {string} handle The name of a view and the index of a point, such as "along 2". */
  #tracksOf(handle) {
    const { scene, spec } = /** @type {{scene: Scene, spec: PathSpec}} */ (this.#given);
    const [name, index] = handle.split(" ");
    const { project } = this.#geometry(spec, this.#numbers).views[
      name === "along" ? "along" : "across"
    ];
    /** @param {Numbers} numbers */
    const tip = (numbers) => project(chunks(pick(numbers, spec.points), 3)[Number(index)]);
    const tracks = gaugeSliders(scene).map(({ id, isSpare, table, notches }) => {
      const points = notches.map((_, i) => tip(numbersAt(scene, /** @type {Table} */ (table), i)));
      return { id, isSpare, points };
    });
    return { tip: tip(this.#numbers), tracks };
  }

  /**
   * Left and right move the first gauge slider. Up and down move the second, if there is one.
   * @param {KeyboardEvent} event
   * @param {Hands} hands
   */
  #nudge(event, hands) {
    const step = NOTCHES_BY_KEY[/** @type {keyof NOTCHES_BY_KEY} */ (event.key)];
    if (!this.#given || !step) return;
    const { scene } = this.#given;
    const [first, second = first] = gaugeSliders(scene).filter(({ isSpare }) => !isSpare);
    if (!first) return;
    event.preventDefault();
    event.stopPropagation();
    const { id, notches, value } = ["ArrowUp", "ArrowDown"].includes(event.key) ? second : first;
    const present = nearest(
      notches.map((notch) => [Number(notch)]),
      [Number(value)],
    );
    const notch = (waitingMoves(scene, hands.host.waiting).moved.get(id) ?? present) + step;
    hands.hold({ [id]: Math.max(0, Math.min(notches.length - 1, notch)) });
    hands.release();
  }
}
