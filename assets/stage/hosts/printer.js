/**
 * Draws slides for every export, in a window of its own that has the size of a slide. So nothing
 * about the visitor's window reaches them. fogi_ui/stage/exports/printer.py is its other half.
 * @import { PanelClasses, Scene } from "../runtime/types.js"
 *
 * @typedef {object} Pose
 * @property {Record<string, number>} notches Of the slider that is away from home, if one is.
 * @property {import("./moves.js").Move[]} coming The moves that have yet to show their panels.
 *
 * @typedef {object} Order
 * @property {Scene} scene
 * @property {Pose[]} poses A picture is made of each.
 * @property {"svg" | "png" | "jpeg" | "outline"} format An outline takes the pictures' place.
 * @property {number} scale How many pixels a picture has for each of the slide's.
 * @property {number} top If it is not 0, the caption is left out, and so is all above this.
 * @property {string} part A selector of the element to trace, if that is not the whole slide.
 * @property {string} tracer A module whose default export traces it, in place of `snapshot`.
 */

import { assign } from "../drawing/dom.js";
import { Stage } from "../runtime/stage.js";
import { conceal } from "./moves.js";
import { Presenter } from "./presenter.js";
import { Clock } from "./printing/clock.js";
import { outlineOf } from "./printing/outline.js";
import { rasterised, snapshot } from "./snapshot.js";

class Printer {
  #clock = new Clock();
  /** @type {{text: string, presenter: Presenter} | undefined} The scene on show, as JSON. */
  #shown;

  /** @param {PanelClasses} panelClasses */
  constructor(panelClasses) {
    this.panelClasses = panelClasses;
  }

  /** @param {Order} order */
  async print(order) {
    const { stage, element } = await this.#show(order.scene);
    const fullness = element.dataset.tooFull ?? "";
    if (order.format === "outline") return { fullness, outline: await outlineOf(element) };
    element.classList.toggle("without-caption", order.top > 0);
    const pictures = [];
    for (const { notches, coming } of order.poses) {
      stage.abandon();
      if (Object.keys(notches).length > 0) stage.hold(notches);
      conceal(stage, coming);
      this.#clock.run();
      const svg = await traced(element, order);
      pictures.push(order.format === "svg" ? svg : await rasterised(svg, order.format));
    }
    return { fullness, pictures };
  }

  /** @param {Scene} scene */
  async #show(scene) {
    const text = JSON.stringify(scene);
    if (text === this.#shown?.text) return this.#shown.presenter;
    this.#shown?.presenter.element.remove();
    this.#clock.reset();
    const still = { isLive: false, waiting: [], send() {} };
    const presenter = new Presenter(new Stage(still, scene, this.panelClasses), () => {}, false);
    this.#shown = { text, presenter };
    assign(presenter.element, { inert: true });
    document.body.append(presenter.element);
    presenter.show(0, 1);
    this.#clock.run();
    while (presenter.element.querySelector("[aria-busy=true]")) {
      await new Promise((resolve) => setTimeout(resolve, 10)); // a chart is being drawn
      this.#clock.run();
    }
    return presenter;
  }
}

/**
 * @param {HTMLElement} slide
 * @param {Order} order
 * @returns {Promise<string>}
 */
async function traced(slide, { part, tracer, top, scale }) {
  const element = part ? slide.querySelector(part) : slide;
  if (!element) throw new Error(`The slide has no “${part}”.`);
  if (tracer) return (await import(`stage/${tracer}`)).default(element);
  const { x, y, width, height } = element.getBoundingClientRect();
  const area = new DOMRect(x, y + top, width, height - top);
  return snapshot(element, Math.round(scale * width), Math.round(scale * area.height), area);
}

/** @param {PanelClasses} panelClasses */
export default function start(panelClasses) {
  const printer = new Printer(panelClasses);
  document.body.classList.add("printer");
  /** @param {string} order As JSON, which passes between windows and processes fastest. */
  const printOrder = async (order) => JSON.stringify(await printer.print(JSON.parse(order)));
  Object.assign(window, { printOrder });
  window.dispatchEvent(new Event("printerready"));
}
