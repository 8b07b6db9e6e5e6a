/**
 * @typedef {object} Given One answer.
 * @property {string} question The title of its step.
 * @property {string} answer
 * @property {string} asked The fingerprint of the question as it then was.
 * @property {boolean} isReadable
 */

import { studentKey } from "./seed.js";
import { store, stored } from "./storage.js";

/**
 * One student's answers to one problem set, and the file that fogi_ui/views/learn/marking.py reads.
 * It holds no copy, so that a change in one tab is never written over by another.
 */
export class HandIn {
  /**
   * @param {string} setName
   * @param {string} student
   */
  constructor(setName, student) {
    this.setName = setName;
    this.student = student;
    this.key = `fogi-homework:${setName}:${studentKey(student)}`;
  }

  /** @returns {Given[]} */
  get answers() {
    const answers = stored(this.key)?.answers;
    return Array.isArray(answers) ? answers.filter((x) => typeof x?.answer === "string") : [];
  }

  /** Whether an answer has changed since the file was last downloaded. */
  get isAhead() {
    return stored(this.key)?.download === "outdated";
  }

  /** @param {string} title */
  answerTo(title) {
    return this.answers.find(({ question }) => question === title);
  }

  /** @param {Given} given An empty answer takes the earlier one back. */
  record(given) {
    const others = this.answers.filter(({ question }) => question !== given.question);
    const answers = given.answer.trim() ? [...others, given] : others;
    store(this.key, { answers, download: stored(this.key)?.download && "outdated" });
  }

  get fileName() {
    return `${this.setName} ${this.student}`.trim().replace(/[^\p{L}\p{M}\p{N}]+/gu, "-") + ".json";
  }

  get text() {
    const file = {
      format: "fogi-hand-in",
      version: 1,
      problem_set: this.setName,
      student: this.student,
      saved: new Date().toISOString(),
      answers: this.answers.map(({ question, answer, asked }) => ({ question, answer, asked })),
    };
    return `${JSON.stringify(file, null, 2)}\n`;
  }

  download() {
    const href = URL.createObjectURL(new Blob([this.text], { type: "application/json" }));
    Object.assign(document.createElement("a"), { href, download: this.fileName }).click();
    store(this.key, { answers: this.answers, download: "current" });
  }
}
