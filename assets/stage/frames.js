/** @import { Frame, Scene, Table } from "./types.js" */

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
function frameOf(scene, table, index) {
  const frame = Float64Array.from(scene.frame);
  const columns = columnsOf(table);
  table.places.forEach((place, i) => (frame[place] = columns[table.sources[i] * table.count + index]));
  return frame;
}

/**
 * The frame with some sliders moved to other notches, or null if the scene does not hold it.
 * @param {Scene} scene
 * @param {Map<string, number>} moved The notch of each, by id.
 * @returns {Frame | null}
 */
export function lookUp(scene, moved) {
  const sliders = scene.sliders.filter((slider) => moved.has(slider.id));
  const [first, second] = sliders.map((slider) => moved.get(slider.id) ?? 0);
  if (sliders.length < moved.size) return null;
  if (sliders.length === 0) return scene.frame;
  if (sliders.length === 1) return sliders[0].table && frameOf(scene, sliders[0].table, first);
  return scene.grid ? frameOf(scene, scene.grid, first * sliders[1].notches.length + second) : null;
}

/**
 * The largest size that each number takes, as the scene stands or anywhere in a sweep.
 * @param {Scene} scene
 * @param {Table | null | undefined} table
 */
export function reach(scene, table) {
  const sizes = scene.frame.map(Math.abs);
  table?.places.forEach((place, i) => {
    const start = table.sources[i] * table.count;
    const column = columnsOf(table).subarray(start, start + table.count);
    sizes[place] = column.reduce((most, value) => Math.max(most, Math.abs(value)), sizes[place]);
  });
  return sizes;
}

/**
 * @param {Frame} frame
 * @param {number[]} places
 */
export function pick(frame, places) {
  return places.map((place) => frame[place]);
}
