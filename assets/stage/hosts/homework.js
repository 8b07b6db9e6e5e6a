/**
 * @import { StepSpec } from "./lesson.js"
 * @import { Stage } from "../runtime/stage.js"
 * @import { Asking, Question, Room } from "./questions/types.js"
 *
 * @typedef {{title: string, step: number, asked: string}} Listed A question, and its fingerprint.
 * @typedef {object} HomeworkSpec
 * @property {string} name
 * @property {number} variants How many there are.
 * @property {number | null} variant The one that this step belongs to. Null until one is asked for.
 * @property {Listed[]} questions
 * @property {string[]} given The panels whose numbers this step shows, and perhaps "sliders".
 *
 * @typedef {(question: Question, listeners: Omit<Room, "stage">, answered?: string) => Asking} Ask
 */

import { button, make, passage, write } from "../drawing/dom.js";
import { listed } from "../drawing/format.js";
import { HandIn } from "./handin.js";
import { studentKey, variantOf } from "./seed.js";
import { isLasting, store, stored } from "./storage.js";

const STUDENT = "fogi-homework-student";
const WELCOME =
  "This is a problem set. Your name or student number decides which numbers you get, so type it " +
  "as your teacher asked. When you have answered, download one file and hand that in.";
const RENAMING =
  "Another name gets other numbers. Your answers stay under the name that gave them.";
const NO_STORAGE = "This browser will not keep your answers. Download them before you leave.";

/** A problem set's part of a step: the student's name, their answer, and the file to hand in. */
export class Homework {
  #isRenaming = false;
  #sheet = make("section", { class: "hand-in", "aria-label": "Your answers" });

  /**
   * @param {Stage} stage
   * @param {{go: (step: number) => void, redraw: () => void}} lesson
   */
  constructor(stage, lesson) {
    this.stage = stage;
    this.lesson = lesson;
  }

