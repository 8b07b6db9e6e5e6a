/** JSON values in the browser's storage. What it refuses to store lasts for this visit. */

/** @type {Map<string, string>} */
const unstored = new Map();

/**
 * @param {string} key
 * @returns {any} Null if there is nothing, or if storage is forbidden or damaged.
 */
export function stored(key) {
  try {
    return JSON.parse(unstored.get(key) ?? localStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/** @type {(key: string, value: unknown) => void} */
export function store(key, value) {
  const text = JSON.stringify(value);
  try {
    localStorage.setItem(key, text);
    unstored.delete(key);
  } catch {
    unstored.set(key, text);
  }
}

/** Whether all that was stored will outlast a reload. */
export const isLasting = () => unstored.size === 0;
