const ROUNDOFF = 1e-12;
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/**
 * Three significant figures, just as `format_number` writes them in Python.
 * @param {number} value
 */
export function formatNumber(value) {
  if (Math.abs(value) < ROUNDOFF) return "0";
  const [mantissa, exponent] = value.toExponential(2).split("e");
  const power = Number(exponent);
  if (power >= -3) return value.toFixed(Math.max(0, 2 - power)).replace("-", "−");
  return `${mantissa.replace("-", "−")}×10⁻${[...String(-power)].map((digit) => RAISED[Number(digit)]).join("")}`;
}

/** @param {number} value */
export function formatProbability(value) {
  return (Math.abs(value) < 5e-7 ? 0 : value).toFixed(6).replace("-", "−");
}

/**
 * A slider's value as someone would type it.
 * @param {number | null} value
 */
export function formatSetting(value) {
  if (value === null) return "off";
  if (Math.abs(value) < ROUNDOFF) return "0";
  const rounded = Number(value.toPrecision(4));
  return Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** @param {string[]} words */
export function listed(words) {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} and ${words.at(-1)}` : words.join("");
}
