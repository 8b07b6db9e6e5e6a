/** @typedef {{place?: string, answers: Record<string, string>}} Saved */

import { store, stored } from "./storage.js";

const KEY = "fogi-course-progress";
/** What "Start afresh" has put aside, in the same format. */
const FORGOTTEN = "fogi-course-forgotten";

/** @type {(key: string) => Saved} */
function load(key) {
  const found = stored(key);
  return { place: found?.place, answers: { ...found?.answers } };
}

/**
 * Move everything from one key to another, where it joins what is there.
 * @type {(from: string, to: string) => void}
 */
function move(from, to) {
  const [moved, there] = [load(from), load(to)];
  const [older, newer] = from === KEY ? [there, moved] : [moved, there];
  store(to, { place: moved.place, answers: { ...older.answers, ...newer.answers } });
  store(from, { answers: {} });
}

/**
 * What the reader has answered and where they were, kept in their browser if it allows. It holds
 * no copy, so that a change in one tab is never written over by another.
 */
export class Progress {
  get place() {
    return load(KEY).place;
  }

  set place(place) {
    store(KEY, { ...load(KEY), place });
  }

  /** What was answered at each step that is done. */
  get answers() {
    return load(KEY).answers;
  }

  /** The steps that `restore` would mark as done. */
  get forgotten() {
    const { answers } = this;
    return Object.keys(load(FORGOTTEN).answers).filter((place) => !Object.hasOwn(answers, place));
  }

  /** @type {(place: string, answer: string) => void} */
  finish(place, answer) {
    const saved = load(KEY);
    saved.answers[place] = answer;
    store(KEY, saved);
  }

  forget() {
    if (Object.keys(this.answers).length) move(KEY, FORGOTTEN);
  }

  /** Take back `forget`. What has been answered since then stays. */
  restore() {
    move(FORGOTTEN, KEY);
  }
}
