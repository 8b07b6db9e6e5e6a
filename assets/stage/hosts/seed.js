/** From a student's name to their variant, by the rule of fogi_ui/views/learn/variants.py. */

/** @param {string} student Only its letters and digits count, in one case. */
export function studentKey(student) {
  return student
    .normalize("NFKC")
    .replace(/[^\p{L}\p{M}\p{N}]/gu, "")
    .toUpperCase()
    .toLowerCase();
}

/** @type {(student: string, setName: string, variants: number) => number} */
export function variantOf(student, setName, variants) {
  let state = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(`${setName}\n${studentKey(student)}`)) {
    state = Math.imul(state ^ byte, 0x01000193);
  }
  state = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
  return ((state ^ (state >>> 13)) >>> 0) % variants;
}
