/**
 * A panel of rows, as fogi_ui/stage/drawing/rows.py describes it.
 * @import { Featured, Focus, Hands, Numbers, Scene } from "../runtime/types.js"
 * @import { RowSpec } from "./rows.js"
 *
 * @typedef {object} Section
 * @property {string} kind
 * @property {string} title
 * @property {RowSpec[]} rows
 * @property {boolean} isFixed Its first rows show, even at zero. Otherwise the largest do.
 * @property {number} most The number on show until it is unfolded.
 * @property {number} total The number that exist, which may be more than were sent.
 *
 * @typedef {object} RowsSpec
 * @property {{kind: string, title: string}} card
 * @property {Section[]} sections
 * @property {Featured} [featured] These rows always show.
 * @property {boolean} [isDetailed] It opens with its formulas and drifts.
 */

import { featuredIds } from "../runtime/numbers.js";
import { arrange, assign, button, make, write } from "./dom.js";
import { Row } from "./rows.js";

/** A row that never fills this share of its bar counts as zero, and is left out. */
const NEGLIGIBLE = 1e-7;

/** A fitted value that may be shot noise counts for this much of its size. */
const NOISE = 1e-3;

/** One list of rows. Until it is unfolded, only the largest show, and none that is zero. */
class SectionView {
  #heading = make("span");
  #list = make("ul");
  #none = make("span", { class: "none" }, "none");
  /** @type {Map<string, Row>} */
  #rows = new Map();
  #isUnfolded = false;
  /** @type {Row[]} */
  shown = [];

