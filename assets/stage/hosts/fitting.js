/** How large a slide's type can be. */

/** A slide is this many em wide, if it is 16:9 and has one picture, or has none or several. */
const WIDTH = { single: 54, other: 60 };
/** A narrower slide is at least this many em wide, and no slide is less than this many high. */
const NARROW = { width: 45, height: 30 };
/** Type of this share of the slide's height is 12 pt on a 7.5-inch slide, and hard to read. */
const LEGIBLE = 1 / 45;
const SMALLEST = 1 / 72;
/** In pixels. On a phone, type does not shrink with the slide. */
const SMALLEST_ON_A_PHONE = 12;

/**
 * Give a slide the largest type at which nothing overflows.
 * @param {HTMLElement} slide
 * @param {number} pictures How many it has.
 * @returns {"" | "small" | "cut"} Whether that is too small for a room, or even that overflows.
 */
export function fit(slide, pictures) {
  const { clientWidth: width, clientHeight: height } = slide;
  const across = pictures === 1 ? WIDTH.single : WIDTH.other;
  const usual = Math.min(
    width / NARROW.width,
    (16 * height) / (9 * across),
    height / NARROW.height,
  );
  const isPhone = matchMedia("(max-width: 760px)").matches && width < 760;
  const least = isPhone ? SMALLEST_ON_A_PHONE : SMALLEST * Math.min(height, width);
  const overflows = () =>
    [slide, ...slide.querySelectorAll(".wide")].some(
      (part) =>
        part.scrollHeight > part.clientHeight + 1 || part.scrollWidth > part.clientWidth + 1,
    );
  let size = Math.max(usual, least);
  slide.style.fontSize = `${size.toFixed(2)}px`;
  while (overflows() && size > least) {
    size = Math.max(least, 0.96 * size);
    slide.style.fontSize = `${size.toFixed(2)}px`;
  }
  if (isPhone) return "";
  if (overflows()) return "cut";
  return size < LEGIBLE * Math.min(height, width) ? "small" : "";
}
