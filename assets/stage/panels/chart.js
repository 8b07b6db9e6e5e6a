/**
 * @import { Hands } from "../runtime/types.js"
 * @typedef {{data: object[], layout: Record<string, any>}} Figure As Plotly has it.
 */

import { assign, make } from "../drawing/dom.js";

/** Plotly is given these colours, and each is then swapped for one that follows the theme. */
const STAND_INS = { "--text": "rgb(1, 2, 3)", "--line": "rgb(4, 5, 6)" };
const AXIS = { gridcolor: STAND_INS["--line"], zerolinecolor: STAND_INS["--line"] };
const THEME = {
  paper_bgcolor: "rgba(0, 0, 0, 0)",
  plot_bgcolor: "rgba(0, 0, 0, 0)",
  font: { color: STAND_INS["--text"], family: "Arial, Helvetica, sans-serif" },
  xaxis: { ...AXIS, showgrid: false },
  yaxis: AXIS,
};
const PIXELS_PER_EM = 15;

/**
 * A figure as plain SVG, which every export can trace.
 * @param {Figure} figure
 * @param {number} width
 * @param {number} height
 */
async function plotted({ data, layout }, width, height) {
  const themed = { data, layout: { ...layout, template: { layout: THEME } } };
  const { Plotly } = /** @type {any} */ (window);
  /** @type {string} */
  let text = await Plotly.toImage(themed, { format: "svg", imageDataOnly: true, width, height });
  for (const [name, colour] of Object.entries(STAND_INS)) {
    text = text.replaceAll(colour, `var(${name})`);
  }
  const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  // Its classes would catch the stage's styles.
  for (const element of [svg, ...svg.querySelectorAll("[class]")]) element.removeAttribute("class");
  const name = [layout.title, layout.yaxis?.title, layout.xaxis?.title].map((title) => title?.text);
  const words = name
    .filter(Boolean)
    .join("; ")
    .replace(/<[^>]*>/g, "");
  assign(svg, { width: "100%", height: "100%", role: "img", "aria-label": `A chart. ${words}` });
  return svg;
}

/** A still Plotly chart, drawn anew whenever its room changes. */
export default class Chart {
  #canvas = make("div", { class: "canvas" });
  #key = make(
    "p",
    { class: "key" },
    "This chart shows the scene as it was when the slide was made. No slider moves it.",
  );
  element = make("section", { class: "picture chart" }, this.#canvas, this.#key);
  /** @type {Figure | undefined} */
  #figure;
  /** What is on show, or on its way: the figure and its size. */
  #wanted = "";

  /** @param {Hands} hands */
  constructor({ host }) {
    this.host = host;
    new ResizeObserver(() => this.#plot()).observe(this.#canvas);
  }

  /** @param {{figure: Figure, isBesideSliders: boolean}} spec */
  show({ figure, isBesideSliders }) {
    this.#figure = figure;
    this.#key.hidden = !isBesideSliders;
    this.#plot();
  }

  draw() {}

  async #plot() {
    const [figure, { clientWidth, clientHeight }] = [this.#figure, this.#canvas];
    if (!figure || !clientWidth || !clientHeight) return;
    // Its type grows with the stage's, as far as leaves it the height that it had on its page.
    const em = parseFloat(getComputedStyle(this.#canvas).fontSize);
    const scale = Math.min(em / PIXELS_PER_EM, clientHeight / (figure.layout.height ?? 1));
    const [width, height] = [clientWidth, clientHeight].map((size) => Math.round(size / scale));
    const wanted = JSON.stringify([figure, width, height]);
    if (wanted === this.#wanted) return;
    this.#wanted = wanted;
    assign(this.element, { "aria-busy": "true" });
    /** @type {Node | string} */
    let drawing;
    try {
      await this.host.libraries;
      drawing = await plotted(figure, width, height);
    } catch {
      drawing = "This chart could not be drawn.";
    }
    if (wanted !== this.#wanted) return;
    this.#canvas.replaceChildren(drawing);
    assign(this.element, { "aria-busy": "false" });
  }
}
