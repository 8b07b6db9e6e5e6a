/**
 * Hides the numbers that the stage's panels write, for a problem set. It works on the page itself
 * and not in each panel, so a new panel or label is hidden without knowing of it.
 */

const NUMBER = String.raw`[−+-]?\d+(?:[.,]\d+)*(?:(?:×10|e)[⁻⁰¹²³⁴-⁹−+\d-]+)?`;
/** Digits that name something, such as X90, |0⟩, "qubit 5" or a magnification, and are no result. */
const NAMES = [
  String.raw`[\p{L}_|^]\d+|×(?!10⁻)\d+(?:\.\d+)?`,
  String.raw`(?:reading|reads|qubits?|link|should be|no error: sum) \d+(?:[.–-]\d+)?`,
  String.raw`×10⁻|\d+(?: repeats|D\b|⟩)`,
];
const NAME_OR_NUMBER = new RegExp(`(${NAMES.join("|")})|${NUMBER}`, "giu");
const ATTRIBUTES = ["aria-label", "aria-valuetext", "title"];
/** The chip's only numbers are its qubits' names. */
const WITHOUT_RESULTS = ["chip"];

/** @param {string} text It comes back with a question mark for each number. */
export function veiled(text) {
  return text.replace(NAME_OR_NUMBER, (_, name) => name ?? "?");
}

/**
 * @param {Node} node
 * @returns {Generator<Node>} The texts within it, and the attributes that are read out or shown.
 */
function* wordsIn(node) {
  if (node instanceof Text) yield node;
  if (!(node instanceof Element)) return;
  yield* ATTRIBUTES.flatMap((name) => node.getAttributeNode(name) ?? []);
  for (const child of node.childNodes) yield* wordsIn(child);
}

/** Keeps a stage's numbers hidden as it is redrawn. It acts before the browser paints. */
export class Veil {
  /** @type {string[] | undefined} */
  #given;
  /** @type {WeakMap<Node, {shown: string, hidden: string}>} */
  #originals = new WeakMap();
  #watcher = new MutationObserver(() => this.#update());

  /** @param {HTMLElement} stage */
  constructor(stage) {
    this.stage = stage;
  }

  /** @param {string[]} [given] The panels that keep their numbers. Without it, the veil lifts. */
  cover(given) {
    if (!given && !this.#given) return;
    this.#given = given && [...given, ...WITHOUT_RESULTS];
    this.stage.classList.toggle("veiled", Boolean(given));
    this.stage.classList.toggle("veiled-sliders", Boolean(given && !given.includes("sliders")));
    const changes = { childList: true, characterData: true, attributeFilter: ATTRIBUTES };
    this.#watcher.observe(this.stage, { subtree: true, ...changes });
    this.#update();
  }

  /** A panel outlives its step, and may come back in a lesson. So the watching never ends. */
  #update() {
    for (const part of this.stage.querySelectorAll("[data-panel], .slider:not(.gauge)")) {
      const name = part.getAttribute("data-panel") ?? "sliders";
      const isShown = this.#given?.includes(name) ?? true;
      for (const node of wordsIn(part)) {
        if (isShown) this.#show(node);
        else this.#hide(node);
      }
    }
    this.#watcher.takeRecords();
  }

  /** @param {Node} node The error path only counts its arrows with a lone digit. */
  #hide(node) {
    if (node.parentElement?.matches(".path text") && /^\d$/.test(node.nodeValue ?? "")) return;
    const shown = node.nodeValue ?? "";
    let hidden = veiled(shown);
    if (hidden === shown) return;
    // A row of question marks along an axis says nothing, so a bare number in plain type goes.
    if (/^\?[°%]?$/.test(hidden) && node.parentElement?.matches("text:not([font-weight='700'])")) {
      hidden = "";
    }
    this.#originals.set(node, { shown, hidden });
    node.nodeValue = hidden;
  }

  /** @param {Node} node */
  #show(node) {
    const original = this.#originals.get(node);
    if (original?.hidden === node.nodeValue) node.nodeValue = original.shown;
    this.#originals.delete(node);
  }
}
