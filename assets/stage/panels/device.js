/**
 * @import { Focus, Hands, Numbers, Scene, Shape, Table } from "../runtime/types.js"
 * @import { DeviceSpec, Mark } from "./device/types.js"
 */

import { SVG, assign, make, paint, textWidths, write } from "../drawing/dom.js";
import { listed } from "../drawing/format.js";
import { setLabels } from "../drawing/labels.js";
import { numbersAt } from "../runtime/numbers.js";
import { CircuitPlayer } from "../runtime/player.js";
import * as body from "./device/body.js";
import { followHandles, gaugeSliders, handleOf } from "./device/handles.js";
import { drawMark, featuredMarks } from "./device/marks.js";
import { Sketch } from "./device/sketch.js";
import { Views } from "./device/views.js";

const FRAME = { w: 290, h: 260 };
const MARGIN = 16;
const SHADING = "device-shading";

/** Up to this many gates are all drawn bold, whatever the scene is about. */
const FEW_GATES = 3;

/** One ball with the whole gate set on it, moving as one body against fixed coordinates. */
export default class Device {
  /** @type {{scene: Scene, spec: DeviceSpec} | undefined} */
  #given;
  /** @type {Mark[]} */
  #marks = [];
  #isPointed = false;
  /** @type {string[]} The operation whose blame is pointed at, if there is one. */
  #blamed = [];
  /** @type {Numbers} */
  #numbers = [];
  #font = "";
  #svg = document.createElementNS(SVG, "svg");
  #drawing = document.createElementNS(SVG, "g");
  #scale = make("b");
  #words = document.createTextNode("");
  #green = make("span", {}, "Green numbers are the same in every gauge.");

