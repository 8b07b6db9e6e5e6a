/** @import { Stage } from "../runtime/stage.js" */

import { assign, button, make, write } from "../drawing/dom.js";
import { fit } from "./fitting.js";
import { Moves } from "./moves.js";
import { NotesWindow } from "./notes.js";

/** @type {Record<string, number>} A clicker's keys play a slide's moves before they leave it. */
const CLICKER_KEYS = { PageDown: 1, PageUp: -1 };
/** @type {Record<string, number>} These go straight to another slide. */
const ARROW_KEYS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

const TOO_FULL = {
  "": "",
  small:
    "This slide is too full to read from the back of a room. Remove a panel, a slider or some words.",
  cut: "This slide is too full, and part of it is cut off. Remove a panel, a slider or some words.",
};

/** The stage as a slide: as large as its box allows, with keys that play it and step through a list. */
export class Presenter {
  #index = -1;
  #count = 1;
  /** @type {"start" | "end" | undefined} How the slide that has been asked for is to be entered. */
  #entry;
  /** @type {number[]} The clicker's presses that wait for that slide. */
  #presses = [];
  #counter = make("span", { role: "status" });
  #note = make("span", { class: "note" });
  #tooFull = make("p", { class: "too-full", role: "status" });
  #notes = new NotesWindow((event) => this.#onKey(event));

  /**
   * @param {Stage} stage
   * @param {(index: number) => void} go Asks for another slide.
   * @param {boolean} isAlone Whether it has the window, and so the keyboard, to itself. Otherwise
   *   it is a preview, in which every panel shows.
   * @param {() => void} [leave]
   */
  constructor(stage, go, isAlone, leave) {
    this.stage = stage;
    this.go = go;
    this.isAlone = isAlone;
    this.moves = new Moves(stage);
    this.leave =
      leave &&
      (() => {
        this.#notes.close();
        leave();
      });
    this.back = button("‹", () => this.step(-1), { "aria-label": "Previous slide" });
    this.next = button("›", () => this.step(1), { "aria-label": "Next slide" });
    this.stepper = make("span", { class: "stepper" }, this.back, this.#counter, this.next);
    const exits = [
      button("Notes", () => this.#openNotes(), { class: "link" }),
      button("Full screen", () => this.#fillScreen(), { class: "link" }),
      this.leave ? button("Leave", this.leave, { class: "link" }) : "",
    ];
    const footer = make("footer", { hidden: !isAlone }, this.#note, this.stepper, ...exits);
    this.element = make(
      "div",
      { class: `themed presenter ${isAlone ? "alone" : "boxed"}` },
      this.#tooFull,
      stage.element,
      footer,
    );
    new ResizeObserver(() => this.fit()).observe(this.element);
    if (isAlone) this.#listen();
  }

  /**
   * The stage has been given a scene: that of another slide, or the same one after a move.
   * @param {number} index
   * @param {number} count
   */
  show(index, count) {
    this.#count = count;
    this.stepper.hidden = count < 2;
    write(this.#counter, `${index + 1} / ${count}`);
    assign(this.back, { "aria-disabled": String(index === 0) });
    assign(this.next, { "aria-disabled": String(index === count - 1) });
    this.fit();
    if (!this.isAlone) return;
    const isOnItsWay = this.stage.host.waiting.some(({ type }) => type === "slide");
    if (!isOnItsWay && (this.#entry || index !== this.#index)) this.#arrive(index);
    else if (!isOnItsWay) this.moves.draw();
    this.#prompt();
  }

  /** @param {number} index */
  #arrive(index) {
    const [isAtEnd, presses] = [this.#entry === "end", this.#presses];
    [this.#index, this.#entry, this.#presses] = [index, undefined, []];
    this.moves.begin(isAtEnd);
    for (const by of presses) this.press(by);
  }

  /** @param {number} by One press of a clicker: forwards if it is 1, and backwards if −1. */
  press(by) {
    if (this.#entry) this.#presses.push(by);
    else if (by > 0 && !this.moves.forwards()) this.step(1);
    else if (by < 0 && !this.moves.backwards()) this.step(-1, "end");
    this.#prompt();
  }

  /**
   * @param {number} by
   * @param {"start" | "end"} entry
   */
  step(by, entry = "start") {
    const index = this.#index + by;
    if (index < 0 || index >= this.#count) return;
    this.stage.release();
    [this.#index, this.#entry] = [index, entry];
    this.go(index);
  }

  /** Choose the largest type at which nothing overflows. A room is told only of what it cannot see. */
  fit() {
    const pictures = this.stage.scene.panels.filter(({ place }) => place === "picture");
    const fault = fit(this.element, pictures.length);
    assign(this.element, { "data-too-full": fault || undefined });
    write(this.#tooFull, this.isAlone && fault === "small" ? "" : TOO_FULL[fault]);
  }

  #prompt() {
    const { caption, notes, sliders } = this.stage.scene;
    const [move] = this.moves.coming;
    const beyond = this.#index < this.#count - 1 ? "The next slide" : "Nothing: this is the end";
    const hint = sliders.length > 0 ? "Page Down goes on. Space plays a slider." : "";
    write(this.#note, this.#index === 0 ? hint : "");
    this.#notes.show({
      heading: `${this.#index + 1} / ${this.#count}. ${caption}`,
      next: `Next press: ${move?.words ?? beyond}.`,
      notes,
    });
  }

  #openNotes() {
    if (!this.#notes.open()) write(this.#note, "The browser has blocked the window of notes.");
  }

  #fillScreen() {
    // An iframe may forbid it, and then there is nothing to be done.
    const change = document.fullscreenElement
      ? document.exitFullscreen()
      : this.element.requestFullscreen();
    change.catch(() => {});
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const { key } = event;
    const target = /** @type {Partial<HTMLElement>} */ (event.composedPath()[0]);
    /** @param {string} selector */
    const isOn = (selector) => target.matches?.(selector);
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in CLICKER_KEYS) {
      target.blur?.(); // which also enters a value that was being typed
      this.press(CLICKER_KEYS[key]);
    } else if (isOn("[type=text]:read-write")) return;
    else if (key === " " && !isOn("button")) this.stage.play();
    else if (key === "Escape" && this.leave) this.leave();
    else if (key in ARROW_KEYS && !isOn("[type=range], .canvas[tabindex]")) {
      this.step(ARROW_KEYS[key]);
    } else return;
    event.preventDefault();
  }

  #listen() {
    const listening = new AbortController();
    /** @param {KeyboardEvent} event */
    const onKey = (event) => (this.element.isConnected ? this.#onKey(event) : listening.abort());
    window.addEventListener("keydown", onKey, { signal: listening.signal });
    // After the mouse has used a control, the keys belong to the clicker again.
    this.element.addEventListener("pointerup", () => {
      const { activeElement } = /** @type {Document | ShadowRoot} */ (this.element.getRootNode());
      if (activeElement instanceof HTMLElement && !activeElement.matches("[type=text]")) {
        activeElement.blur();
      }
    });
  }
}