  get #student() {
    const name = stored(STUDENT);
    return typeof name === "string" && studentKey(name) ? name : "";
  }

  /**
   * What stands in place of a step until it has this student's numbers. It asks the host for those.
   * @param {HomeworkSpec} spec
   */
  cover({ name, variants, variant }) {
    if (!this.#student || this.#isRenaming) return this.#nameForm();
    const own = variantOf(this.#student, name, variants);
    if (own === variant) return null;
    this.stage.send({ type: "variant", id: name, value: String(own) });
    return make("p", { class: "muted" }, "Fetching your numbers…");
  }

  /** It is no form element, since a sandboxed frame may not submit one. */
  #nameForm() {
    const field = make("input", { type: "text", maxlength: 80, value: this.#student });
    const advice = make("p", { role: "status" }, this.#isRenaming ? RENAMING : "");
    const begin = () => {
      if (!studentKey(field.value)) return write(advice, "Type your name or your student number.");
      store(STUDENT, field.value.trim().replace(/\s+/g, " "));
      this.#isRenaming = false;
      this.lesson.redraw();
    };
    field.addEventListener("keydown", ({ key, isComposing }) => {
      if (key === "Enter" && !isComposing) begin();
    });
    return make(
      "div",
      { class: "name-form" },
      make("p", {}, WELCOME),
      make("label", {}, "Name or student number", field),
      advice,
      button("Begin", begin, { class: "primary" }),
    );
  }

  /**
   * @param {StepSpec} step
   * @param {HomeworkSpec} spec
   * @param {Ask} ask
   */
  tasks({ title, question, trial }, { name, questions }, ask) {
    const handIn = new HandIn(name, this.#student);
    const own = question ? questions.find((x) => x.title === title) : undefined;
    const list = () => this.#list(handIn, questions, own);
    list();
    const task =
      question && own ? this.#answering(question, own, handIn, ask, list) : passage("", trial);
    return [task, this.#sheet];
  }

  /**
   * An answer is recorded as it is given, and a position when a button is pressed.
   * @param {Question} question
   * @param {Listed} own
   * @param {HandIn} handIn
   * @param {Ask} ask
   * @param {() => void} onRecord
   */
  #answering(question, { title, asked }, handIn, ask, onRecord) {
    const [before, isMove] = [handIn.answerTo(title), question.kind === "move"];
    const status = make("p", { class: "recorded muted", role: "status" });
    const tell = () => {
      const { isReadable = true, words = "" } = asking.read?.() ?? {};
      const recorded = isMove ? "Recorded. To change it, move and record again." : "Recorded.";
      const reading = words ? `Recorded as ${words}.` : recorded;
      write(status, !handIn.answerTo(title) ? "" : isReadable ? reading : words);
    };
    const record = () => {
      const isReadable = asking.read?.().isReadable ?? true;
      handIn.record({ question: title, answer: asking.answer, asked, isReadable });
      tell();
      onRecord();
    };
    const asking = ask(question, { changed: record, submit: record }, before?.answer);
    if (isMove && before) this.#restore(before.answer);
    tell();
    if (before && before.asked !== asked) {
      const keep = button("Keep my answer", record, { class: "link" });
      status.replaceChildren("This question has changed since you answered it. ", keep);
    }
    const recorder = isMove ? button("Record this position", record, { class: "primary" }) : "";
    return make("div", { class: "exercise" }, asking.element, recorder, status);
  }

  /** @param {string} position The sliders' values, as `Move` stores them. */
  #restore(position) {
    for (const [id, value] of Object.entries(
      JSON.parse(position.startsWith("{") ? position : "{}"),
    )) {
      const slider = this.stage.sliders.get(id);
      if (!slider || slider.value === value) continue;
      const notch = this.stage.host.isLive ? value : slider.spec.notches[slider.nearest(value)];
      this.stage.send({ type: "move", id, value: String(notch ?? "off") });
    }
  }

  /**
   * @param {HandIn} handIn
   * @param {Listed[]} questions
   * @param {Listed} [own] The one on show.
   */
  #list(handIn, questions, own) {
    const areDone = questions.map(({ title, asked }) => {
      const given = handIn.answerTo(title);
      return given?.asked === asked && given.isReadable;
    });
    const links = questions.map((question, i) =>
      button(`${i + 1}${areDone[i] ? " ✓" : ""}`, () => this.lesson.go(question.step), {
        title: question.title,
        "aria-label": `Question ${i + 1}, ${areDone[i] ? "answered" : "not answered"}`,
        "aria-current": question === own && "step",
        "data-done": areDone[i],
      }),
    );
    const open = areDone.flatMap((isDone, i) => (isDone ? [] : [String(i + 1)]));
    const rename = () => {
      this.#isRenaming = true;
      this.lesson.redraw();
    };
    const reminder = make("p", { class: "reminder" });
    if (!isLasting()) write(reminder, NO_STORAGE);
    else if (handIn.isAhead) write(reminder, "An answer has changed since your last download.");
    const download = () => {
      handIn.download();
      reminder.replaceChildren(asText(handIn));
    };
    this.#sheet.replaceChildren(
      make(
        "p",
        {},
        make("b", {}, handIn.student),
        " ",
        button("Change", rename, { class: "link" }),
      ),
      make("div", { class: "questions" }, ...links),
      make("p", {}, open.length ? `Still to answer: ${listed(open)}.` : "All are answered."),
      button("Download my answers", download, { class: !open.length && "primary" }),
      reminder,
    );
  }
}

/** @param {HandIn} handIn A frame may forbid downloads, and does not say so. */
function asText(handIn) {
  const text = make("textarea", { readonly: true, rows: 4, "aria-label": "The file's text" });
  text.value = handIn.text;
  return make(
    "details",
    {},
    make("summary", {}, `Hand in ${handIn.fileName}. No file?`),
    "Copy this text into a file of that name.",
    text,
  );
}
