/** Where the browser has put each line of a text. */

/** In Arial, the baseline lies this many em below the middle of a line's box. */
const BASELINE = 0.347;

/** A stretch of signs that Arial may lack, or one of other characters. */
const RUN =
  /[\u1e00-\u1eff\u2070-\u2211\u2213-\u2bff]+|[^\u1e00-\u1eff\u2070-\u2211\u2213-\u2bff]+/gu;

/** @type {(box: DOMRect, style: CSSStyleDeclaration) => number} */
export const baselineOf = (box, style) =>
  box.y + box.height / 2 + BASELINE * parseFloat(style.fontSize);

/**
 * Each line that a text has been broken into, with its place on the screen.
 * @param {Text} node
 * @param {number} [edge] What passes this, to the right, is left out.
 * @param {{index: number, 0: string}} [stretch] The part of the text to look at, if not all.
 */
export function linesOf(node, edge = Infinity, stretch = { index: 0, 0: node.data }) {
  /** @type {{start: number, end: number, box: DOMRect}[]} */
  const lines = [];
  const range = document.createRange();
  /**
   * Take a stretch whole if it lies on one line, and otherwise by words, and then by letters.
   * @param {number} from
   * @param {string} text
   * @param {RegExp[]} splits
   */
  const take = (from, text, [split, ...finer]) => {
    for (const { 0: piece, index } of text.matchAll(split)) {
      const [start, end] = [from + index, from + index + piece.length];
      range.setStart(node, start);
      range.setEnd(node, end);
      const boxes = [...range.getClientRects()].filter(({ width }) => width > 0);
      const [box, line] = [boxes.at(-1), lines.at(-1)];
      if (!box) continue;
      const isCut = box.right > edge + 1;
      if (finer.length > 0 && (boxes.length > 1 || isCut)) take(start, piece, finer);
      else if (isCut) return;
      else if (line && Math.abs(line.box.y - box.y) < box.height / 2) {
        const [left, right] = [Math.min(line.box.x, box.x), Math.max(line.box.right, box.right)];
        Object.assign(line, { end, box: new DOMRect(left, line.box.y, right - left, box.height) });
      } else lines.push({ start, end, box });
    }
  };
  take(stretch.index, stretch[0], [/\S(.*\S)?/gsu, /\S+/gu, /\S\p{M}*/gu]);
  return lines.map(({ start, end, box }) => ({
    text: node.data.slice(start, end).replace(/[ \t\r\n]+/g, " "),
    start,
    end,
    box,
  }));
}

/**
 * The same, with rare signs apart. Some readers would change a whole line's font for one of them.
 * @param {Text} node
 * @param {number} edge
 */
export function runsOf(node, edge) {
  return [...node.data.matchAll(RUN)].flatMap((stretch) => linesOf(node, edge, stretch));
}
