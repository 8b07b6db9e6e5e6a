/** Looking up a scene's numbers. tests/ui/stage/test_javascript.py runs this. */

import assert from "node:assert/strict";
import { test } from "node:test";

import { lookUp, reach, waitingMoves } from "../../assets/stage/runtime/numbers.js";

/** A table in which only the second number moves. */
function table(column) {
  const data = btoa(String.fromCharCode(...new Uint8Array(Float32Array.from(column).buffer)));
  return { count: column.length, places: [1], sources: [0], data };
}

const SCENE = {
  numbers: [7, 0],
  sliders: [
    { id: "units", notches: [0, 1, 2], table: table([0, 1, 2]) },
    { id: "tens", notches: [0, null], table: table([0, -10]) },
    { id: "unswept", notches: [0, 1], table: null },
  ],
  grid: { sliders: ["tens", "units"], table: table([0, 1, 2, -10, -9, -8]) },
};

function numbers(notches) {
  const found = lookUp(SCENE, new Map(Object.entries(notches)));
  return found && Array.from(found);
}

test("one slider is looked up in its table, and two in their grid", () => {
  assert.deepEqual(numbers({}), [7, 0]);
  assert.deepEqual(numbers({ units: 2 }), [7, 2]);
  assert.deepEqual(numbers({ units: 1, tens: 1 }), [7, -9]);
});

test("in a grid of three, a slider that has not moved stands at its own notch", () => {
  const sliders = [100, 10, 1].map((size) => ({ id: `${size}`, value: size, notches: [0, size] }));
  const sums = table([0, 1, 10, 11, 100, 101, 110, 111]);
  const scene = { numbers: [7, 111], sliders, grid: { sliders: ["100", "10", "1"], table: sums } };
  const sum = (notches) => lookUp(scene, new Map(Object.entries(notches)))[1];
  assert.deepEqual([sum({ 100: 0, 1: 0 }), sum({ 100: 1, 10: 0, 1: 1 })], [10, 101]);
});

test("what the scene does not hold is not guessed", () => {
  for (const notches of [{ unswept: 1 }, { units: 1, unswept: 1 }, { gone: 0 }]) {
    assert.equal(numbers(notches), null);
  }
});

test("both moves of a step count, and a typed value between notches is unknown", () => {
  const both = {
    type: "move",
    id: "units",
    value: "2",
    with: { type: "move", id: "tens", value: "off" },
  };
  const { moved, isKnown } = waitingMoves(SCENE, [both, { type: "camera", value: "Side" }]);
  assert.deepEqual([Object.fromEntries(moved), isKnown], [{ units: 2, tens: 1 }, true]);
  assert.equal(waitingMoves(SCENE, [{ type: "move", id: "units", value: "1.5" }]).isKnown, false);
});

test("the reach of a number is its largest size on some sliders", () => {
  assert.deepEqual(
    reach(
      SCENE,
      SCENE.sliders.map((slider) => slider.table),
    ),
    [7, 10],
  );
});
