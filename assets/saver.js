/**
 * Saves the figures and tables of a page. fogi_ui/stage/saver.py is its other half.
 *
 * @typedef {object} Wish
 * @property {string} format The file's suffix.
 * @property {string} result The name under which Python has kept what is to be saved.
 * @property {string} [panel] For a stage, the picture that is meant.
 * @property {object} [scene] For a stage, what it shows. Python supplies a chart's.
 *
 * @typedef {{id?: string, file?: string, page?: string, order?: object}} Answer
 */

/** @type {Map<string, (answer: Answer) => void>} */
const waiting = new Map();
/** @type {Map<boolean, string>} The printer's page, by whether it draws charts. Each is large. */
const pages = new Map();
/** @type {(name: string, value: unknown) => void} */
let tell = () => {};

/**
 * @param {object} request
 * @returns {Promise<Answer>} It stays pending if Python refuses, which then says why on the page.
 */
function ask(request) {
  const id = Math.random().toString(36).slice(2);
  return new Promise((resolve) => {
    waiting.set(id, resolve);
    tell("request", { ...request, id });
  });
}

/**
 * The figure as SVG. It is drawn in a window of its own, which the visitor's does not affect.
 * @param {Wish} wish
 * @returns {Promise<string>}
 */
async function drawn({ result, scene }) {
  const isChart = !scene;
  const request = { want: "printer", result: isChart ? result : "", hasPage: pages.has(isChart) };
  const { page, order } = await ask(request);
  if (page) pages.set(isChart, page);
  const frame = document.createElement("iframe");
  frame.style.cssText = "position: fixed; left: -2000px; width: 1280px; height: 720px; border: 0";
  frame.inert = true;
  frame.srcdoc = pages.get(isChart) ?? "";
  await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
  try {
    const printer = /** @type {any} */ (frame.contentWindow);
    if (!printer.printOrder) {
      await new Promise((ready) => printer.addEventListener("printerready", ready));
    }
    const reply = await printer.printOrder(JSON.stringify({ ...order, ...(scene && { scene }) }));
    return JSON.parse(reply).pictures[0];
  } finally {
    frame.remove();
  }
}

/** @param {Wish} wish */
async function save(wish) {
  const { format, result, panel } = wish;
  /** @type {string | Uint8Array<ArrayBuffer>} */
  let content = "";
  try {
    if (format === "svg" || format === "pdf") content = await drawn(wish);
  } catch {
    return void ask({ want: "apology" });
  }
  if (format !== "svg") {
    const { file = "" } = await ask({ want: format, result, panel, svg: content });
    content = Uint8Array.from(atob(file), (c) => c.charCodeAt(0));
  }
  const href = URL.createObjectURL(new Blob([content]));
  const download = `${panel ?? result}.${format}`;
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A menu closes after a choice, on Escape, and on a click elsewhere. Some lie in shadow trees. */
function followMenus() {
  /** @type {HTMLDetailsElement | undefined} */
  let last;
  const close = () => last?.removeAttribute("open");
  document.addEventListener("click", (event) => {
    const path = event.composedPath().filter((node) => node instanceof HTMLElement);
    const menu = path.find((node) => node.matches(".fogi-menu"));
    const { format, result } = (menu && path[0].dataset) ?? {};
    if (menu !== last) close();
    last = menu instanceof HTMLDetailsElement ? menu : undefined;
    if (!format) return;
    close();
    last?.querySelector("summary")?.focus();
    if (result) save({ format, result });
  });
  document.addEventListener("keydown", ({ key }) => key === "Escape" && close());
  document.addEventListener("fogisave", (event) => save(/** @type {CustomEvent} */ (event).detail));
}

/** @param {{data: {answer: string}, setTriggerValue: typeof tell}} mounting */
export default function mount({ data, setTriggerValue }) {
  // Streamlit may load this module again on another page. The first copy keeps the job.
  const home = /** @type {{fogiSaver?: typeof hear}} */ (window);
  if (!home.fogiSaver) followMenus();
  (home.fogiSaver ??= hear)(JSON.parse(data.answer), setTriggerValue);
}

/**
 * @param {Answer} answer
 * @param {typeof tell} setTriggerValue
 */
function hear(answer, setTriggerValue) {
  tell = setTriggerValue;
  waiting.get(answer.id ?? "")?.(answer);
  waiting.delete(answer.id ?? "");
}