  /** @param {Hands} hands */
  constructor(hands) {
    this.views = new Views(hands);
    this.camera = this.views.camera;
    this.player = new CircuitPlayer(hands.redraw);
    const viewBox = `${-FRAME.w} ${-FRAME.h} ${2 * FRAME.w} ${2 * FRAME.h}`;
    assign(this.#svg, { viewBox, role: "img" });
    this.#svg.append(shading(), this.#drawing);
    const canvas = make("div", { class: "canvas", tabindex: 0, role: "group" }, this.#svg);
    assign(canvas, { "aria-label": "Camera. The arrow keys turn it." });
    const tools = make("div", { class: "tools" }, this.views.element, this.player.button);
    const key = make("p", { class: "key" }, this.#scale, this.#words, this.#green);
    this.element = make("section", { class: "picture device" }, canvas, tools, key);
    this.camera.follow(canvas, {
      isMeant: (event) => !handleOf(event),
      onTurn: hands.redraw,
      onRest: this.views.rest,
    });
    followHandles(canvas, this.#svg, (name) => this.#tracksOf(name), hands);
    // Labels are measured in the page's font, which comes only with a place on the page.
    new ResizeObserver(hands.redraw).observe(canvas);
    document.fonts.addEventListener("loadingdone", hands.redraw);
  }

  /**
   * @param {DeviceSpec} spec
   * @param {Scene} scene
   */
  show(spec, scene) {
    const before = this.#given;
    this.#given = { scene, spec };
    this.views.show(spec.camera);
    this.camera.radius = (FRAME.h - MARGIN) / Math.max(spec.extent, body.AXIS_REACH);
    this.player.gates = spec.circuit.steps.length;
    this.player.button.hidden = this.player.gates === 0;
    this.#green.hidden = gaugeSliders(scene).length === 0;
    const { gates, spam } = spec.lens;
    const apart = spam === gates ? "" : ` (state and measurement ×${spam})`;
    write(this.#scale, gates > 1 ? `Errors drawn ×${gates}${apart}; numbers true. ` : "");
    const isRetyped =
      before?.scene.title === scene.title && before.spec.circuit.name !== spec.circuit.name;
    if (isRetyped && scene.console) this.player.play();
  }

  /** @param {Focus} focus A property or an operation that is pointed at is drawn alone. */
  focus({ slider, pointed }) {
    if (!this.#given) return;
    const { scene, spec } = this.#given;
    const hasSection = scene.panels.some(({ name }) => name === "section");
    const alone = spec.marks.filter(({ id }) => id === pointed?.id);
    this.#blamed = pointed?.isBlame ? pointed.operations : [];
    this.#isPointed = alone.length > 0 || this.#blamed.length > 0;
    this.#marks = this.#isPointed ? alone : featuredMarks(spec, slider, hasSection);
    // The key keeps its length, or else rows beneath it would move from under the pointer.
    if (this.#blamed.length === 0) write(this.#words, keyOf(spec, this.#marks));
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    if (!this.#given) return;
    const { scene, spec } = this.#given;
    this.#numbers = numbers;
    const sketch = new Sketch(scene, spec, numbers, this.camera);
    this.#sketch(sketch, gaugeSliders(scene).length > 0);
    this.#font ||= getComputedStyle(this.#svg).fontFamily;
    const labels = setLabels(
      sketch.labels,
      sketch.ink,
      FRAME,
      textWidths(this.#font || "sans-serif"),
    );
    paint(this.#drawing, [...sketch.shapes, ...labels]);
    const words = sketch.labels
      .filter(({ note }) => note)
      .map(({ text, note }) => `${text}, ${note}`);
    assign(this.#svg, { "aria-label": `The device. ${words.join(". ")}.` });
    this.views.draw();
  }

  /**
   * Every part, from the back to the front.
   * @param {Sketch} sketch
   * @param {boolean} canBeDragged
   */
  #sketch(sketch, canBeDragged) {
    const { spec } = sketch;
    const subjects = new Set([
      ...this.#blamed,
      ...this.#marks.flatMap(({ operations }) => operations),
    ]);
    const names = Object.keys(spec.gates);
    const areAllBold = !this.#isPointed && names.length <= FEW_GATES;
    const bold = names.filter((name) => areAllBold || subjects.has(name));
    const hasArrows = this.#marks.some(({ drawing }) => drawing === "arrows");
    const hasRoomForPath = !this.#isPointed && !hasArrows;
    body.coordinates(sketch);
    body.ball(sketch, SHADING);
    body.gateBlame(sketch, bold);
    body.ruler(sketch, !this.#isPointed || subjects.has("M"));
    if (spec.circuit.steps.length > 0 && (hasRoomForPath || this.player.progress < 1)) {
      body.circuit(sketch, this.player.progress);
    }
    this.#marks.forEach((mark, i) => drawMark(sketch, mark, i));
    for (const name of [...names.filter((name) => !bold.includes(name)), ...bold]) {
      body.gate(sketch, name, bold.includes(name), canBeDragged);
    }
    body.state(sketch, !this.#isPointed || subjects.has("rho"));
  }

  /** @param {string} name A gate, whose arrow is about to be dragged. */
  #tracksOf(name) {
    const { scene, spec } = /** @type {{scene: Scene, spec: DeviceSpec}} */ (this.#given);
    /** @param {Numbers} numbers */
    const tip = (numbers) =>
      this.camera.project(body.tipOf(new Sketch(scene, spec, numbers, this.camera), name));
    const tracks = gaugeSliders(scene).map(({ id, isSpare, table, notches }) => {
      const points = notches.map((_, i) => tip(numbersAt(scene, /** @type {Table} */ (table), i)));
      return { id, isSpare, points };
    });
    return { tip: tip(this.#numbers), tracks };
  }
}

/** The gradient that makes the ball look round. */
function shading() {
  const gradient = document.createElementNS(SVG, "radialGradient");
  assign(gradient, { id: SHADING, cx: 0.36, cy: 0.3, r: 0.8 });
  /** @type {Shape[]} */
  const stops = [0.02, 0.1, 0.3].map((opacity, i) => [
    "stop",
    { offset: i / 2, "stop-color": "#6f8fc9", "stop-opacity": opacity },
  ]);
  paint(gradient, stops);
  return gradient;
}

/**
 * What the parts of the picture mean.
 * @param {DeviceSpec} spec
 * @param {Mark[]} marks
 */
function keyOf(spec, marks) {
  const probed = marks.flatMap((mark) => (mark.drawing === "arrows" ? mark.probes : []));
  if (probed.length > 0) {
    const gates = listed(probed.map(({ gate }) => body.shortened(gate)));
    return `Green marks: where the error of ${gates} squeezes or shifts the ball. `;
  }
  const sentences = ["Arrows: the axes that the gates turn about."];
  if (spec.circuit.steps.length > 0) sentences.push("Curve: the state's path through the gates.");
  return `${sentences.join(" ")} Rod: the measurement's scale. X, Y, Z: our coordinates. `;
}
