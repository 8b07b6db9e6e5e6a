/** @typedef {{heading: string, notes: string, next: string}} Prompt */

import { make, write } from "../drawing/dom.js";

const STYLE = "margin: 1.2em; font: 22px/1.4 system-ui, sans-serif; color-scheme: light dark";

/** A window of its own for the speaker's notes, to keep on the screen that the room does not see. */
export class NotesWindow {
  /** @type {Window | null} */
  #window = null;
  #heading = make("h1", { style: "font-size: 1em" });
  #next = make("p", { style: "font-weight: 700; color: #5568dc" });
  #notes = make("p", { style: "white-space: pre-wrap" });

  /** @param {(event: KeyboardEvent) => void} onKey A clicker works whichever window has the keys. */
  constructor(onKey) {
    this.onKey = onKey;
  }

  /** Say whether the browser allowed it. */
  open() {
    this.#window = window.open("", "fogi-notes", "popup, width=720, height=520");
    if (!this.#window) return false;
    const { document } = this.#window;
    document.title = "Speaker's notes";
    document.documentElement.style.cssText = STYLE;
    document.body.replaceChildren(this.#heading, this.#next, this.#notes);
    this.#window.onkeydown = this.onKey;
    return true;
  }

  /** @param {Prompt} prompt */
  show({ heading, notes, next }) {
    write(this.#heading, heading);
    write(this.#next, next);
    write(this.#notes, notes || "This slide has no notes.");
  }

  close() {
    this.#window?.close();
  }
}
