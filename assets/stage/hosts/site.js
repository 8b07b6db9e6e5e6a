/**
 * The course as a static site. fogi_ui/views/learn/site.py writes it.
 * @import { Entry } from "./course.js"
 * @import { StepSpec } from "./lesson.js"
 * @import { Action, PanelClasses, Scene } from "../runtime/types.js"
 *
 * @typedef {{words: StepSpec, start: Scene, stops: Scene[]}} Step
 */

import { Course } from "./course.js";
import { button, make } from "../drawing/dom.js";
import { Stage } from "../runtime/stage.js";
import { Memory, data } from "./memory.js";

const ADVICE = "It must stay in its folder, beside index.html.";

/** @typedef {Record<string, string>} ByPlace */
/** @type {{contents: Entry[], former: ByPlace, files: ByPlace, first: Step}} */
const { contents, former, files, first } = data;
const [firstPlace] = Object.keys(files);
const steps = new Map([[firstPlace, Promise.resolve(first)]]);
const glossary = /** @type {HTMLDialogElement} */ (document.querySelector("dialog"));
const fault = make("p", { role: "alert" });
const memory = new Memory();
let shown = { place: firstPlace, step: first };

/**
 * A step comes as a script, since a page that is opened as a file may not fetch anything.
 * @param {string} place
 * @returns {Promise<Step>}
 */
function load(place) {
  return new Promise((resolve, reject) => {
    const script = make("script", { src: files[place] });
    script.addEventListener("step", (event) => resolve(/** @type {CustomEvent} */ (event).detail));
    script.addEventListener("error", reject);
    document.head.append(script);
  });
}

function wanted() {
  const named = new URLSearchParams(location.hash.slice(1)).get("lesson") ?? "";
  return [named, `${named}.1`]
    .map((place) => former[place] ?? place)
    .find((place) => Object.hasOwn(files, place));
}

/** @param {Course} course */
async function open(course) {
  const place = wanted() ?? firstPlace;
  fault.textContent = "";
  try {
    if (!steps.has(place)) steps.set(place, load(place));
    const step = await /** @type {Promise<Step>} */ (steps.get(place));
    if (place !== (wanted() ?? firstPlace)) return;
    shown = { place, step };
  } catch {
    steps.delete(place);
    fault.textContent = `The file ${files[place]} did not load. ${ADVICE}`;
  }
  course.stage.show(memory.begin(shown.step.start));
  course.show(
    { contents, former, place: shown.place, isChosen: Boolean(wanted()) },
    shown.step.words,
  );
}

/**
 * @param {Course} course
 * @param {Action} action
 */
function act(course, { type, value = "" }) {
  if (type === "cue") {
    course.stage.show(memory.begin(shown.step.stops[Number(value)], { keepsCamera: true }));
  } else if (type === "go" && value === wanted()) {
    open(course);
  } else if (type === "go") {
    location.hash = new URLSearchParams({ lesson: value }).toString();
  }
}

/** @param {PanelClasses} panelClasses */
export default function start(panelClasses) {
  const link = button("Glossary", () => glossary.showModal(), { class: "link" });
  const course = new Course(new Stage(memory, first.start, panelClasses), link);
  memory.onOther = (action) => act(course, action);
  document.querySelector("main")?.append(fault, course.element);
  window.addEventListener("hashchange", () => open(course));
  open(course);
}
