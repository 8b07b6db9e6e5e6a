/**
 * @import { Presenter } from "./presenter.js"
 * @import { Scene } from "../runtime/types.js"
 * @typedef {{format: string, stills: string[]}} Film Half an orbit, as data URLs. Python encodes it.
 */

import { assign, button, make } from "../drawing/dom.js";
import { eased } from "../runtime/player.js";
import { rasterised, snapshot } from "./snapshot.js";

/** @type {Record<string, [number, number]>} */
const PIXELS = { SVG: [1280, 720], PNG: [3840, 2160], GIF: [1280, 720], MP4: [1920, 1080] };
const FILM_STILLS = 41;

/** Buttons that save a slide as it stands on screen: its theme, its camera and its sliders. */
export class Exporter {
  #saved = "";
  #progress = make("progress", {
    max: FILM_STILLS,
    hidden: true,
    "aria-label": "Drawing the stills",
  });

  /**
   * @param {Presenter} presenter
   * @param {(film: Film) => void} deliver
   */
  constructor(presenter, deliver) {
    this.presenter = presenter;
    this.deliver = deliver;
    this.element = make(
      "div",
      { class: "themed exporter" },
      "Save this picture as",
      ...["SVG", "PNG"].map((format) => button(format, () => this.#still(format))),
      "or a film of the slider last used as",
      ...["GIF", "MP4"].map((format) => button(format, () => this.#film(format))),
      this.#progress,
    );
  }

  /**
   * Save a film that Python has encoded, once.
   * @param {Scene["film"]} film
   */
  receive(film) {
    if (!film || film.id === this.#saved) return;
    this.#saved = film.id;
    make("a", { href: film.address, download: film.name }).click();
    this.presenter.stage.send({ type: "saved" });
  }

  /** Wait for the last action to be shown, and for any chart to be drawn. */
  async #settled() {
    while (this.element.isConnected && this.presenter.element.querySelector("[aria-busy=true]")) {
      await new Promise(requestAnimationFrame);
    }
  }

  /** @param {string} format */
  #take(format) {
    return snapshot(this.presenter.element, ...PIXELS[format]);
  }

  /** @param {string} format */
  async #still(format) {
    await this.#settled();
    const svg = this.#take(format);
    const href =
      format === "PNG" ? await rasterised(svg) : `data:image/svg+xml,${encodeURIComponent(svg)}`;
    make("a", { href, download: `fogi.${format.toLowerCase()}` }).click();
  }

  /** @param {string} format */
  async #film(format) {
    const { stage } = this.presenter;
    if (!this.#progress.hidden || !stage.active) return;
    this.#progress.hidden = false;
    assign(stage.element, { inert: true });
    try {
      stage.release();
      await this.#settled();
      const { id, notches } = stage.active.spec;
      const stills = [];
      for (let i = 0; i < FILM_STILLS; i++) {
        stage.hold({ [id]: Math.round((notches.length - 1) * eased(i / (FILM_STILLS - 1))) });
        stage.draw();
        stills.push(await rasterised(this.#take(format), format === "MP4" ? "jpeg" : "png"));
        this.#progress.value = i + 1;
      }
      this.deliver({ format, stills });
    } finally {
      stage.abandon();
      assign(stage.element, { inert: false });
      this.#progress.hidden = true;
    }
  }
}
