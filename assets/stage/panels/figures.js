/** @import { Action, Figure, Numbers, Scene, Shape } from "../runtime/types.js" */

import { Camera } from "../drawing/camera.js";
import {
  SVG,
  arrange,
  assign,
  button,
  dot,
  field,
  fill,
  make,
  paint,
  typeset,
} from "../drawing/dom.js";
import { CircuitPlayer } from "../runtime/player.js";
import { circuitSphere, gateSphere, spamSphere } from "./spheres.js";

const HOME = { azimuth: 0.56, elevation: 0.42 };

/** How far from a sphere's centre anything may be drawn, in SVG units. Its labels stand beyond. */
const ROOM = 125;

/** @param {(action: Action) => void} send */
export function zoomButtons(send) {
  return make(
    "span",
    { class: "zoom" },
    button("−", () => send({ type: "zoom", value: "out" }), {
      "aria-label": "Magnify less",
      title: "Magnify less, and widen the sliders",
    }),
    button("+", () => send({ type: "zoom", value: "in" }), {
      "aria-label": "Magnify more",
      title: "Magnify more, and narrow the sliders",
    }),
  );
}

/** The row of spheres, with its key. All spheres share one camera. */
export class Figures {
  camera = new Camera(HOME);
  #row = make("div", {
    class: "figures",
    role: "group",
    tabindex: 0,
    "aria-label": "Bloch spheres. The arrow keys turn them.",
  });
  #key = make("span", { class: "key" });
  /** @type {{figure: Figure, element: HTMLElement, drawing: Element}[]} */
  #drawn = [];
  /** @type {Scene | undefined} */
  #scene;

  /**
   * @param {(action: Action) => void} send
   * @param {() => void} redraw
   */
  constructor(send, redraw) {
    this.player = new CircuitPlayer(redraw);
    this.circuit = field({ "aria-label": "Circuit" }, (value) => send({ type: "circuit", value }));
    this.circuitCaption = make("figcaption", { class: "circuit" });
    this.circuitFigure = make("figure");
    this.reset = button("Reset view", () => (this.camera.moveTo(HOME), redraw()), {
      class: "link",
    });
    this.zoom = zoomButtons(send);
    this.element = make(
      "section",
      { class: "gallery" },
      this.#row,
      make("p", { class: "legend" }, this.zoom, this.#key, this.reset),
    );
    this.camera.follow(this.#row, redraw, ({ target }) => target instanceof SVGElement);
  }

  /** @param {Scene} scene */
  show(scene) {
    const retyped = this.#scene?.title === scene.title && this.#scene.circuit !== scene.circuit;
    this.#scene = scene;
    this.camera.radius = ROOM / scene.extent;
    this.player.gates =
      scene.figures.find((figure) => figure.kind === "circuit")?.steps.length ?? 0;
    this.#drawn = scene.figures.map((figure, i) => this.#build(scene, figure, i));
    arrange(
      this.#row,
      this.#drawn.map(({ element }) => element),
    );
    this.#key.replaceChildren(...sphereKey(scene));
    this.element.hidden = scene.figures.length === 0;
    this.zoom.hidden = !scene.console;
    if (retyped) this.player.play();
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    this.#drawn.forEach(({ figure, drawing }, i) =>
      paint(drawing, this.#shapes(figure, numbers, i)),
    );
    this.reset.classList.toggle("unseen", this.camera.viewpoint === HOME);
  }

  /** @param {string[] | null} operations Those to light, or null for no emphasis. */
  light(operations) {
    for (const { figure, element } of this.#drawn) {
      const isLit = figure.operations.some((operation) => operations?.includes(operation));
      element.classList.toggle("lit", isLit);
      element.classList.toggle("unlit", operations !== null && !isLit);
    }
  }

  /**
   * @param {Figure} figure
   * @param {Numbers} numbers
   * @param {number} index
   * @returns {Shape[]}
   */
  #shapes(figure, numbers, index) {
    const { colours } = /** @type {Scene} */ (this.#scene);
    const easel = {
      camera: this.camera,
      numbers,
      colours,
      shading: `shading${index}`,
      progress: this.player.progress,
    };
    switch (figure.kind) {
      case "gate":
        return gateSphere(figure, easel);
      case "spam":
        return spamSphere(figure, easel);
      case "circuit":
        return circuitSphere(figure, easel);
    }
  }

  /**
   * @param {Scene} scene
   * @param {Figure} figure
   * @param {number} index
   */
  #build(scene, figure, index) {
    const [svg, gradient, drawing] = ["svg", "radialGradient", "g"].map((tag) =>
      document.createElementNS(SVG, tag),
    );
    const colours = figure.operations.map((operation) => scene.colours[operation]);
    assign(svg, {
      viewBox: "-148 -142 296 284",
      role: "img",
      "aria-label": `${figure.title} ${figure.note}`,
    });
    assign(gradient, { id: `shading${index}`, cx: 0.36, cy: 0.3, r: 0.78 });
    paint(
      gradient,
      [0.04, 0.14, 0.42].map((opacity, i) => [
        "stop",
        { offset: i / 2, "stop-color": colours[0], "stop-opacity": opacity },
      ]),
    );
    svg.append(gradient, drawing);
    if (figure.kind !== "circuit") {
      const caption = make(
        "figcaption",
        {},
        ...colours.map(dot),
        make("b", {}, figure.title),
        make("span", {}, figure.note),
      );
      return { figure, drawing, element: make("figure", {}, caption, svg) };
    }
    // The circuit's caption outlives each scene, so that typing in it is never interrupted.
    fill(this.circuit, scene.circuit);
    this.circuit.placeholder = `${Object.keys(scene.colours).slice(2, 4).join(" ")}^3`;
    const text = scene.console ? this.circuit : typeset("", scene.circuitHtml);
    arrange(this.circuitCaption, [
      this.circuitCaption.querySelector("b") ?? make("b", {}, figure.title),
      text,
      this.player.button,
    ]);
    arrange(this.circuitFigure, [this.circuitCaption, svg]);
    return { figure, drawing, element: this.circuitFigure };
  }
}

/** @param {Scene} scene */
function sphereKey({ lens, figures }) {
  const kinds = new Set(figures.map((figure) => figure.kind));
  const spam = kinds.has("spam") && lens.spam !== lens.gates ? ` (SPAM ×${lens.spam})` : "";
  return [
    kinds.has("gate") ? make("b", {}, `Each gate's error, drawn ×${lens.gates}${spam}. `) : "",
    kinds.has("gate") ? "Dashed: target axis. Arrow: actual axis. " : "",
    kinds.has("circuit") ? `Circuit: errors ×1, gauge ×${lens.gates}, grey at zero gauge.` : "",
  ];
}
