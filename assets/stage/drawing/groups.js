/** @import { Numbers, Group, RowSpec, Scene, Section } from "../runtime/types.js" */

import { arrange, assign, button, make, write } from "./dom.js";
import { decimalsAt } from "./format.js";
import { Row } from "./rows.js";

/** A row that never fills this share of its bar counts as zero, and is left out. */
const NEGLIGIBLE = 1e-7;

/** One list of rows. Until it is unfolded, only the largest show, and none that is zero. */
class SectionView {
  #list = make("ul");
  #none = make("span", { class: "none" }, "none");
  /** @type {Map<string, Row>} */
  #rows = new Map();
  /** @type {Row[]} */
  shown = [];
  isUnfolded = false;

  /**
   * @param {Section["kind"]} kind
   * @param {() => void} refresh
   * @param {(row: RowSpec, isPointed: boolean) => void} point
   */
  constructor(kind, refresh, point) {
    this.kind = kind;
    this.point = point;
    this.heading = make("span");
    this.more = button("", () => ((this.isUnfolded = !this.isUnfolded), refresh()), {
      class: "link",
    });
    this.element = make(
      "div",
      { class: `section ${kind}` },
      make("h3", {}, this.heading, this.more, this.#none),
      this.#list,
    );
  }

  /**
   * @param {Section} section
   * @param {Scene} scene
   * @param {(row: RowSpec) => number} claim How much a row deserves to be on show.
   * @param {number[]} sizes
   */
  choose(section, scene, claim, sizes) {
    const { most, total } = section;
    const largest = Math.max(...section.rows.map((row) => sizes[row.at]));
    const rows =
      this.kind === "infidelity"
        ? section.rows.map((row) => ({ ...row, full: Math.max(row.full, largest) }))
        : section.rows;
    const isFixed = section.isNamed || this.kind === "probabilities" || this.kind === "blame";
    const ranked = isFixed
      ? rows
      : rows.filter((row) => claim(row) > NEGLIGIBLE).sort((a, b) => claim(b) - claim(a));
    const chosen = new Set(this.isUnfolded ? rows : ranked.slice(0, most));
    this.shown = rows.filter((spec) => chosen.has(spec)).map((spec) => this.#row(spec, scene));
    arrange(
      this.#list,
      this.shown.map((row) => row.element),
    );
    write(this.heading, section.title);
    const all = scene.isBrief
      ? `show ${rows.length < total ? "more" : "all"}`
      : rows.length < total
        ? `largest ${rows.length} of ${total}`
        : `all ${total}`;
    write(this.more, this.isUnfolded ? "fewer" : all);
    assign(this.more, {
      hidden: !this.isUnfolded && chosen.size === rows.length,
      "aria-expanded": String(this.isUnfolded),
    });
    this.#none.hidden = chosen.size > 0;
  }

  /**
   * @param {RowSpec} spec
   * @param {Scene} scene
   */
  #row(spec, { colours, isBrief, device, lens }) {
    const key = [
      spec.html,
      spec.formula,
      spec.hint,
      spec.operations.map((operation) => colours[operation]),
    ].join();
    const row = this.#rows.get(key) ?? new Row(spec, this.kind, colours);
    if (this.kind === "fogi" && !this.#rows.has(key)) {
      for (const type of ["pointermove", "focus"])
        row.element.addEventListener(type, () => this.point(row.spec, true));
      for (const type of ["pointerleave", "blur"])
        row.element.addEventListener(type, () => this.point(row.spec, false));
    }
    this.#rows.set(key, row);
    return Object.assign(row, { spec, decimals: isBrief && device ? decimalsAt(3, lens.spam) : 6 });
  }
}

/** The groups of numbers, each under its heading. */
export class Groups {
  element = make("div", { class: "groups" });
  /** @type {Map<string, HTMLElement>} */
  #cards = new Map();
  /** @type {Map<string, SectionView>} */
  #sections = new Map();
  /** @type {SectionView[]} */
  #shown = [];
  /** @type {boolean | undefined} Whether the reader has asked for formulas and drifts, or declined them. */
  #wantsDetail;

  /**
   * @param {() => void} refresh
   * @param {(row: RowSpec, isPointed: boolean) => void} point Hears which FOGI row is pointed at.
   */
  constructor(refresh, point) {
    this.refresh = refresh;
    this.point = point;
    this.detail = button(
      "",
      () => ((this.#wantsDetail = !this.element.matches(".detailed")), refresh()),
      { class: "link" },
    );
  }

  /**
   * @param {Scene} scene
   * @param {number[]} sizes How large each number can get on the sliders in use.
   * @param {RowSpec | null} pointed Its rates are lit, and brought on show.
   * @param {string[]} drawn The rows that the picture draws. They lead, unless they are zero.
   */
  show(scene, sizes, pointed, drawn) {
    const isDetailed = this.#wantsDetail ?? scene.hasDetail;
    const litRates = new Set(pointed?.rates);
    /** @param {RowSpec} row */
    const isLit = (row) =>
      row.id === pointed?.id || (!row.formula && litRates.has(row.rates?.[0] ?? ""));
    /** @param {RowSpec} row */
    const claim = (row) => {
      const { at, ghost = at, rate = at } = row;
      const size = Math.max(
        sizes[at],
        Math.abs(scene.numbers[ghost]),
        isDetailed ? sizes[rate] : 0,
      );
      return !row.formula && isLit(row)
        ? Number.MAX_VALUE
        : (size / row.full) * (drawn.includes(row.id) ? 100 : 1);
    };
    this.#shown = [];
    this.element.classList.toggle("detailed", isDetailed);
    write(this.detail, isDetailed ? "hide formulas" : "formulas and drift");
    assign(this.detail, { "aria-expanded": String(isDetailed) });
    arrange(
      this.element,
      scene.groups.map((group) => this.#card(group, scene, claim, sizes)),
    );
    for (const row of this.#shown.flatMap((section) => section.shown))
      row.element.classList.toggle("lit", isLit(row.spec));
  }

  /** @param {Numbers | null} numbers */
  draw(numbers) {
    for (const section of this.#shown) for (const row of section.shown) row.draw(numbers);
  }

  /**
   * @param {Group} group
   * @param {Scene} scene
   * @param {(row: RowSpec) => number} claim
   * @param {number[]} sizes
   */
  #card(group, scene, claim, sizes) {
    const card =
      this.#cards.get(group.kind) ??
      make("section", { class: `group ${group.kind}` }, make("header", {}, make("h2")));
    const [header, title] = [card.children[0], card.children[0].children[0]];
    this.#cards.set(group.kind, card);
    assign(card, { "aria-label": group.title });
    write(title, group.title);
    arrange(header, group.sections[0].kind === "fogi" ? [title, this.detail] : [title]);
    const views = group.sections.map((section) => {
      const view =
        this.#sections.get(section.title) ??
        new SectionView(section.kind, this.refresh, this.point);
      this.#sections.set(section.title, view);
      view.choose(section, scene, claim, sizes);
      return view;
    });
    this.#shown.push(...views);
    arrange(card, [header, ...views.map((view) => view.element)]);
    return card;
  }
}
