/**
 * The course as a static site, or as a single page. fogi_ui/views/learn/site.py writes it.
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

/**
 * A step's key is its place and, in a problem set, its variant: "week-3.2/7".
 * @typedef {object} Site
 * @property {Entry[]} contents
 * @property {Record<string, string>} former
 * @property {Record<string, Step>} held The steps that are in this page, by key.
 * @property {Record<string, string> | null} files Each step's script. A single page has none.
 * @property {string} opening The place to open if the address names none.
 */
/** @type {Site} */
const { contents, former, held, files, opening } = data;
const steps = new Map(Object.entries(held).map(([key, step]) => [key, Promise.resolve(step)]));
const glossary = /** @type {HTMLDialogElement} */ (document.querySelector("dialog"));
const fault = make("p", { role: "alert" });
const memory = new Memory();
/** @type {Map<string, string>} The student's variant of each problem set, by its lesson. */
const variants = new Map();
let shown = { place: opening, step: held[opening] };
/** A single page may be in a frame, which has no address of its own. This stands in for it. */
let chosen = opening;

/**
 * A step comes as a script, since a page that is opened as a file may not fetch anything.
 * @param {string} key
 * @returns {Promise<Step>}
 */
function load(key) {
  return new Promise((resolve, reject) => {
    const script = make("script", { src: files?.[key] });
    script.addEventListener("step", (event) => resolve(/** @type {CustomEvent} */ (event).detail));
    script.addEventListener("error", reject);
    document.head.append(script);
  });
}

/** @param {string} place */
const lessonOf = (place) => place.replace(/\.\d+$/, "");

/** What the address asks for, and the place and the key of the step that is shown for it. */
function wanted() {
  const link = files ? (new URLSearchParams(location.hash.slice(1)).get("lesson") ?? "") : chosen;
  const found = [link, `${link}.1`]
    .map((place) => former[place] ?? place)
    .find((place) => Object.hasOwn(files ?? held, place) && !place.includes("/"));
  const place = found ?? opening;
  const variant = variants.get(lessonOf(place));
  return { link, isFound: Boolean(found), place, key: variant ? `${place}/${variant}` : place };
}

/** @param {Course} course */
async function open(course) {
  const { link, isFound, place, key } = wanted();
  fault.textContent = "";
  try {
    if (!steps.has(key)) steps.set(key, load(key));
    const step = await /** @type {Promise<Step>} */ (steps.get(key));
    if (key !== wanted().key) return;
    shown = { place, step };
  } catch {
    steps.delete(key);
    fault.textContent = `The file ${files?.[key]} did not load. ${ADVICE}`;
  }
  course.stage.show(memory.begin(shown.step.start));
  course.show(
    { contents, former, place: shown.place, isChosen: isFound, brokenLink: isFound ? "" : link },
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
  } else if (type === "variant") {
    variants.set(lessonOf(shown.place), value);
    open(course);
  } else if (type === "go" && (!files || value === wanted().link)) {
    chosen = value;
    open(course);
  } else if (type === "go") {
    location.hash = new URLSearchParams({ lesson: value }).toString();
  }
}

/** @param {PanelClasses} panelClasses */
export default function start(panelClasses) {
  const hidden = !glossary.querySelector("dt");
  const link = button("Glossary", () => glossary.showModal(), { class: "link", hidden });
  glossary.prepend(button("Close", () => glossary.close()));
  const course = new Course(new Stage(memory, shown.step.start, panelClasses), link);
  memory.onOther = (action) => act(course, action);
  document.querySelector("main")?.append(fault, course.element);
  window.addEventListener("hashchange", () => open(course));
  open(course);
}
