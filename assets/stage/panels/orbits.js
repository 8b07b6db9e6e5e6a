/**
 * @import { Hands, Mark, Numbers, Scene, Vector } from "../runtime/types.js"
 * @import { Frame, OrbitsSpec } from "./orbits/types.js"
 */

import { SVG, assign, make, paint, textWidths, write } from "../drawing/dom.js";
import { setLabels } from "../drawing/labels.js";
import { chunks, inner, length, minus, nearest, plus, times, unit } from "../drawing/vectors.js";
import { numbersAt, pick, waitingMoves } from "../runtime/numbers.js";
import * as base from "./orbits/base.js";
import { drawLayer, keyOf } from "./orbits/layers.js";
import { CLIP, HALF, Plot, holding, smoothed, stillCovered, stillSuits } from "./orbits/plot.js";

const VIEW_BOX = [-HALF - 86, -HALF - 74, 2 * HALF + 122, 2 * HALF + 130];
const LEAST_DRAG = 7;

/** A drag follows the line unless it leaves it by more than the angle of this cosine. */
const ALONG = Math.cos(0.6);

/** @type {Record<string, [kind: "gauge" | "error", step: number]>} */
const ARROW_KEYS = {
  ArrowLeft: ["gauge", -2],
  ArrowRight: ["gauge", 2],
  ArrowDown: ["error", -2],
  ArrowUp: ["error", 2],
};

/** The plane of a property's two shares. The gauge slides a point along its device's line. */
export default class Orbits {
  /** @type {{scene: Scene, spec: OrbitsSpec, frame: Frame, firstValue?: number} | undefined} */
  #given;
  /** @type {{plot: Plot, point: Vector} | undefined} As last drawn. */
  #drawn;
  /** @type {Mark[]} */
  #marks = [];
  #font = "";
  #svg = document.createElementNS(SVG, "svg");
  #drawing = document.createElementNS(SVG, "g");
  #key = make("p", { class: "key reason" });
  #dialName = make("span");
  #dialValue = make("b");
  #dial = make("input", { type: "range", min: 0, step: 1 });
  #dialLine = make("label", { class: "slider dial" }, this.#dialName, this.#dial, this.#dialValue);

