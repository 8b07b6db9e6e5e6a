/**
 * @import { Stage } from "../runtime/stage.js"
 *
 * @typedef {object} StepSpec One step of a lesson. Python has typeset and escaped its texts.
 * @property {string} title Plain text.
 * @property {string} text
 * @property {string} question
 * @property {{text: string, isRight: boolean, why: string}[]} answers
 * @property {string} trial
 * @property {{value: number, html: string}} [solution] The number that an exercise asks for.
 * @property {string} why
 * @property {string} reading
 * @property {string} terms
 * @property {Record<string, number | null>[]} stops For each cue, where it leaves every slider.
 *
 * @typedef {object} Asking A way to put a step's question.
 * @property {HTMLElement[]} elements
 * @property {(answer: string) => void} recall Shows an answer from an earlier visit.
 */

import { assign, button, make } from "../drawing/dom.js";

/** A typed answer is right within this share, which leaves room for two digits and second order. */
const TOLERANCE = 0.03;

/**
 * @param {string} className
 * @param {string} html
 */
function passage(className, html) {
  return Object.assign(make("div", { class: className, hidden: !html }), { innerHTML: html });
}

/**
 * A number as people type it, with any unit left off; NaN if it is none.
 * @param {string} text
 */
export function typedNumber(text) {
  const plain = text
    .trim()
    .replace("−", "-")
    .replace(",", ".")
    .replace(/\s*[°%]$/, "");
  const [top, bottom = "1", ...more] = plain.split("/");
  return top && !more.length ? Number(top) / Number(bottom) : NaN;
}

/** A step's words beside the stage. The reader predicts, tries, then gets the explanation. */
export class Lesson {
  #words = make("article");
  #notes = make("aside");
  #verdict = make("div", { class: "verdict", role: "status", tabindex: -1 });
  /** @type {StepSpec | undefined} */
  #step;

