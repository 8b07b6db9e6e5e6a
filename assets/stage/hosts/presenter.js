/** @import { Stage } from "../runtime/stage.js" */

import { assign, button, make, write } from "../drawing/dom.js";

/** In pixels. A preview is a small copy of its slide, and so its type may be smaller. */
const SMALLEST_TYPE = { alone: 12, boxed: 7 };
/** @type {Record<string, number>} What the keys of a keyboard or a clicker do. */
const STEPPING_KEYS = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
};

/** The stage as a slide: as large as its box allows, with keys that play it and step through a list. */
export class Presenter {
  #index = 0;
  #count = 1;
  #counter = make("span", { role: "status" });
  #note = make("span", { class: "note" });

  /**
   * @param {Stage} stage
   * @param {(index: number) => void} go Asks for another slide.
   * @param {boolean} isAlone Whether it has the window, and so the keyboard, to itself.
   * @param {() => void} [leave]
   */
  constructor(stage, go, isAlone, leave) {
    this.stage = stage;
    this.go = go;
    this.leave = leave;
    this.back = button("‹", () => this.step(-1), { "aria-label": "Previous slide" });
    this.next = button("›", () => this.step(1), { "aria-label": "Next slide" });
    this.stepper = make("span", { class: "stepper" }, this.back, this.#counter, this.next);
    const exits = [
      button("Full screen", () => this.#fillScreen(), { class: "link" }),
      leave ? button("Leave", leave, { class: "link" }) : "",
    ];
    const footer = make("footer", { hidden: !isAlone }, this.#note, this.stepper, ...exits);
    this.element = make(
      "div",
      { class: `themed presenter ${isAlone ? "alone" : "boxed"}` },
      stage.element,
      footer,
    );
    new ResizeObserver(() => this.fit()).observe(this.element);
    if (isAlone) this.#listen();
  }

  /**
   * @param {number} index
   * @param {number} count
   */
  show(index, count) {
    const { scene, host } = this.stage;
    if (!host.isLive || host.waiting.length === 0) this.#index = index;
    this.#count = count;
    this.stepper.hidden = count < 2;
    write(this.#counter, `${index + 1} / ${count}`);
    assign(this.back, { "aria-disabled": String(index === 0) });
    assign(this.next, { "aria-disabled": String(index === count - 1) });
    write(this.#note, scene.sliders.length > 0 ? "Space plays." : "");
    this.fit();
  }

  /** @param {number} by */
  step(by) {
    const index = this.#index + by;
    if (index < 0 || index >= this.#count) return;
    this.stage.release();
    this.#index = index;
    this.go(index);
  }

  /** Choose the largest type at which nothing overflows. */
  fit() {
    const { element } = this;
    const smallest = SMALLEST_TYPE[element.matches(".alone") ? "alone" : "boxed"];
    const pictures = this.stage.scene.panels.filter(({ place }) => place === "picture");
    const across = pictures.length === 1 ? 54 : 64; // in em
    let size = Math.max(
      Math.min(element.clientWidth / across, (2 * element.clientHeight) / across),
      SMALLEST_TYPE.alone,
    );
    for (;;) {
      element.style.fontSize = `${size.toFixed(1)}px`;
      if (element.scrollHeight <= element.clientHeight || size <= smallest) break;
      size *= 0.96;
    }
  }

  #fillScreen() {
    // An iframe may forbid it, and then there is nothing to be done.
    const change = document.fullscreenElement
      ? document.exitFullscreen()
      : this.element.requestFullscreen();
    change.catch(() => {});
  }

  #listen() {
    const listening = new AbortController();
    /** @param {KeyboardEvent} event */
    const onKey = (event) => {
      if (!this.element.isConnected) return listening.abort();
      const [target] = event.composedPath();
      /** @param {string} selector */
      const isOn = (selector) => target instanceof Element && target.matches(selector);
      if (event.ctrlKey || event.metaKey || event.altKey || isOn("[type=text]:read-write")) return;
      if (event.key === " " && !isOn("button")) this.stage.play();
      else if (event.key === "Escape" && this.leave) this.leave();
      else if (
        event.key in STEPPING_KEYS &&
        !(event.key.startsWith("Arrow") && isOn("[type=range], .canvas[tabindex]"))
      ) {
        this.step(STEPPING_KEYS[event.key]);
      } else return;
      event.preventDefault();
    };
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
