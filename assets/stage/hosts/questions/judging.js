/**
 * Reads and judges typed answers, as questions/typed.py does when it marks homework.
 * tests/ui/views/learn/test_typed_answers.py holds the two together.
 * @import { AnswerSpec, CombinationSpec, Terms, Verdict } from "./types.js"
 */

import { Unreadable, constant, parseLinear } from "./arithmetic.js";

/** @type {Record<string, number>} */
const ANGLES = { "°": Math.PI / 180, rad: 1, mrad: 1e-3 };
/** @type {Record<string, number>} */
const SHARES = { "%": 0.01, "": 1 };
const SPELLINGS = Object.entries({
  "°": /([°º˚]|deg(rees?)?)$/i,
  mrad: /mrad$/i,
  rad: /rad(ians?|s)?$/i,
  "%": /(%|per ?cent)$/i,
});
const ASKED = {
  "°": "an angle, in degrees",
  rad: "an angle, in radians",
  "%": "a number, in percent",
  "": "a plain number",
};
/** What is less than this share of a combination's largest coefficient is round-off. */
const ROUNDING = 1e-7;
/** The app prints coefficients to three digits, so one that is copied may be off by this share. */
const THREE_DIGITS = 0.005;

const RIGHT = { heading: "Right.", isRight: true };
/** @type {(heading: string, ...texts: string[]) => Verdict} */
const wrong = (heading, ...texts) => ({ heading, isRight: false, texts });

/**
 * A typed number in the question's unit, which is also its unit if it names none.
 * @param {Pick<AnswerSpec, "unit" | "isCount">} spec
 * @param {string} typed
 */
export function readNumber({ unit: asked, isCount }, typed) {
  const [unit, spelling] = SPELLINGS.find(([, ending]) => ending.test(typed.trim())) ?? [asked, ""];
  const sizes = asked in ANGLES ? ANGLES : SHARES;
  if (!(unit in sizes)) {
    const found = unit in ANGLES ? "an angle" : "a percentage";
    throw new Unreadable(`That is ${found}. The question asks for ${ASKED[asked]}.`);
  }
  const digits = typed.trim().replace(spelling, "");
  const parsed = parseLinear(isCount ? digits.replace(/(?<=\d)[, ](?=\d{3}\b)/g, "") : digits);
  const value = parsed ? constant(parsed) : NaN;
  if (Number.isNaN(value)) {
    throw new Unreadable(`Type ${ASKED[asked]}${isCount ? "" : ", such as 2.5, 1/4 or 3e-3"}.`);
  }
  return value * (sizes[unit] / sizes[asked]);
}

/** @type {(spec: AnswerSpec, typed: string) => Verdict} */
export function judgeNumber(spec, typed) {
  const read = readNumber(spec, typed);
  /** @param {number} value */
  const isNear = (value) => Math.abs(value - spec.value) <= spec.leeway;
  if (isNear(read)) return RIGHT;
  if (isNear(-read)) return wrong("Nearly: check the sign.");
  const sizes = spec.unit in ANGLES ? ANGLES : SHARES;
  if (Object.values(sizes).some((size) => isNear((read * size) / sizes[spec.unit]))) {
    return wrong(`Check the unit: the question asks for ${ASKED[spec.unit]}.`);
  }
  return wrong("Not yet. Try again.");
}

/**
 * A rate's own label and its sign. A reversed pair is accepted: c is symmetric, and a is not.
 * @param {string[]} rates
 * @param {string} typed
 * @returns {[string, number]}
 */
function locate(rates, typed) {
  const [, symbol, pair, gate = ""] = /^(\w+?)_([^(]+)(.*)$/s.exec(typed.replace(/\s/g, "")) ?? [];
  const indices = pair.toUpperCase().split(",");
  const [label, mirrored] = [indices, indices.toReversed()].map((x) => `${symbol}_${x}${gate}`);
  if (rates.includes(label)) return [label, 1];
  if ("ca".includes(symbol) && rates.includes(mirrored)) return [mirrored, symbol === "a" ? -1 : 1];
  throw new Unreadable(`This gate set has no rate ${typed}.`);
}

/**
 * A typed combination, scaled so that its largest coefficient is ±1.
 * @param {Pick<CombinationSpec, "rates" | "example">} spec
 * @param {string} typed
 * @returns {Terms}
 */
export function readCombination({ rates, example }, typed) {
  const parsed = parseLinear(typed);
  if (!parsed || parsed.has("")) {
    throw new Unreadable(`Type a rate or a sum of rates, each written like ${example}.`);
  }
  /** @type {Terms} */
  const terms = {};
  for (const [rate, coefficient] of parsed) {
    const [label, sign] = locate(rates, rate);
    terms[label] = (terms[label] ?? 0) + sign * coefficient;
  }
  const largest = Math.max(...Object.values(terms).map(Math.abs));
  if (largest <= 1e-9) throw new Unreadable("That is zero, which says nothing about the device.");
  if (largest >= 1e9) throw new Unreadable("Use smaller coefficients.");
  return Object.fromEntries(Object.entries(terms).map(([label, x]) => [label, x / largest]));
}

/** @type {(spec: CombinationSpec, typed: string) => Verdict} */
export function judgeCombination(spec, typed) {
  const given = readCombination(spec, typed);
  /** @param {string} gauge What it does to the combination, if that is more than rounding. */
  const slope = (gauge) => {
    const shifts = Object.entries(given).map(([rate, x]) => x * (spec.action[rate][gauge] ?? 0));
    const net = Math.abs(shifts.reduce((sum, shift) => sum + shift, 0));
    return net > THREE_DIGITS * shifts.reduce((sum, shift) => sum + Math.abs(shift), 0) ? net : 0;
  };
  const steepest = Object.keys(spec.gauges).reduce((a, b) =>
    slope(b) > slope(a) * (1 + ROUNDING) ? b : a,
  );
  if (slope(steepest) >= ROUNDING) {
    return wrong("Not yet.", `<p>The gauge ${spec.gauges[steepest]} changes it.</p>`);
  }
  if (holds(given, spec)) return RIGHT;
  const lack = spec.isOpen ? "it lacks what the question gives" : "it is not the one asked for";
  return wrong(`No gauge changes that, but ${lack}.`);
}

/** @type {(given: Terms, spec: CombinationSpec) => boolean} */
function holds(given, { terms, isOpen }) {
  const [first] = Object.keys(terms);
  const factor = (given[first] ?? 0) / terms[first];
  const agrees = Object.keys(isOpen ? terms : { ...terms, ...given }).every((rate) => {
    const gap = Math.abs((given[rate] ?? 0) - factor * (terms[rate] ?? 0));
    return gap <= ROUNDING + 2 * THREE_DIGITS * Math.abs(given[rate] ?? 0);
  });
  return Math.abs(given[first] ?? 0) > ROUNDING && agrees;
}
