/** @import { AnswerSpec, CombinationSpec, Room } from "./types.js" */

import { make, passage } from "../../drawing/dom.js";
import { formatSetting } from "../../drawing/format.js";
import { Unreadable } from "./arithmetic.js";
import { judgeCombination, judgeNumber, readCombination, readNumber } from "./judging.js";

const UNITS = { "°": "degrees", rad: "radians", "%": "percent", "": "" };

/** An answer that is typed: a number beside its unit, or a combination of rates. */
export class Answer {
  #field = make("input", {
    type: "text",
    class: "typed",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    maxlength: 1000,
    "aria-label": "Your answer",
  });

  /**
   * @param {AnswerSpec | CombinationSpec} spec
   * @param {Room} room
   */
  constructor(spec, { changed, submit }) {
    this.spec = spec;
    const note = spec.kind === "answer" ? UNITS[spec.unit] : `Write a rate like ${spec.example}.`;
    const beside = make("span", { id: "answer-note", hidden: !note }, note);
    this.#field.setAttribute("aria-describedby", beside.id);
    this.#field.addEventListener("input", changed);
    this.#field.addEventListener("keydown", ({ key }) => key === "Enter" && submit());
    const prompt = passage("prompt", spec.prompt);
    this.element = make("div", { class: `typing ${spec.kind}` }, prompt, this.#field, beside);
  }

  get answer() {
    return this.#field.value;
  }

  /** @param {string} answer */
  recall(answer) {
    this.#field.value = answer;
  }

  judge() {
    const { spec, answer } = this;
    try {
      return spec.kind === "answer" ? judgeNumber(spec, answer) : judgeCombination(spec, answer);
    } catch (error) {
      return { heading: advice(error) };
    }
  }

  read() {
    const { spec, answer } = this;
    try {
      if (spec.kind === "answer") {
        const number = formatSetting(readNumber(spec, answer)).replace("-", "−");
        return { isReadable: true, words: `${number} ${UNITS[spec.unit]}`.trim() };
      }
      readCombination(spec, answer);
      return { isReadable: true, words: "" };
    } catch (error) {
      return { isReadable: false, words: advice(error) };
    }
  }

  solve() {
    return [this.spec.solution];
  }
}

/** @param {unknown} error */
function advice(error) {
  if (error instanceof Unreadable) return error.message;
  throw error;
}