  /** @param {Hands} hands */
  constructor(hands) {
    this.hands = hands;
    const clip = document.createElementNS(SVG, "clipPath");
    assign(clip, { id: CLIP });
    paint(clip, [["rect", { x: -HALF, y: -HALF, width: 2 * HALF, height: 2 * HALF }]]);
    assign(this.#svg, { viewBox: VIEW_BOX.join(" "), role: "img" });
    this.#svg.append(clip, this.#drawing);
    const canvas = make("div", { class: "canvas", tabindex: 0, role: "group" }, this.#svg);
    assign(canvas, {
      "aria-label":
        "The point. Left and right move it along its line, and up and down move it across.",
    });
    this.element = make("section", { class: "picture orbits" }, canvas, this.#dialLine, this.#key);
    this.#followDrags(canvas);
    canvas.addEventListener("keydown", (event) => this.#step(event));
    this.#dial.addEventListener("input", hands.redraw);
    this.#dial.addEventListener("change", () => {
      const value = `${this.#given?.spec.layer.kind} ${this.#setting}`;
      hands.send({ type: "option", id: "orbits", value });
    });
    new ResizeObserver(hands.redraw).observe(canvas);
  }

  /** The value of the layer's own slider, or 1 if it has none. */
  get #setting() {
    const layer = this.#given?.spec.layer;
    return layer && "settings" in layer ? layer.settings[this.#dial.valueAsNumber] : 1;
  }

  /**
   * @param {OrbitsSpec} spec
   * @param {Scene} scene
   */
  show(spec, scene) {
    const [before, { layer }] = [this.#given, spec];
    // Within a lesson's step or a slide, the axes hold still, so that the line is seen to move.
    const isSameStep =
      !scene.isEditable &&
      before?.scene.title === scene.title &&
      before.scene.caption === scene.caption;
    const suits = isSameStep ? stillCovered : stillSuits;
    const isKept = before?.spec.key === spec.key && suits(before.frame, spec.frame);
    this.#given = { scene, spec, frame: isKept ? before.frame : spec.frame };
    if (!scene.isEditable) {
      this.#given.firstValue = isSameStep && isKept ? before.firstValue : scene.numbers[spec.value];
    }
    write(this.#key, keyOf(layer, scene));
    this.#dialLine.hidden = !("settings" in layer) || (layer.kind === "fixing" && !spec.isSum);
    if (!("settings" in layer) || this.hands.host.waiting.some(({ type }) => type === "option")) {
      return;
    }
    const gaps = layer.settings.map((setting) => Math.abs(Math.log(setting / layer.setting)));
    assign(this.#dial, { max: layer.settings.length - 1 });
    this.#dial.valueAsNumber = gaps.indexOf(Math.min(...gaps));
    const name = layer.kind === "zoom" ? "Zoom out" : `Weight of “${spec.axes[0].name}”`;
    write(this.#dialName, name);
    assign(this.#dial, { "aria-label": name });
  }

  /** @param {Mark[]} marks */
  offer(marks) {
    this.#marks = marks;
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    if (!this.#given) return;
    const { scene, spec, frame } = this.#given;
    const [point, home, value] = [
      pick(numbers, spec.point),
      pick(numbers, spec.home),
      numbers[spec.value],
    ];
    const zoom = spec.layer.kind === "zoom" ? this.#setting : 1;
    const points = [point, ...this.#marks.map((mark) => mark.point)];
    const zoomed = { centre: frame.centre, half: times(zoom, frame.half) };
    const plot = new Plot(points.reduce(holding, zoomed));
    const orbit = spec.orbit
      ? smoothed(chunks(pick(numbers, spec.orbit), 2))
      : plot.level(value, spec.isSum);
    const colours = spec.axes.map(({ operation }) => scene.colours[operation]);
    const view = {
      plot,
      spec,
      numbers,
      colours,
      value,
      point,
      home,
      orbit,
      hasTarget: true,
      firstValue: this.#given.firstValue ?? value,
      restingValue: scene.numbers[spec.value],
    };
    base.axes(view);
    base.plumbLines(view);
    drawLayer(view, this.#dial.valueAsNumber);
    base.device(view);
    base.target(view);
    plot.shapes.push(...plot.over);
    base.description(view);
    base.marks(view, this.#marks);
    base.sum(view);
    this.#font ||= getComputedStyle(this.#svg).fontFamily;
    const widths = textWidths(this.#font || "sans-serif");
    paint(this.#drawing, [
      ...plot.shapes,
      ...setLabels(plot.labels, plot.ink, { w: HALF, h: HALF }, widths),
    ]);
    const shares = spec.axes.map(({ name }, i) => `${name}, ${base.written(view, point[i], i)}`);
    const whole = `${spec.property}, ${base.written(view, value)} in every gauge`;
    assign(this.#svg, { "aria-label": `The orbit map. ${shares.join(". ")}. ${whole}.` });
    write(this.#dialValue, `×${Number(this.#setting.toPrecision(2))}`);
    assign(this.#dial, { "aria-valuetext": this.#dialValue.textContent ?? "" });
    this.#drawn = { plot, point };
  }

  /**
   * The gauge's or the error's slider that carries the point farthest, with where it carries it.
   * @param {"gauge" | "error"} kind
   */
  #track(kind) {
    if (!this.#given || !this.#drawn) return undefined;
    const [{ scene, spec }, { plot }] = [this.#given, this.#drawn];
    const tracks = scene.sliders.flatMap(({ id, kind: own, table, notches }) => {
      if (!table || (own === "gauge") !== (kind === "gauge")) return [];
      const points = notches.map((_, i) => plot.at(pick(numbersAt(scene, table, i), spec.point)));
      return [{ id, points, span: minus(points[points.length - 1], points[0]) }];
    });
    return tracks
      .filter(({ span }) => length(span) > LEAST_DRAG)
      .sort((a, b) => length(b.span) - length(a.span))[0];
  }

  /**
   * A drag keeps to the slider that it began with, so a shaky hand cannot change the device.
   * @param {HTMLElement} canvas
   */
  #followDrags(canvas) {
    /** @type {{start: Vector, from: Vector, track?: {id: string, points: Vector[]}} | null} */
    let drag = null;
    /** @param {PointerEvent} event */
    const pointOf = ({ clientX, clientY }) => {
      const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(
        this.#svg.getScreenCTM()?.inverse(),
      );
      return [x, y];
    };
    canvas.addEventListener("pointerdown", (event) => {
      if (!this.#drawn) return;
      drag = { start: pointOf(event), from: this.#drawn.plot.at(this.#drawn.point) };
      canvas.setPointerCapture(event.pointerId);
    });
    // A finger on the point drags it. Anywhere else, it scrolls the page.
    canvas.addEventListener(
      "touchstart",
      (event) => {
        if (drag && length(minus(drag.start, drag.from)) < 5 * base.DOT) event.preventDefault();
      },
      { passive: false },
    );
    canvas.addEventListener("pointermove", (event) => {
      const way = drag ? minus(pointOf(event), drag.start) : [0, 0];
      if (!drag || (!drag.track && length(way) < LEAST_DRAG)) return;
      if (!drag.track) {
        const along = this.#track("gauge");
        const isAlong = along && Math.abs(inner(unit(along.span), unit(way))) > ALONG;
        drag.track = isAlong ? along : (this.#track("error") ?? along);
      }
      if (!drag.track) return;
      const { id, points } = drag.track;
      this.hands.hold({ [id]: nearest(points, plus(drag.from, way)) });
    });
    for (const type of ["pointerup", "pointercancel"]) {
      canvas.addEventListener(type, () => {
        if (drag?.track) this.hands.release();
        else if (drag && type === "pointerup") this.#markAt(drag.start)?.toggle();
        drag = null;
      });
    }
  }

  /** @param {Vector} place */
  #markAt(place) {
    const plot = this.#drawn?.plot;
    return this.#marks.find(
      ({ point }) => plot && length(minus(plot.at(point), place)) < 1.5 * base.MARK,
    );
  }

  /** @param {KeyboardEvent} event */
  #step(event) {
    const [kind, step] = ARROW_KEYS[event.key] ?? [];
    const track = kind && this.#track(kind);
    if (!track || !this.#given) return;
    event.preventDefault();
    const { id, points, span } = track;
    const forwards = inner(span, kind === "gauge" ? [1, -0.5] : [1, -1]) > 0 ? 1 : -1;
    const { scene } = this.#given;
    const { value, notches } = scene.sliders.filter((slider) => slider.id === id)[0];
    const home = nearest(
      notches.map((x) => [x ?? Number.MAX_VALUE]),
      [value ?? Number.MAX_VALUE],
    );
    const notch =
      (waitingMoves(scene, this.hands.host.waiting).moved.get(id) ?? home) + forwards * step;
    this.hands.hold({ [id]: Math.max(0, Math.min(points.length - 1, notch)) });
    this.hands.release();
  }
}
