/**
 * An export that is under way in the app: its progress, and the frame in which it is printed.
 * fogi_ui/views/present/exporter.py is its other half.
 * @import { Host } from "../runtime/types.js"
 *
 * @typedef {object} Task What Python wants next, for one file.
 * @property {string} job Its id.
 * @property {number} step
 * @property {string} name
 * @property {number} done The share of it that is finished.
 * @property {string} printer The address of the printer's page.
 * @property {string} order For the printer, or "" if Python only tells of its progress.
 * @property {string} address The file's, once it is made.
 * @property {string[]} remarks
 * @property {string} fault Why it cannot be made.
 */

import { assign, button, make, write } from "../drawing/dom.js";

const THEME = ["primary-color", "background-color", "secondary-background-color", "text-color"];
/** A file's address is kept for this long, while the browser saves it. */
const SAVING_MS = 60_000;

export class Exporter {
  #words = make("span", { role: "status" });
  #progress = make("progress", { max: 1, "aria-label": "How much of the file is made" });
  #working = make(
    "div",
    { class: "working", hidden: true },
    this.#words,
    this.#progress,
    button("Cancel", () => this.#cancel()),
  );
  #remarks = make("div", { role: "alert" });
  #told = make(
    "div",
    { class: "told", hidden: true },
    this.#remarks,
    button("Close", () => this.#dismiss()),
  );
  element = make("div", { class: "themed exporter" }, this.#told, this.#working);
  /** @type {Task | null} */
  #task = null;
  /** @type {Set<string>} */
  #ended = new Set();
  /** @type {{frame: HTMLIFrameElement, ready: Promise<any>} | undefined} */
  #printer;

  /** @param {Host} host */
  constructor(host) {
    this.host = host;
  }

  /** @param {Task | null} task It is sent again whenever the page runs, and is done only once. */
  async show(task) {
    if (!task || this.#ended.has(task.job)) return;
    if (task.job === this.#task?.job && task.step <= this.#task.step) return;
    this.#task = task;
    this.#working.hidden = false;
    this.#progress.value = task.done;
    write(this.#words, `Making ${task.name}`);
    try {
      if (task.fault) throw new Error(task.fault);
      if (task.address) return await this.#save(task);
      const value = task.order ? await (await this.#open(task)).printOrder(task.order) : "{}";
      if (this.#ended.has(task.job)) return;
      this.host.send({ type: "printed", id: `${task.job} ${task.step}`, value });
    } catch (error) {
      const reason = /** @type {Error} */ (error).message;
      this.#end(task, [`${task.name} could not be made. ${reason}`]);
    }
  }

  /** @param {Task} task The printer's window, in the colours that the app has now. */
  #open({ printer }) {
    if (this.#printer) return this.#printer.ready;
    const frame = make("iframe", { src: printer, inert: true, "aria-hidden": "true" });
    const ready = new Promise((resolve, reject) => {
      frame.addEventListener("load", () => {
        const window = /** @type {any} */ (frame.contentWindow);
        if (!frame.contentDocument?.getElementById("data")) {
          return reject(new Error("The server did not send the page that draws it."));
        }
        const style = getComputedStyle(this.element);
        for (const name of THEME.map((colour) => `--st-${colour}`)) {
          window.document.documentElement.style.setProperty(name, style.getPropertyValue(name));
        }
        if (window.printOrder) resolve(window);
        else window.addEventListener("printerready", () => resolve(window));
      });
    });
    this.element.append(frame);
    this.#printer = { frame, ready };
    return ready;
  }

  /** @param {Task} task */
  async #save(task) {
    const response = await fetch(task.address);
    if (!response.ok) throw new Error("The server did not send it. Try again.");
    const file = await response.blob();
    if (this.#ended.has(task.job)) return;
    const href = URL.createObjectURL(file);
    make("a", { href, download: task.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), SAVING_MS);
    this.#end(task, task.remarks.length > 0 ? [`${task.name} is made.`, ...task.remarks] : []);
  }

  #cancel() {
    if (this.#task) this.#end(this.#task, []);
  }

  /**
   * @param {Task} task
   * @param {string[]} remarks They stay until they are closed.
   */
  #end({ job }, remarks) {
    if (this.#ended.has(job)) return;
    this.#ended.add(job);
    this.#printer?.frame.remove();
    this.#printer = undefined;
    this.#working.hidden = true;
    if (remarks.length > 0) this.#remarks.append(make("p", {}, remarks.join(" ")));
    assign(this.#told, { hidden: !this.#remarks.hasChildNodes() });
    // Streamlit repeats the last report with every later run, so no picture may stay in it.
    this.host.waiting = this.host.waiting.filter(({ type }) => type !== "printed");
    this.host.send({ type: "ended", id: job });
  }

  #dismiss() {
    this.#remarks.replaceChildren();
    this.#told.hidden = true;
  }
}