  /**
   * @param {string} kind
   * @param {Hands} hands
   */
  constructor(kind, hands) {
    this.kind = kind;
    this.hands = hands;
    this.more = button("", () => this.#fold(), { class: "link" });
    const heading = make("h3", {}, this.#heading, this.more, this.#none);
    this.element = make("div", { class: `section ${kind}` }, heading, this.#list);
  }

  #fold() {
    this.#isUnfolded = !this.#isUnfolded;
    this.hands.refocus();
  }

  /**
   * @param {Section} section
   * @param {Scene} scene
   * @param {(row: RowSpec) => number} claim How much a row deserves to be on show.
   * @param {string[]} featured The ids of the rows that show in any case.
   */
  choose({ title, rows, isFixed, most, total }, scene, claim, featured) {
    const pinned = rows.filter(({ id }) => featured.includes(id));
    const rest = isFixed
      ? rows
      : rows.filter((row) => claim(row) > NEGLIGIBLE).sort((a, b) => claim(b) - claim(a));
    const ranked = [...new Set([...pinned, ...rest])];
    const chosen = this.#isUnfolded ? rows : ranked.slice(0, Math.max(most, pinned.length));
    this.shown = rows.filter((spec) => chosen.includes(spec)).map((spec) => this.#row(spec, scene));
    arrange(
      this.#list,
      this.shown.map((row) => row.element),
    );
    write(this.#heading, title);
    const unseen = rows.filter(
      (row) =>
        !chosen.includes(row) &&
        this.kind === "fogi" &&
        scene.numbers[row.at] !== 0 &&
        !row.fitted?.mayBeNoise,
    );
    const others =
      scene.isBrief && unseen.length > 0
        ? ` (${unseen.length} more ${unseen.length > 1 ? "are" : "is"} not zero)`
        : "";
    write(
      this.more,
      this.#isUnfolded ? "fewer" : unfolding(rows.length, total, scene.isBrief) + others,
    );
    assign(this.more, {
      hidden: !this.#isUnfolded && chosen.length === rows.length,
      "aria-expanded": String(this.#isUnfolded),
    });
    this.#none.hidden = chosen.length > 0;
  }

  /**
   * @param {RowSpec} spec
   * @param {Scene} scene
   */
  #row(spec, { colours }) {
    const own = spec.operations.map((operation) => colours[operation]);
    const key = [spec.html, spec.formula, spec.hint, own].join();
    const row = this.#rows.get(key) ?? this.#newRow(spec, colours);
    this.#rows.set(key, row);
    row.spec = spec;
    row.element.classList.toggle("narrow", Boolean(spec.isNarrow));
    return row;
  }

  /**
   * A FOGI value or a row of blame can be pointed at, and the pictures then show what it is about.
   * @param {RowSpec} spec
   * @param {Record<string, string>} colours
   */
  #newRow(spec, colours) {
    const row = new Row(spec, this.kind, colours);
    if (this.kind !== "fogi" && !spec.isBlame) return row;
    row.element.tabIndex = 0;
    const events = { pointermove: true, focus: true, pointerleave: false, blur: false };
    for (const [type, isPointed] of Object.entries(events)) {
      row.element.addEventListener(type, () => this.hands.point(row.spec, isPointed));
    }
    return row;
  }
}

/**
 * The words on the link that unfolds a section.
 * @param {number} sent
 * @param {number} total
 * @param {boolean} isBrief
 */
function unfolding(sent, total, isBrief) {
  if (isBrief) return sent < total ? "show more" : `show all ${total}`;
  return sent < total ? `largest ${sent} of ${total}` : `all ${total}`;
}

/** Sections of rows. If the rows have formulas, a link in their card's heading shows those. */
export class RowsPanel {
  element = make("div", { class: "sections" });
  /** @type {Map<string, SectionView>} By title. */
  #views = new Map();
  /** @type {Row[]} */
  #shown = [];
  /** @type {{spec: RowsSpec, scene: Scene} | undefined} */
  #given;
  /** @type {boolean | undefined} Whether the reader has asked for formulas, or declined them. */
  #wantsDetail;

  /** @param {Hands} hands */
  constructor(hands) {
    this.hands = hands;
    this.tool = button("", () => this.#toggleDetail(), { class: "link" });
  }

  #toggleDetail() {
    this.#wantsDetail = !this.element.matches(".detailed");
    this.hands.refocus();
  }

  /**
   * @param {RowsSpec} spec
   * @param {Scene} scene
   */
  show(spec, scene) {
    this.#given = { spec, scene };
    const rows = spec.sections.flatMap((section) => section.rows);
    this.tool.hidden = !rows.some(({ formula }) => formula);
    this.element.classList.toggle(
      "fitted",
      rows.some(({ fitted }) => fitted),
    );
  }

  /** @param {Focus} focus The rates of a property that is pointed at are lit, and come on show. */
  focus({ slider, pointed, sizes }) {
    if (!this.#given) return;
    const { spec, scene } = this.#given;
    const isDetailed = this.#wantsDetail ?? Boolean(spec.isDetailed);
    /** @param {RowSpec} row */
    const isPartOfPointed = (row) =>
      !row.formula && Boolean(pointed?.rates?.includes(row.rates?.[0] ?? ""));
    /** @param {RowSpec} row */
    const claim = (row) => {
      if (isPartOfPointed(row)) return Number.MAX_VALUE;
      const { at, ghost = at, exact = at, fitted } = row;
      const size = Math.max(
        sizes[at],
        Math.abs(scene.numbers[ghost]),
        isDetailed ? sizes[exact] : 0,
      );
      return (size / row.full) * (fitted?.mayBeNoise ? NOISE : 1);
    };
    const featured = spec.featured ? featuredIds(spec.featured, slider) : [];
    const views = spec.sections.map((section) => {
      const view = this.#views.get(section.title) ?? new SectionView(section.kind, this.hands);
      this.#views.set(section.title, view);
      view.choose(section, scene, claim, featured);
      return view;
    });
    arrange(
      this.element,
      views.map((view) => view.element),
    );
    this.#shown = views.flatMap((view) => view.shown);
    for (const { element, spec: row } of this.#shown) {
      element.classList.toggle("lit", row.id === pointed?.id || isPartOfPointed(row));
    }
    this.element.classList.toggle("detailed", isDetailed);
    write(this.tool, isDetailed ? "hide formulas" : "formulas and drift");
    assign(this.tool, { "aria-expanded": String(isDetailed) });
  }

  /** @type {(numbers: Numbers, areStale: boolean) => void} */
  draw(numbers, areStale) {
    for (const row of this.#shown) {
      if (areStale) row.blank();
      else row.draw(numbers);
    }
  }
}
