/**
 * @import { Numbers, Scene, SliderSpec, Table } from "../runtime/types.js"
 * @import { DeviceSpec, Mark } from "./device/types.js"
 * @import { Viewpoint } from "../drawing/camera.js"
 */

import { Camera } from "../drawing/camera.js";
import { SVG, assign, button, make, paint, write } from "../drawing/dom.js";
import { listed } from "../drawing/format.js";
import { numbersAt } from "../runtime/numbers.js";
import { CircuitPlayer, Player } from "../runtime/player.js";
import {
  AXIS_REACH,
  ball,
  circuit,
  coordinates,
  gate,
  gateBlame,
  ruler,
  shortened,
  state,
  tipOf,
} from "./device/body.js";
import { followHandles, gaugeSliders, handleOf } from "./device/handles.js";
import { FRAME, setLabels } from "./device/labels.js";
import { drawMark, featured } from "./device/marks.js";
import { Sketch } from "./device/sketch.js";

/** @type {Record<string, Viewpoint>} From above, X points right and Y up, as on paper. */
const VIEWS = {
  "3D": { azimuth: 0.66, elevation: 0.5 },
  Above: { azimuth: -Math.PI / 2, elevation: Math.PI / 2 },
  Side: { azimuth: 0, elevation: 0 },
};
const KEY = {
  arrows: "Arrows: the axes that the gates turn about.",
  curve: "Curve: the state's path through the gates.",
  rest: "Rod: the measurement's scale. X, Y, Z: our coordinates.",
};
const SECONDS_PER_FLIGHT = 0.6;
const MARGIN = 16;
const SHADING = "device-shading";

/** Up to this many gates are all drawn bold, whatever the scene is about. */
const FEW_GATES = 3;

/** One ball with the whole gate set on it, moving as one body against fixed coordinates. */
export class Device {
  camera = new Camera(VIEWS["3D"]);
  /** @type {{scene: Scene, spec: DeviceSpec, marks: Mark[], isPointed: boolean} | undefined} */
  #shown;
  /** @type {Numbers} */
  #numbers = [];
  #font = "";
  #view = "";
  #flight = new Player();
  #svg = document.createElementNS(SVG, "svg");
  #drawing = document.createElementNS(SVG, "g");
  #green = make("span", {}, "Green numbers are the same in every gauge.");
  #scale = make("b");
  #words = document.createTextNode("");

