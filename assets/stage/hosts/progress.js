/** @typedef {{place?: string, answers: Record<string, string>}} Saved */

const KEY = "fogi-course-progress";

/** What the reader has answered and where they were, kept in their browser if it allows. */
export class Progress {
  /** @type {Saved} */
  #saved = { answers: {} };

  constructor() {
    try {
      const found = JSON.parse(localStorage.getItem(KEY) ?? "{}");
      this.#saved = { place: found.place, answers: { ...found.answers } };
    } catch {
      // Storage is forbidden or damaged. Progress then lasts for this visit.
    }
  }

  get place() {
    return this.#saved.place;
  }

  set place(place) {
    this.#saved.place = place;
    this.#save();
  }

  /** @type {(place: string) => string | undefined} What was answered there, if the step is done. */
  answerAt = (place) => this.#saved.answers[place];

  /** @type {(place: string, answer: string) => void} */
  finish = (place, answer) => {
    this.#saved.answers[place] = answer;
    this.#save();
  };

  forget() {
    this.#saved = { answers: {} };
    this.#save();
  }

  #save() {
    try {
      localStorage.setItem(KEY, JSON.stringify(this.#saved));
    } catch {
      // As above.
    }
  }
}
