/**
 * @import { Stage } from "./stage.js"
 *
 * @typedef {object} StepSpec One step of a lesson. Python has typeset and escaped its texts.
 * @property {string} title Plain text.
 * @property {string} text
 * @property {string} question
 * @property {{text: string, isRight: boolean, why: string}[]} answers
 * @property {string} trial
 * @property {string} why
 * @property {string} terms
 */

import { assign, button, make } from "./dom.js";

/**
 * @param {string} className
 * @param {string} html
 */
function passage(className, html) {
  return Object.assign(make("div", { class: className, hidden: !html }), { innerHTML: html });
}

/** A step's words beside the stage. The reader predicts, tries, then gets the explanation. */
export class Lesson {
  #words = make("article");
  #id = "";

  /** @param {Stage} stage */
  constructor(stage) {
    this.element = make("div", { class: "themed lesson" }, this.#words, stage.element);
    this.#words.addEventListener("click", ({ target }) => {
      const cue = target instanceof Element ? target.closest("[data-moves]") : null;
      if (!cue) return;
      // On a narrow screen the stage is below the words.
      if (stage.element.offsetTop > this.#words.offsetTop) stage.element.scrollIntoView({ block: "nearest" });
      stage.glide(JSON.parse(cue.getAttribute("data-moves") ?? "[]"));
    });
  }

  /** @param {StepSpec} step */
  show(step) {
    if (this.#id === JSON.stringify(step)) return;
    this.#id = JSON.stringify(step);
    const verdict = make("div", { class: "verdict", role: "status", tabindex: -1, hidden: true });
    const explain = button("Explain", () => reveal(), { class: "primary" });
    const trial = make("div", { class: "trial", hidden: step.answers.length > 0 }, passage("", step.trial), explain);
    let chosen = -1;
    const reveal = () => {
      const answer = step.answers[chosen];
      const heading = answer ? make("b", {}, answer.isRight ? "Your prediction was right." : "Not quite.") : "";
      verdict.replaceChildren(heading, passage("", answer?.why ?? ""), passage("", step.why));
      assign(verdict, { hidden: false, "data-right": String(answer?.isRight) });
      if (!explain.hidden) verdict.focus();
      explain.hidden = true;
    };
    const answers = step.answers.map(({ text }, i) => {
      const radio = make("input", { type: "radio", name: "prediction" });
      radio.addEventListener("change", () => {
        [chosen, trial.hidden] = [i, false];
        if (explain.hidden) reveal();
      });
      return make("label", {}, radio, passage("", text));
    });
    explain.hidden = !step.why && answers.length === 0;
    const question = make("fieldset", { hidden: answers.length === 0 }, make("legend", {}, passage("", step.question)), ...answers);
    this.#words.replaceChildren(make("h2", {}, step.title), passage("", step.text), question, trial, verdict, passage("terms", step.terms));
  }
}