  /** @param {{hold: (id: string, notch: number) => void, release: () => void, redraw: () => void, look: (view: string) => void}} hands */
  constructor(hands) {
    this.redraw = hands.redraw;
    this.player = new CircuitPlayer(hands.redraw);
    assign(this.player.button, {
      "aria-label": "Play the path on the device",
      title: "Play the circuit",
    });
    this.views = Object.entries(VIEWS).map(([name, viewpoint]) => ({
      viewpoint,
      element: button(name, () => (this.#flyTo(viewpoint), hands.look(name))),
    }));
    const gradient = document.createElementNS(SVG, "radialGradient");
    assign(gradient, { id: SHADING, cx: 0.36, cy: 0.3, r: 0.8 });
    paint(
      gradient,
      [0.02, 0.1, 0.3].map((opacity, i) => [
        "stop",
        { offset: i / 2, "stop-color": "#6f8fc9", "stop-opacity": opacity },
      ]),
    );
    assign(this.#svg, {
      viewBox: `${-FRAME.w} ${-FRAME.h} ${2 * FRAME.w} ${2 * FRAME.h}`,
      role: "img",
    });
    this.#svg.append(gradient, this.#drawing);
    const canvas = make(
      "div",
      {
        class: "canvas",
        tabindex: 0,
        role: "group",
        "aria-label": "Camera. The arrow keys turn it.",
      },
      this.#svg,
    );
    const views = make(
      "div",
      { class: "modes", role: "group", "aria-label": "View" },
      ...this.views.map(({ element }) => element),
    );
    const key = make("p", { class: "key" }, this.#scale, this.#words, this.#green);
    this.element = make(
      "section",
      { class: "device" },
      canvas,
      make("div", { class: "tools" }, views, this.player.button),
      key,
    );
    this.camera.follow(canvas, hands.redraw, (event) => !handleOf(event));
    followHandles(canvas, this.#svg, (name) => this.#tracksOf(name), hands);
    // Labels are measured in the page's font, which comes only with a place on the page.
    new ResizeObserver(hands.redraw).observe(canvas);
    document.fonts.addEventListener("loadingdone", hands.redraw);
  }

  /**
   * @param {Scene} scene
   * @param {SliderSpec[]} sliders Those in use. What their errors change is drawn.
   * @param {string} [pointedId] A FOGI row, whose property is then drawn alone.
   * @returns {string[]} The ids of the properties that are drawn when none is pointed at.
   */
  show(scene, sliders, pointedId) {
    const { device: spec, lens } = scene;
    this.#shown = undefined;
    if (!spec) return [];
    if (this.#view !== spec.camera && !this.#flight.isPlaying)
      this.camera.moveTo(VIEWS[spec.camera]);
    this.#view = spec.camera;
    const usual = featured(scene, spec, sliders);
    const pointed = spec.marks.filter(({ id }) => id === pointedId);
    this.#shown = {
      scene,
      spec,
      marks: pointed.length ? pointed : usual,
      isPointed: pointed.length > 0,
    };
    this.camera.radius = (FRAME.h - MARGIN) / Math.max(spec.extent, AXIS_REACH);
    this.player.gates = spec.circuit.steps.length;
    this.#green.hidden = !gaugeSliders(scene).length;
    this.player.button.hidden = !this.player.gates;
    const [mark] = this.#shown.marks;
    const imaged = mark?.drawing === "images" ? mark.probes.map(({ gate }) => shortened(gate)) : [];
    write(
      this.#words,
      imaged.length
        ? `Tinted: the ball after the error of ${listed(imaged)}. Green marks: the squeeze or shift that is measured. `
        : `${KEY.arrows} ${spec.circuit.steps.length ? KEY.curve : ""} ${KEY.rest} `,
    );
    const spam = lens.spam === lens.gates ? "" : ` (state and measurement ×${lens.spam})`;
    write(this.#scale, lens.gates > 1 ? `Errors drawn ×${lens.gates}${spam}; numbers true. ` : "");
    return usual.map(({ id }) => id);
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    if (!this.#shown) return;
    const { scene, spec, marks, isPointed } = this.#shown;
    const sketch = new Sketch(scene, spec, (this.#numbers = numbers), this.camera);
    const names = Object.keys(spec.gates);
    const subjects = new Set(marks.flatMap(({ operations }) => operations));
    const bold = names.filter(
      (name) => subjects.has(name) || (!isPointed && names.length <= FEW_GATES),
    );
    coordinates(sketch);
    ball(sketch, SHADING);
    gateBlame(sketch, bold);
    ruler(sketch, !isPointed || subjects.has("M"));
    const hasImage = marks[0]?.drawing === "images";
    if (spec.circuit.steps.length && (this.player.progress < 1 || !(isPointed || hasImage)))
      circuit(sketch, this.player.progress);
    if (!hasImage) marks.forEach((mark, i) => drawMark(sketch, mark, i));
    const canBeDragged = gaugeSliders(scene).length > 0;
    for (const name of names.toSorted(
      (a, b) => Number(bold.includes(a)) - Number(bold.includes(b)),
    ))
      gate(sketch, name, bold.includes(name), canBeDragged);
    if (hasImage) drawMark(sketch, marks[0], 0);
    state(sketch, !isPointed || subjects.has("rho"));
    this.#font ||= getComputedStyle(this.#svg).fontFamily;
    paint(this.#drawing, [
      ...sketch.shapes,
      ...setLabels(sketch.labels, sketch.ink, this.#font || "sans-serif"),
    ]);
    const words = sketch.labels
      .filter(({ note }) => note)
      .map(({ text, note }) => `${text}, ${note}`);
    assign(this.#svg, { "aria-label": `The device. ${words.join(". ")}.` });
    for (const { viewpoint, element } of this.views)
      assign(element, { "aria-pressed": String(viewpoint === this.camera.viewpoint) });
  }

  /** @param {string} name */
  #tracksOf(name) {
    const { scene, spec } = /** @type {{scene: Scene, spec: DeviceSpec}} */ (this.#shown);
    /** @param {Numbers} numbers */
    const tip = (numbers) =>
      this.camera.project(tipOf(new Sketch(scene, spec, numbers, this.camera), name));
    const tracks = gaugeSliders(scene).map(({ id, isSpare, table, notches }) => {
      return {
        id,
        isSpare,
        points: notches.map((_, notch) =>
          tip(numbersAt(scene, /** @type {Table} */ (table), notch)),
        ),
      };
    });
    return { tip: tip(this.#numbers), tracks };
  }

  /** @param {Viewpoint} goal */
  #flyTo(goal) {
    this.#flight.stop();
    const from = this.camera.viewpoint;
    const around = Math.atan2(
      Math.sin(goal.azimuth - from.azimuth),
      Math.cos(goal.azimuth - from.azimuth),
    );
    /** @param {Viewpoint} viewpoint */
    const reach = (viewpoint) => (this.camera.moveTo(viewpoint), this.redraw());
    /** @param {number} phase */
    const onPhase = (phase) => {
      const share = (1 - Math.cos(Math.PI * phase)) / 2;
      reach({
        azimuth: from.azimuth + share * around,
        elevation: from.elevation + share * (goal.elevation - from.elevation),
      });
    };
    this.#flight.start({
      owner: this.element,
      seconds: SECONDS_PER_FLIGHT,
      stills: 1,
      once: true,
      onPhase,
      onStop: () => reach(goal),
    });
  }
}
