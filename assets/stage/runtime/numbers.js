/** @import { Action, Featured, Numbers, Scene, Table } from "./types.js" */

const MOVE_NO_NUMBER = ["console", "camera"];

/** @type {WeakMap<Table, Float32Array>} */
const decodedTables = new WeakMap();

/** @param {Table} table */
function columnsOf(table) {
  let columns = decodedTables.get(table);
  if (!columns) {
    columns = new Float32Array(Uint8Array.from(atob(table.data), (c) => c.charCodeAt(0)).buffer);
    decodedTables.set(table, columns);
  }
  return columns;
}

/**
 * @param {Scene} scene
 * @param {Table} table
 * @param {number} index
 */
export function numbersAt(scene, table, index) {
  const numbers = Float64Array.from(scene.numbers);
  const columns = columnsOf(table);
  table.places.forEach(
    (place, i) => (numbers[place] = columns[table.sources[i] * table.count + index]),
  );
  return numbers;
}

/**
 * The numbers with some sliders moved to other notches, or null if the scene does not hold them.
 * @param {Scene} scene
 * @param {Map<string, number>} moved The notch of each, by id.
 * @returns {Numbers | null}
 */
export function lookUp(scene, moved) {
  const sliders = scene.sliders.filter(({ id }) => moved.has(id));
  if (sliders.length < moved.size) return null;
  if (sliders.length === 0) return scene.numbers;
  if (sliders.length === 1) {
    const [{ id, table }] = sliders;
    return table && numbersAt(scene, table, moved.get(id) ?? 0);
  }
  const { grid } = scene;
  if (!grid || !sliders.every(({ id }) => grid.sliders.includes(id))) return null;
  let index = 0; // the grid's last slider changes fastest
  for (const id of grid.sliders) {
    const slider = scene.sliders.find((slider) => slider.id === id);
    const notch = moved.get(id) ?? slider?.notches.indexOf(slider.value) ?? -1;
    if (!slider || notch < 0) return null;
    index = index * slider.notches.length + notch;
  }
  return numbersAt(scene, grid.table, index);
}

/** @type {(action: Action) => Action[]} An action, and any that goes with it. */
export const parts = (action) => (action.with ? [action, action.with] : [action]);

/**
 * The notches that some actions have moved sliders to, and whether they have done nothing else.
 * @param {Scene} scene
 * @param {Action[]} actions
 */
export function waitingMoves({ sliders }, actions) {
  /** @type {Map<string, number>} */
  const moved = new Map();
  let isKnown = true;
  for (const { type, id = "", value } of actions.flatMap(parts)) {
    const slider = type === "move" ? sliders.find((slider) => slider.id === id) : undefined;
    const notch = slider?.notches.findIndex((x) => String(x ?? "off") === value) ?? -1;
    if (notch >= 0) moved.set(id, notch);
    else if (!MOVE_NO_NUMBER.includes(type)) isKnown = false;
  }
  return { moved, isKnown };
}

/**
 * The ids of the FOGI values that a scene is about, with that of the slider in use.
 * @param {Featured} featured
 * @param {string} slider
 */
export function featuredIds({ always, bySlider }, slider) {
  const own = bySlider[slider];
  return own && !always.includes(own) ? [own, ...always] : always;
}

/**
 * The largest size that each number takes, as the scene stands or anywhere in some sweeps.
 * @param {Scene} scene
 * @param {(Table | null | undefined)[]} tables
 */
export function reach(scene, tables) {
  const sizes = scene.numbers.map(Math.abs);
  for (const table of tables) {
    table?.places.forEach((place, i) => {
      const start = table.sources[i] * table.count;
      const column = columnsOf(table).subarray(start, start + table.count);
      sizes[place] = column.reduce((most, value) => Math.max(most, Math.abs(value)), sizes[place]);
    });
  }
  return sizes;
}

/**
 * @param {Numbers} numbers
 * @param {number[]} places
 */
export function pick(numbers, places) {
  return places.map((place) => numbers[place]);
}
