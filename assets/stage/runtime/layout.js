/**
 * @import { Panel, Place, Scene } from "./types.js"
 * @typedef {{panel: Panel, place: Place, spec: any}} Placed
 */

import { arrange, assign, make, typeset, write } from "../drawing/dom.js";

/** Puts each panel in its part of the stage. stage.css shares the room between those parts. */
export class Layout {
  element = make("div", { class: "themed stage" });
  #caption = make("p", { class: "caption" });
  #warning = make("p", { class: "warning" });
  #pictures = make("div", { class: "pictures" });
  #boards = make("div", { class: "boards" });
  #wide = make("div", { class: "boards wide" });
  #groups = make("div", { class: "groups" });
  #excuses = make("p", { class: "excuses" });
  /** @type {Map<string, HTMLElement>} Cards of rows, by title. */
  #cards = new Map();

  /** @param {HTMLElement} notices */
  constructor(notices) {
    this.readouts = make(
      "div",
      { class: "readouts" },
      this.#excuses,
      this.#boards,
      this.#groups,
      notices,
    );
  }

  /**
   * @param {Scene} scene
   * @param {Placed[]} placed
   * @param {{element: HTMLElement, intro?: HTMLElement}} controls
   */
  show(scene, placed, controls) {
    if (scene.figure) return this.#showAlone(placed[0]);
    /** @param {Place} wanted */
    const at = (wanted) => placed.filter(({ place }) => place === wanted);
    /** @param {Place} wanted */
    const elementsAt = (wanted) => at(wanted).map(({ panel }) => panel.element);
    const heading = scene.panels.find(({ name }) => name === "text")?.spec.heading;
    this.#caption.replaceChildren(
      ...(heading ? [typeset("", heading)] : [scene.caption].filter(Boolean)),
    );
    write(this.#warning, scene.warning);
    write(this.#excuses, scene.excuses.join(" "));
    arrange(this.#pictures, elementsAt("picture"));
    arrange(this.#boards, elementsAt("board"));
    arrange(this.#wide, elementsAt("wide"));
    arrange(this.#groups, this.#cardsOf(at("rows")));
    const parts = [
      this.#caption,
      controls.intro,
      this.#warning,
      this.#pictures,
      controls.element,
      this.readouts,
      this.#wide,
    ];
    arrange(
      this.element,
      parts.filter((part) => part !== undefined),
    );
    const pictures = at("picture").length;
    const classes = {
      "with-picture": pictures > 0,
      "with-pictures": pictures > 1,
      "pictures-alone": pictures > 0 && pictures === placed.length && scene.sliders.length === 0,
      "with-console": Boolean(scene.console),
      "with-desk": Boolean(scene.desk),
      inset: Boolean(scene.isInset),
    };
    for (const [name, isOn] of Object.entries(classes)) this.element.classList.toggle(name, isOn);
  }

  /** @param {Placed} placed A figure. hosts/figure.css gives it its size, unless it is a chart. */
  #showAlone({ panel, spec }) {
    const height = spec.figure?.layout.height;
    const sheet = { class: "themed figure-sheet", style: height && `--height: ${height}px` };
    arrange(this.element, [make("div", sheet, panel.element)]);
  }

  /** @param {Placed[]} rows Those whose cards have the same title share one. */
  #cardsOf(rows) {
    const filled = rows.filter(({ spec }) => spec.sections.length > 0);
    const titles = new Set(filled.map(({ spec }) => spec.card.title));
    return [...titles].map((title) => {
      const own = filled.filter(({ spec }) => spec.card.title === title);
      const card =
        this.#cards.get(title) ?? make("section", {}, make("header", {}, make("h2", {}, title)));
      this.#cards.set(title, card);
      const header = card.children[0];
      assign(card, { class: `group ${own[0].spec.card.kind}`, "aria-label": title });
      arrange(header, [header.children[0], ...own.flatMap(({ panel }) => panel.tool ?? [])]);
      arrange(card, [header, ...own.map(({ panel }) => panel.element)]);
      return card;
    });
  }
}
