/**
 * @import { HomeworkSpec } from "./homework.js"
 * @import { Stage } from "../runtime/stage.js"
 * @import { Asking, Question, Room, Verdict } from "./questions/types.js"
 *
 * @typedef {object} StepSpec One step of a lesson. Python has typeset and escaped its texts.
 * @property {string} title Plain text.
 * @property {string} text
 * @property {Question | null} question
 * @property {string} trial
 * @property {string} why
 * @property {string} reading
 * @property {string} terms
 * @property {Record<string, number | null>[]} stops For each cue, where it leaves every slider.
 * @property {HomeworkSpec} [homework] It is a step of a problem set.
 */

import { assign, button, make, passage } from "../drawing/dom.js";
import { Homework } from "./homework.js";
import { Answer } from "./questions/answer.js";
import { Mark } from "./questions/mark.js";
import { Move } from "./questions/move.js";
import { Predict } from "./questions/predict.js";
import { Veil } from "./veil.js";

/** @type {Record<Question["kind"], new (spec: any, room: Room) => Asking>} */
const KINDS = { predict: Predict, answer: Answer, combination: Answer, move: Move, mark: Mark };

/** A step's words beside the stage. The reader answers, tries, then gets the explanation. */
export class Lesson {
  #words = make("article");
  #notes = make("aside");
  #verdict = make("div", { class: "verdict", role: "status", tabindex: -1 });
  /** @type {StepSpec | undefined} */
  #step;
  #isFinished = false;
  /** @type {Asking | undefined} */
  #asking;
  /** Shows the explanation again, and leaves the stage where it is. */
  #reopen = () => {};

  /**
   * @param {Stage} stage
   * @param {(answer: string) => void} finish Hears the answer with which a step was finished.
   * @param {(step: number) => void} go Opens another step of this lesson, by its number.
   */
  constructor(stage, finish, go) {
    this.stage = stage;
    this.veil = new Veil(stage.element);
    this.homework = new Homework(stage, { go, redraw: () => this.#draw() });
    /** @param {string} answer */
    this.finish = (answer) => {
      this.#isFinished = true;
      finish(answer);
    };
    this.element = make(
      "div",
      { class: "lesson" },
      this.#words,
      make("div", { class: "beside" }, stage.element, this.#notes),
    );
    this.element.addEventListener("click", (event) => this.#follow(event));
  }

  /**
   * @param {StepSpec} step
   * @param {string} [answered] What was answered here before.
   */
  show(step, answered) {
    const isSame = JSON.stringify(this.#step) === JSON.stringify(step);
    const isForgotten = this.#isFinished && answered === undefined;
    if (isSame && !isForgotten) return;
    this.#step = step;
    this.#draw(answered);
  }

  /** @param {string} [answered] */
  #draw(answered) {
    const step = /** @type {StepSpec} */ (this.#step);
    const { question, homework } = step;
    [this.#isFinished, this.#verdict.hidden] = [false, true];
    this.stage.offer([]);
    this.#asking = undefined;
    this.veil.cover(homework?.given);
    const cover = homework && this.homework.cover(homework);
    this.element.classList.toggle("covered", Boolean(cover));
    const parts = cover ? [cover] : [passage("", step.text), ...this.#tasks(step, answered)];
    this.#words.replaceChildren(make("h2", {}, step.title), ...parts, this.#verdict);
    this.#notes.replaceChildren(passage("terms", step.terms), passage("reading", step.reading));
    this.#prepareLinks(this.element);
    this.#resume(step);
    if (answered === undefined && !homework && !question && !step.why) this.finish("");
  }

  /**
   * @param {StepSpec} step
   * @param {string} [answered]
   */
  #tasks(step, answered) {
    const { question, homework } = step;
    if (homework) {
      return this.homework.tasks(step, homework, (...given) => this.#ask(...given));
    }
    const isExercise = question && question.kind !== "predict";
    return isExercise ? this.#exercise(step, question, answered) : this.#prediction(step, answered);
  }

  /** Note how far the reader has got, since a visit to another page takes these words away. */
  pause() {
    const isOpen = this.#verdict.matches("[data-explains]:not([hidden])");
    const left = { title: this.#step?.title, answer: this.#asking?.answer ?? "", isOpen };
    document.documentElement.dataset.fogiPaused = JSON.stringify(left); // it outlives each page
  }

  /** @param {StepSpec} step */
  #resume({ title, homework }) {
    const { dataset } = document.documentElement;
    const left = JSON.parse(dataset.fogiPaused ?? "null");
    delete dataset.fogiPaused;
    if (!left || left.title !== title || homework) return;
    this.#asking?.recall(left.answer);
    if (left.answer) this.#asking?.element.dispatchEvent(new Event("change"));
    if (left.isOpen) this.#reopen();
  }

  /** @param {HTMLElement} part A link to one of the app's pages leads nowhere without its server. */
  #prepareLinks(part) {
    for (const link of part.querySelectorAll("a")) {
      if (!isPageOfTheApp(link)) assign(link, { target: "_blank", rel: "noopener" });
      else if (this.#step?.homework) link.replaceWith(...link.childNodes);
      else if (!this.stage.host.isLive && !linkedLesson(link)) {
        link.replaceWith(...link.childNodes, " (in the full app)");
      }
    }
  }

  /** @param {MouseEvent} event A click on a cue, or on a link to one of the app's pages. */
  #follow(event) {
    const clicked = event.target instanceof Element && event.target.closest("[data-stop], a");
    if (!clicked) return;
    const { stage } = this;
    if (clicked.matches("[data-stop]")) {
      // On a narrow screen the stage is below the words.
      if (stage.element.offsetTop > this.#words.offsetTop + this.#words.offsetHeight) {
        stage.element.scrollIntoView({ block: "nearest" });
      }
      this.#goTo(clicked);
    } else if (isPageOfTheApp(clicked)) {
      event.preventDefault();
      this.pause();
      const lesson = !stage.host.isLive && linkedLesson(clicked);
      if (lesson) stage.send({ type: "go", value: lesson });
      else stage.send({ type: "visit", value: clicked.getAttribute("href") ?? "" });
    }
  }

  /** @param {Element | undefined} cue */
  #goTo(cue) {
    const stop = cue?.getAttribute("data-stop") ?? "";
    const values = stop && this.#step?.stops[Number(stop)];
    if (values) this.stage.glide(values, { type: "cue", value: stop });
  }

  /** @param {Verdict} verdict */
  #say({ heading, isRight, texts = [] }) {
    this.#verdict.replaceChildren(
      heading && make("b", {}, heading),
      ...texts.map((html) => passage("", html)),
    );
    this.#prepareLinks(this.#verdict);
    const isEmpty = !heading && !texts.some(Boolean);
    assign(this.#verdict, {
      hidden: isEmpty,
      "data-right": String(isRight),
      "data-explains": false,
    });
  }

  /**
   * The explanation speaks of the stage as the trial's last cue leaves it, and so takes it there.
   * @param {Verdict} verdict
   */
  #explain({ texts = [], ...verdict }, movesStage = true) {
    this.#say({ ...verdict, texts: [...texts, this.#step?.why ?? ""] });
    assign(this.#verdict, { "data-explains": true });
    if (movesStage) this.#goTo([...this.#words.querySelectorAll(".trial [data-stop]")].at(-1));
  }

  /**
   * A prediction, if there is one, then the trial, then the explanation.
   * @param {StepSpec} step
   * @param {string} [answered]
   */
  #prediction({ question, trial, why }, answered) {
    const reveal = () => {
      explain.hidden = true;
      this.finish(asking?.answer ?? "");
      this.#explain(asking?.judge() ?? { heading: "" });
    };
    const onClick = () => {
      reveal();
      this.#verdict.focus({ preventScroll: true });
    };
    const explain = button("Explain", onClick, { class: "primary", hidden: !why && !question });
    const trying = make("div", { class: "trial" }, passage("", trial), explain);
    trying.hidden = question !== null && answered === undefined;
    const changed = () => (explain.hidden ? reveal() : (trying.hidden = false));
    const asking = question && this.#ask(question, { changed, submit: reveal }, answered);
    this.#reopen = () => {
      [trying.hidden, explain.hidden] = [false, true];
      this.#explain(asking?.judge() ?? { heading: "" }, false);
    };
    return asking ? [asking.element, trying] : [trying];
  }

