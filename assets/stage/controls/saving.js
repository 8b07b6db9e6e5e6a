/**
 * The menu at a picture's corner. assets/saver.js hears its requests, and makes the files.
 * @import { Stage } from "../runtime/stage.js"
 */

import { button, make } from "../drawing/dom.js";

const FORMATS = { svg: "SVG", pdf: "PDF", csv: "Data as CSV" };

export class FigureMenu {
  /**
   * @param {Stage} stage
   * @param {string} panel Its name.
   * @param {HTMLElement} picture Its element.
   */
  constructor(stage, panel, picture) {
    this.subject = { stage, panel, picture };
    const buttons = Object.entries(FORMATS).map(([format, label]) =>
      button(label, () => this.#save(format), { "data-format": format }),
    );
    this.element = make(
      "details",
      { class: "fogi-menu" },
      make("summary", {}, "Figure"),
      make("div", {}, ...buttons),
    );
  }

  /** Stand in the picture. Its data are offered only if Python has kept its scene. */
  show() {
    const { stage, picture } = this.subject;
    this.element.querySelector("[data-format=csv]")?.toggleAttribute("hidden", !stage.scene.result);
    if (this.element.parentElement !== picture) picture.prepend(this.element);
  }

  /** @param {string} format */
  async #save(format) {
    const { stage, panel, picture } = this.subject;
    stage.release();
    while (stage.host.waiting.length > 0 && picture.isConnected) {
      await new Promise(requestAnimationFrame);
    }
    // A cross-section is turned by a button of its own, of which the scene knows nothing.
    const isTurned = picture.matches(":has(.foot [aria-pressed=true])");
    const panels = stage.scene.panels.map((own) =>
      "isTurned" in own.spec ? { ...own, spec: { ...own.spec, isTurned } } : own,
    );
    const figure = { panel, slider: stage.active?.spec.id ?? "" };
    const scene = { ...stage.scene, panels, figure };
    const detail = { format, result: scene.result ?? "", panel, scene };
    document.dispatchEvent(new CustomEvent("fogisave", { detail }));
  }
}
