/**
 * @import { StepSpec } from "./lesson.js"
 * @import { Stage } from "../runtime/stage.js"
 *
 * @typedef {object} Entry One lesson.
 * @property {string} slug
 * @property {string} title
 * @property {string} part
 * @property {number} steps
 * @property {boolean} isProblemSet Its answers are kept apart from the reader's progress.
 *
 * @typedef {object} CourseSpec
 * @property {Entry[]} contents
 * @property {Record<string, string>} former The successor of each step that has been replaced.
 * @property {string} place The step on show, such as "tilted-axis.2".
 * @property {boolean} isChosen Whether the reader or a link asked for that step.
 * @property {string} brokenLink What the address asked for, if there is no such lesson or step.
 */

import { assign, button, make, write } from "../drawing/dom.js";
import { Lesson } from "./lesson.js";
import { Progress } from "./progress.js";

/** @type {(entry: Entry) => string[]} */
const placesOf = ({ slug, steps }) => Array.from({ length: steps }, (_, i) => `${slug}.${i + 1}`);

/** A step under the way through the course: its contents, Back and Next. */
export class Course {
  #progress = new Progress();
  /** @type {CourseSpec | undefined} */
  #spec;
  #menu = make("select", { "aria-label": "Lesson" });
  #counter = make("span", { class: "muted" });
  #alert = make("p", { class: "broken-link", role: "alert", hidden: true });
  #done = make("span", { class: "muted" });
  #undo = button("", () => this.#restore(), { class: "link" });

  /**
   * @param {Stage} stage
   * @param {HTMLElement} extra A control of the host's, which ends the line.
   */
  constructor(stage, extra) {
    this.stage = stage;
    this.lesson = new Lesson(stage, this.#finish, (step) =>
      this.#go(`${this.#entry.slug}.${step}`),
    );
    this.back = button("Back", () => this.#step(-1));
    this.next = button("", () => this.#step(1), { class: "primary" });
    this.#menu.addEventListener("change", () => this.#go(this.#menu.value));
    const forget = button("Start afresh", () => this.#forget(), { class: "link" });
    const footer = make("footer", {}, this.#done, forget, this.#undo, extra);
    this.ofLessons = [this.#done, forget, ...(stage.host.isLive ? [extra] : [])];
    // The first click of a double click moves these buttons, and the second would meet another.
    footer.addEventListener("click", (event) => event.detail > 1 && event.stopPropagation(), true);
    if (stage.host.isLive) extra.addEventListener("click", () => this.lesson.pause());
    addEventListener("storage", this.#followOtherTab);
    this.element = make(
      "div",
      { class: "themed course" },
      make("nav", {}, this.#menu, this.back, this.next, this.#counter),
      this.#alert,
      this.lesson.element,
      footer,
    );
  }

  get #places() {
    return this.#spec?.contents.flatMap(placesOf) ?? [];
  }

  /** The lesson on show. */
  get #entry() {
    const { contents, place } = /** @type {CourseSpec} */ (this.#spec);
    return /** @type {Entry} */ (contents.find((entry) => placesOf(entry).includes(place)));
  }

  /** @param {string} place One that was stored, perhaps by an earlier release. */
  #successor = (place) => this.#spec?.former[place] ?? place;

  /**
   * @param {CourseSpec} spec
   * @param {StepSpec} step
   */
  show(spec, step) {
    const before = this.#spec;
    this.#spec = spec;
    const last = this.#successor(this.#progress.place ?? "");
    const isReturning = !before && !spec.isChosen && last !== spec.place;
    this.#alert.hidden = !spec.brokenLink;
    if (spec.brokenLink) {
      const link = `There is no lesson or step “${spec.brokenLink.slice(0, 60)}”.`;
      write(this.#alert, `${link} Below is “${this.#entry.title}” instead.`);
    } else if (isReturning && this.#places.includes(last)) this.#go(last);
    else if (before?.place !== spec.place) this.#progress.place = spec.place;
    assign(this.lesson.element, {
      inert: this.stage.host.waiting.some(({ type }) => type === "go"),
    });
    this.lesson.show(step, this.#progress.answers[spec.place]);
    if (before?.place !== spec.place) this.#list();
  }

  /** @param {string} answer */
  #finish = (answer) => {
    this.#progress.finish(this.#spec?.place ?? "", answer);
    this.#list();
  };

  #followOtherTab = () => {
    if (!this.element.isConnected) removeEventListener("storage", this.#followOtherTab);
    else if (this.#spec) this.#list();
  };

  #forget() {
    this.#progress.forget();
    this.#list();
    this.#go(this.#places[0]);
  }

  #restore() {
    this.#progress.restore();
    this.#list();
    const place = this.#successor(this.#progress.place ?? "");
    if (this.#places.includes(place)) this.#go(place);
  }

  /** @param {number} by A quick second click goes on from where the first was going. */
  #step(by) {
    const from =
      this.stage.host.waiting.findLast(({ type }) => type === "go")?.value ??
      this.#spec?.place ??
      "";
    const place = this.#places[this.#places.indexOf(from) + by];
    if (place) this.#go(place);
  }

  /** @param {string} place */
  #go(place) {
    this.stage.release();
    assign(this.lesson.element, { inert: true });
    this.stage.send({ type: "go", value: place });
  }

  #list() {
    const { contents, place } = /** @type {CourseSpec} */ (this.#spec);
    const { answers, forgotten } = this.#progress;
    const done = new Set(Object.keys(answers).map(this.#successor));
    /** @param {string} place */
    const isDone = (place) => done.has(place);
    const parts = [...new Set(contents.map(({ part }) => part))];
    const options = contents.map(
      (entry, i) =>
        new Option(
          `${i + 1}. ${entry.title}${placesOf(entry).every(isDone) ? " ✓" : ""}`,
          `${entry.slug}.1`,
        ),
    );
    this.#menu.replaceChildren(
      ...parts.map((part) =>
        make("optgroup", { label: part }, ...options.filter((_, i) => contents[i].part === part)),
      ),
    );
    const [entry, all] = [this.#entry, this.#places];
    const number = placesOf(entry).indexOf(place) + 1;
    const counted = contents.filter(({ isProblemSet }) => !isProblemSet).flatMap(placesOf);
    for (const control of this.ofLessons) control.hidden = entry.isProblemSet;
    this.#menu.value = `${entry.slug}.1`;
    write(this.#counter, `${entry.part}. Step ${number} of ${entry.steps}`);
    write(this.next, number === entry.steps && place !== all.at(-1) ? "Next lesson" : "Next");
    write(
      this.#done,
      `${counted.filter(isDone).length} of ${counted.length} steps done, remembered in this browser.`,
    );
    const lost = all.filter(
      (place) => !isDone(place) && forgotten.map(this.#successor).includes(place),
    ).length;
    write(this.#undo, `Undo: bring back ${lost} ${lost === 1 ? "step" : "steps"}`);
    this.#undo.hidden = !lost || entry.isProblemSet;
    [this.back.disabled, this.next.disabled] = [place === all[0], place === all.at(-1)];
  }
}
