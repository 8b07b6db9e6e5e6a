/**
 * A talk's slides as thumbnails. fogi_ui/views/present/sorter.py is its other half.
 * @import { Host, PanelClasses, Scene } from "../runtime/types.js"
 *
 * @typedef {{key: string, scene: Scene}} TileSpec Equal slides have equal keys.
 * @typedef {{tiles: TileSpec[], chosen: number}} SorterSpec The last tile is not in the talk.
 */

import { arrange, assign, button, make, write } from "../drawing/dom.js";
import { Stage } from "../runtime/stage.js";
import { Presenter } from "./presenter.js";

/** A slide is laid out at this width, and then scaled down. sorter.css has it too. */
const FULL_WIDTH = 1280;

/** @type {Record<string, number>} With Alt, these move a slide. Without, they choose another. */
const STEPS = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 };

/** One slide, with its number and its buttons. */
class Tile {
  index = 0;
  #number = make("b");

  /**
   * @param {TileSpec} spec
   * @param {Sorter} sorter
   */
  constructor({ key, scene }, sorter) {
    this.key = key;
    this.words = scene.caption || scene.title || "No caption";
    const { host, panelClasses } = sorter;
    const still = { isLive: false, waiting: [], send() {}, libraries: host.libraries };
    const slide = new Presenter(new Stage(still, scene, panelClasses), () => {}, false);
    assign(slide.element, { inert: true });
    /** @type {(type: string, value?: number) => void} */
    const send = (type, value) => sorter.send(this, type, value);
    // A root of its own keeps its ids, its sliders and its words apart from the page's.
    const holder = make("span", { "aria-hidden": "true" });
    const root = holder.attachShadow({ mode: "closed" });
    root.adoptedStyleSheets = [sorter.styles];
    root.append(make("div", { class: "miniature" }, slide.element));
    this.picture = button(holder, () => send("choose"), { class: "thumbnail" });
    this.tools = {
      earlier: button("↑", () => send("reorder", this.index - 1)),
      later: button("↓", () => send("reorder", this.index + 1)),
      duplicate: button("Copy", () => send("duplicate")),
      delete: button("Delete", () => send("delete")),
    };
    this.bar = make("div", { class: "bar" }, this.#number, ...Object.values(this.tools));
    this.element = make("li", {}, this.picture, this.bar);
    new ResizeObserver(() => {
      slide.element.style.scale = String(this.picture.clientWidth / FULL_WIDTH);
      slide.fit();
      assign(this.element, { "data-too-full": slide.element.dataset.tooFull });
    }).observe(this.picture);
    this.picture.addEventListener("keydown", (event) => {
      if (event.key === "Delete") send("delete");
      else if (!(event.key in STEPS)) return;
      else if (event.altKey) send("reorder", this.index + STEPS[event.key]);
      else sorter.choose(this.index + STEPS[event.key]);
      event.preventDefault();
    });
  }

  /**
   * @param {number} index
   * @param {number} count That of the talk's slides.
   * @param {boolean} isChosen
   */
  show(index, count, isChosen) {
    const [isSlide, name] = [index < count, `slide ${index + 1}`];
    this.index = index;
    write(this.#number, isSlide ? String(index + 1) : "The Explorer's scene, not in the talk");
    assign(this.element, { class: isSlide ? "slide" : "own", draggable: String(isSlide) });
    assign(this.picture, {
      "aria-label": isSlide ? `Edit ${name}: ${this.words}` : "Edit the Explorer's scene",
      "aria-current": String(isChosen),
      title: this.words,
    });
    const labels = {
      earlier: `Move ${name} up`,
      later: `Move ${name} down`,
      duplicate: `Duplicate ${name}`,
      delete: `Delete ${name}`,
    };
    for (const [tool, element] of Object.entries(this.tools)) {
      const label = labels[/** @type {keyof labels} */ (tool)];
      assign(element, { "aria-label": label, title: label, hidden: !isSlide });
    }
    this.tools.earlier.disabled = index === 0;
    this.tools.later.disabled = index === count - 1;
  }
}

/** The list, in which slides are chosen, dragged into order, duplicated and deleted. */
export class Sorter {
  element = make("ol", { class: "themed sorter", "aria-label": "The slides" });
  /** @type {Tile[]} */
  #tiles = [];
  /** @type {Tile | undefined} */
  #chosen;
  /** @type {CSSStyleSheet | undefined} */
  #styles;

  /**
   * @param {Host} host
   * @param {PanelClasses} panelClasses
   */
  constructor(host, panelClasses) {
    this.host = host;
    this.panelClasses = panelClasses;
    // The first click of a double click moves the list, and the second would meet another slide.
    this.element.addEventListener("click", (e) => e.detail > 1 && e.stopPropagation(), true);
    this.#followDrags();
  }

  /** The stage's style sheets, for the thumbnails. */
  get styles() {
    if (this.#styles) return this.#styles;
    const root = /** @type {ShadowRoot} */ (this.element.getRootNode());
    const sheets = [...root.querySelectorAll("style")].map(({ textContent }) => textContent);
    this.#styles = new CSSStyleSheet();
    this.#styles.replaceSync(sheets.join(""));
    return this.#styles;
  }

  /** @param {SorterSpec} spec */
  show({ tiles, chosen }) {
    const hadFocus = this.element.matches(":focus-within");
    const spare = [...this.#tiles];
    this.#tiles = tiles.map((spec) => {
      const found = spare.findIndex(({ key }) => key === spec.key);
      return found < 0 ? new Tile(spec, this) : spare.splice(found, 1)[0];
    });
    this.#tiles.forEach((tile, i) => tile.show(i, tiles.length - 1, i === chosen));
    arrange(
      this.element,
      this.#tiles.map(({ element }) => element),
    );
    assign(this.element, { "aria-busy": String(this.host.waiting.length > 0) });
    const tile = this.#tiles[chosen];
    if (hadFocus && !this.element.matches(":focus-within")) tile.picture.focus();
    if (tile !== this.#chosen) this.#bringIntoSight(tile.element);
    this.#chosen = tile;
  }

  /**
   * @param {Tile} tile
   * @param {string} type
   * @param {number} [place] Where it is to go.
   */
  send(tile, type, place) {
    this.host.send({ type, id: `${tile.index} ${tile.key}`, value: String(place ?? "") });
    assign(this.element, { "aria-busy": "true" });
  }

  /** @param {number} index */
  choose(index) {
    this.#tiles[index]?.picture.focus();
    this.#tiles[index]?.picture.click();
  }

  /** @param {HTMLElement} tile Only the list scrolls, and never the page. */
  #bringIntoSight({ offsetTop, offsetLeft, offsetHeight }) {
    const { scrollTop, clientHeight } = this.element;
    const top = Math.min(offsetTop, Math.max(scrollTop, offsetTop + offsetHeight - clientHeight));
    this.element.scrollTo({ top, left: offsetLeft });
  }

  #followDrags() {
    /** @type {Tile | undefined} */
    let dragged;
    /** @param {Event} event */
    const tileOf = (event) =>
      this.#tiles.find(({ element }) => event.composedPath().includes(element));
    /** @param {Tile} [goal] */
    const mark = (goal) => {
      for (const tile of this.#tiles) {
        const side = dragged && tile.index > dragged.index ? "after" : "before";
        assign(tile.element, { "data-drop": tile === goal && tile !== dragged && side });
      }
    };
    this.element.addEventListener("dragstart", (event) => (dragged = tileOf(event)));
    this.element.addEventListener("dragover", (event) => {
      if (dragged) event.preventDefault();
      mark(dragged && tileOf(event));
    });
    this.element.addEventListener("drop", (event) => {
      const goal = tileOf(event);
      if (dragged && goal) this.send(dragged, "reorder", goal.index);
    });
    this.element.addEventListener("dragend", () => mark((dragged = undefined)));
  }
}