  /**
   * An answer that is checked until it is right. Asking to see it does not finish the step.
   * @param {StepSpec} step
   * @param {Question} question
   * @param {string} [answered]
   */
  #exercise({ trial }, question, answered) {
    const trying = make("div", { class: "trial", hidden: true }, passage("", trial));
    /** @param {Verdict} verdict */
    const reveal = (verdict) => {
      trying.hidden = false;
      this.#explain({ ...verdict, texts: asking.solve() });
    };
    const check = () => {
      const verdict = asking.judge();
      if (!verdict.isRight) return this.#say(verdict);
      this.finish(asking.answer);
      reveal(verdict);
    };
    // A verdict is about the answer that was checked.
    const changed = () => (this.#verdict.hidden = true);
    const asking = this.#ask(question, { changed, submit: check }, answered);
    this.#reopen = () => {
      trying.hidden = false;
      this.#explain({ heading: "", texts: asking.solve() }, false);
    };
    const buttons = make(
      "div",
      { class: "line" },
      button("Check", check, { class: "primary" }),
      button("Show the answer", () => reveal({ heading: "" }), { class: "link" }),
    );
    return [make("div", { class: "exercise" }, asking.element, buttons), trying];
  }

  /**
   * @param {Question} question
   * @param {Omit<Room, "stage">} listeners
   * @param {string} [answered]
   */
  #ask(question, listeners, answered) {
    const asking = new KINDS[question.kind](question, { ...listeners, stage: this.stage });
    if (answered !== undefined) asking.recall(answered);
    this.#asking = asking;
    return asking;
  }
}

/** @param {Element} link The lesson or the step that it leads to, if it leads to one. */
function linkedLesson(link) {
  const [, query] = (link.getAttribute("href") ?? "").split("?");
  return new URLSearchParams(query).get("lesson");
}

/** @type {(link: Element) => boolean} */
const isPageOfTheApp = (link) => !/^([a-z]+:|#|\/\/)/i.test(link.getAttribute("href") ?? "");
