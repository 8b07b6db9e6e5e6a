/**
 * @import { Hands, Numbers, Scene } from "./types.js"
 *
 * @typedef {object} Notice A sentence that shows while one of its flags is up.
 * @property {string} text "{}" stands for the names of the flags that are up.
 * @property {{name: string, at: number}[]} flags
 * @property {{words: string, type: string}} [offer] An action that would end it.
 */

import { arrange, button, make, write } from "../drawing/dom.js";
import { listed } from "../drawing/format.js";

/** The sentences that qualify the numbers. */
export class Notices {
  element = make("p", { class: "notices", role: "status" });
  /** @type {(Notice & {words: HTMLElement, link: HTMLElement | null})[]} */
  #notices = [];

  /** @param {Hands} hands */
  constructor(hands) {
    this.hands = hands;
  }

  /** @param {Scene} scene */
  show({ notices, isEditable }) {
    this.#notices = notices.map((notice) => {
      const { offer } = notice;
      const link =
        offer && isEditable
          ? button(offer.words, () => this.hands.send({ type: offer.type }), { class: "link" })
          : null;
      return { ...notice, words: make("span"), link };
    });
  }

  /** @param {Numbers} numbers */
  draw(numbers) {
    const parts = this.#notices.flatMap(({ text, flags, words, link }) => {
      const names = flags.filter(({ at }) => numbers[at] > 0.5).map(({ name }) => name);
      if (names.length === 0) return [];
      write(words, `${text.replace("{}", () => listed(names))} `);
      return link ? [words, link] : [words];
    });
    arrange(this.element, parts);
  }
}
