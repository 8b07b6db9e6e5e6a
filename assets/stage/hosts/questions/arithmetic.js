/**
 * The arithmetic that people type, such as "3×10^-3" or "2 h_X(Gx) - rho_Z/4". The grammar is that
 * of `parse_linear` in fogi_core/notation/expressions.py, for real numbers.
 * @typedef {Map<string, number>} Linear Each rate's coefficient, with the constant term under "".
 */

/** Its message tells the reader what to type instead. */
export class Unreadable extends Error {}

const RATE = /(?:[hsca]|rho|M)_\w+(?:, ?\w+)?(?:\([^()]*\))?/;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/;
const TOKEN = new RegExp(`(${RATE.source})|(${NUMBER.source})|[A-Za-z]+|\\S`, "g");
const FUNCTIONS = new Map(
  Object.entries({ sqrt: Math.sqrt, "√": Math.sqrt, exp: Math.exp, cos: Math.cos, sin: Math.sin }),
);
const MOST_LETTERS = 1000;

/** @type {(value: number) => Linear} */
const number = (value) => new Map([["", value]]);

/** @type {(value: Linear) => boolean} */
const isConstant = (value) => value.size === 1 && value.has("");

/** @type {(value: Linear, factor: number) => Linear} */
const scaled = (value, factor) => new Map([...value].map(([rate, x]) => [rate, x * factor]));

/** @param {Linear} value NaN if it holds a rate. */
export const constant = (value) => (isConstant(value) ? (value.get("") ?? NaN) : NaN);

/**
 * @param {string} text
 * @returns {Linear | null} Null if it is not arithmetic.
 */
export function parseLinear(text) {
  const plain = text
    .replace(/(?<=\d),(?=\d)/g, ".")
    .replace(/(?<=\d)\s*[xX×]\s*10(?=[-−]\d)/g, "*10^")
    .replace(/(?<![A-Za-z_])([hsca])(?=[XYZI][XYZI,]*\()/g, "$1_")
    .replace(/(?<=\d)\s*[xX]\s*(?=10)|[×·]/g, "*")
    .replace(/[⁻⁰¹²³⁴-⁹]+/g, (power) => `^${power.normalize("NFKC")}`)
    .replace(/[−–]/g, "-")
    .replaceAll("**", "^")
    .replaceAll("ρ", "rho");
  if (plain.length > MOST_LETTERS) return null;
  const parser = new Parser([...plain.matchAll(TOKEN)]);
  const value = parser.sum();
  return parser.tokens.length === 0 && [...value.values()].every(Number.isFinite) ? value : null;
}

/** One method for each rule of the grammar. Whatever breaks a rule has the value NaN. */
class Parser {
  /** @param {RegExpMatchArray[]} tokens */
  constructor(tokens) {
    this.tokens = tokens;
  }

  get #next() {
    return this.tokens[0]?.[0] ?? "";
  }

  /** @param {string[]} options */
  #take(...options) {
    return options.includes(this.#next) ? this.tokens.shift()?.[0] : "";
  }

  /** @returns {Linear} */
  sum() {
    const total = this.#product();
    while (["+", "-"].includes(this.#next)) {
      for (const [rate, x] of this.#product()) total.set(rate, (total.get(rate) ?? 0) + x);
    }
    return total;
  }

  #product() {
    let value = this.#power();
    while (!["", "+", "-", ")"].includes(this.#next)) {
      const operator = this.#take("*", "/");
      if (!operator && this.tokens[0][2]) return number(NaN);
      const other = this.#power();
      if (operator === "/") value = scaled(value, 1 / constant(other));
      else if (isConstant(value)) value = scaled(other, constant(value));
      else value = scaled(value, constant(other));
    }
    return value;
  }

  /** @returns {Linear} */
  #power() {
    const sign = this.#take("+", "-");
    if (sign) return scaled(this.#power(), sign === "-" ? -1 : 1);
    const base = this.#atom();
    if (!this.#take("^")) return base;
    const [x, y] = [constant(base), constant(this.#power())];
    return number(Number.isNaN(x) ? NaN : x ** y);
  }

  /** @returns {Linear} */
  #atom() {
    const [token = "", rate, digits] = this.tokens.shift() ?? [];
    if (rate) return new Map([[rate, 1]]);
    if (digits) return number(Number(digits));
    if (["pi", "π"].includes(token.toLowerCase())) return number(Math.PI);
    const applied = FUNCTIONS.get(token.toLowerCase());
    if (applied) {
      return number(applied(constant(this.#next === "(" ? this.#atom() : this.#power())));
    }
    if (token !== "(") return number(NaN);
    const inner = this.sum();
    return this.#take(")") ? inner : number(NaN);
  }
}
