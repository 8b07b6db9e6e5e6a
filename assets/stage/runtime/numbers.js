/** @import { Numbers, Scene, Table } from "./types.js" */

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
  const sliders = scene.sliders.filter((slider) => moved.has(slider.id));
  const [first, second] = sliders.map((slider) => moved.get(slider.id) ?? 0);
  if (sliders.length < moved.size) return null;
  if (sliders.length === 0) return scene.numbers;
  if (sliders.length === 1) return sliders[0].table && numbersAt(scene, sliders[0].table, first);
  return scene.grid
    ? numbersAt(scene, scene.grid, first * sliders[1].notches.length + second)
    : null;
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