  /**
   * @param {Stage} stage
   * @param {(answer: string) => void} finish Hears the answer with which a step was finished.
   */
  constructor(stage, finish) {
    this.stage = stage;
    this.finish = finish;
    this.element = make(
      "div",
      { class: "lesson" },
      this.#words,
      make("div", { class: "beside" }, stage.element, this.#notes),
    );
    this.#words.addEventListener("click", ({ target }) => {
      const cue = target instanceof Element ? target.closest("[data-stop]") : null;
      if (!cue) return;
      // On a narrow screen the stage is below the words.
      if (stage.element.offsetTop > this.#words.offsetTop + this.#words.offsetHeight) {
        stage.element.scrollIntoView({ block: "nearest" });
      }
      this.#goTo(Number(cue.getAttribute("data-stop")));
    });
  }

  /**
   * @param {StepSpec} step
   * @param {string} [answered] What was answered here before.
   */
  show(step, answered) {
    const isSame = JSON.stringify(this.#step) === JSON.stringify(step);
    if (
      isSame &&
      (answered !== undefined || !this.#verdict.matches("[data-final]:not([hidden])"))
    ) {
      return;
    }
    this.#step = step;
    this.#verdict.hidden = true;
    const asking = step.solution ? this.#exercise(step, step.solution) : this.#prediction(step);
    this.#words.replaceChildren(
      make("h2", {}, step.title),
      passage("", step.text),
      ...asking.elements,
      this.#verdict,
    );
    this.#notes.replaceChildren(passage("terms", step.terms), passage("reading", step.reading));
    // A link to one of the app's own pages leads nowhere without its server.
    for (const link of this.element.querySelectorAll("a")) {
      if (!this.stage.host.isLive && !/^(https?:|#)/.test(link.getAttribute("href") ?? "")) {
        link.replaceWith(...link.childNodes, " (in the full app)");
      } else assign(link, { target: "_blank", rel: "noopener" });
    }
    if (answered !== undefined) asking.recall(answered);
    else if (!step.solution && !step.why && !step.answers.length) this.finish("");
  }

  /** @param {number} stop */
  #goTo(stop) {
    const values = this.#step?.stops[stop];
    if (values) this.stage.glide(values, { type: "cue", value: String(stop) });
  }

  /**
   * A final verdict speaks of the stage as the trial's last cue leaves it, and so takes it there.
   * @param {string} heading
   * @param {boolean | undefined} isRight
   * @param {string[]} texts
   * @param {boolean} isFinal
   */
  #say(heading, isRight, texts, isFinal = true) {
    this.#verdict.replaceChildren(
      heading && make("b", {}, heading),
      ...texts.map((html) => passage("", html)),
    );
    assign(this.#verdict, { hidden: false, "data-right": String(isRight), "data-final": isFinal });
    const cue = [...this.#words.querySelectorAll(".trial [data-stop]")].at(-1);
    if (isFinal && cue) this.#goTo(Number(cue.getAttribute("data-stop")));
  }

  /** @type {(step: StepSpec) => Asking} */
  #prediction({ question, answers, trial, why }) {
    const explain = button(
      "Explain",
      () => {
        reveal();
        this.#verdict.focus({ preventScroll: true });
      },
      { class: "primary", hidden: !why && !answers.length },
    );
    const trying = make(
      "div",
      { class: "trial", hidden: answers.length > 0 },
      passage("", trial),
      explain,
    );
    const radios = answers.map(() => make("input", { type: "radio", name: "prediction" }));
    const reveal = () => {
      const chosen = radios.findIndex(({ checked }) => checked);
      const answer = answers[chosen];
      [trying.hidden, explain.hidden] = [false, true];
      this.finish(String(chosen));
      if (answer || why) {
        this.#say(
          answer ? (answer.isRight ? "Your prediction was right." : "Not quite.") : "",
          answer?.isRight,
          [answer?.why ?? "", why],
        );
      }
    };
    for (const radio of radios) {
      radio.addEventListener("change", () => (explain.hidden ? reveal() : (trying.hidden = false)));
    }
    const labels = answers.map(({ text }, i) => make("label", {}, radios[i], passage("", text)));
    const choices = make(
      "fieldset",
      { hidden: !answers.length },
      make("legend", {}, passage("", question)),
      ...labels,
    );
    /** @param {string} answer */
    const recall = (answer) => {
      radios.forEach((radio, i) => (radio.checked = String(i) === answer));
      trying.hidden = false;
    };
    return { elements: [choices, trying], recall };
  }

  /** @type {(step: StepSpec, solution: {value: number, html: string}) => Asking} */
  #exercise({ trial, why }, { value, html }) {
    const entry = make("input", { type: "text", autocomplete: "off", "aria-label": "Your answer" });
    /** @type {(heading: string, isRight?: boolean) => void} */
    const reveal = (heading, isRight) => {
      trying.hidden = false;
      this.finish(entry.value);
      this.#say(heading, isRight, [html, why]);
    };
    const check = () => {
      const typed = typedNumber(entry.value);
      const allowed = Number.isInteger(value) ? 1e-9 : TOLERANCE * Math.abs(value) + 1e-9;
      if (Math.abs(typed - value) <= allowed) reveal("Right.", true);
      else if (Number.isNaN(typed)) this.#say("Type a number, such as 0.25.", undefined, [], false);
      else {
        this.#say(
          Math.abs(typed + value) <= allowed
            ? "Nearly: check the sign."
            : "Not yet. Try again, or ask for the answer.",
          false,
          [],
          false,
        );
      }
    };
    entry.addEventListener("keydown", ({ key }) => key === "Enter" && check());
    const trying = make("div", { class: "trial", hidden: true }, passage("", trial));
    const line = make(
      "div",
      { class: "line" },
      entry,
      button("Check", check, { class: "primary" }),
      button("Show the answer", () => reveal(""), { class: "link" }),
    );
    return { elements: [line, trying], recall: (answer) => (entry.value = answer) };
  }
}
