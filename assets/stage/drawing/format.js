const ROUNDOFF = 1e-12;
const FOUR_FIGURES = new Intl.NumberFormat("en", {
  maximumSignificantDigits: 4,
  useGrouping: false,
});
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/**
 * Three significant figures, or fewer, just as `format_number` writes them in Python.
 * @param {number} value
 */
export function formatNumber(value, digits = 3) {
  if (Math.abs(value) < ROUNDOFF) return "0";
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const power = Number(exponent);
  if (power >= -3) return value.toFixed(Math.max(0, digits - 1 - power)).replace("-", "−");
  return `${mantissa.replace("-", "−")}×10⁻${raised(`^${-power}`)}`;
}

/** @param {string} text With powers such as "^3", which are set as superscripts. */
export function raised(text) {
  return text.replace(/\^(\d+)/g, (_, power) =>
    [...power].map((digit) => RAISED[Number(digit)]).join(""),
  );
}

/**
 * A first-order FOGI value, as `format_first_order` writes it.
 * @param {number} value
 * @param {number} doubt The most that higher orders add. If they add any, zero is written "≈ 0".
 * @param {number} degrees The factor that makes it an angle, or 0.
 */
export function formatFirstOrder(value, doubt, degrees) {
  if (!value) return doubt < ROUNDOFF ? "0" : "≈ 0";
  return degrees ? `${formatNumber(value * degrees)}°` : formatNumber(value);
}

/**
 * @param {number} value
 * @param {number} decimals
 */
export function formatFixed(value, decimals) {
  return (Number(value.toFixed(decimals)) + 0).toFixed(decimals).replace("-", "−");
}

/**
 * The same without trailing zeros.
 * @param {number} value
 * @param {number} decimals
 */
export function formatShort(value, decimals) {
  return formatFixed(value, decimals).replace(/\.0*$|(\.\d*?)0+$/, "$1");
}

/**
 * The decimals that show what a picture at this magnification shows.
 * @param {number} decimals Those that are enough without magnification.
 * @param {number} factor
 */
export function decimalsAt(decimals, factor) {
  return decimals + Math.round(Math.log10(factor));
}

/** @param {number} value */
export function formatShare(value) {
  return `${formatNumber(Math.abs(value) < 1e-10 ? 0 : 100 * value, 2)}%`;
}

/**
 * A slider's value as someone would type it, with no exponent.
 * @param {number | null} value
 */
export function formatSetting(value) {
  if (value === null) return "off";
  if (Math.abs(value) < ROUNDOFF) return "0";
  return FOUR_FIGURES.format(value);
}

/** @param {string[]} words */
export function listed(words) {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} and ${words.at(-1)}` : words.join("");
}
