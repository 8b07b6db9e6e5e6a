/** The orbit map's geometry. tests/ui/stage/test_javascript.py runs this. */

import assert from "node:assert/strict";
import { test } from "node:test";

import {
  HALF,
  Plot,
  holding,
  multiples,
  roundStep,
  smoothed,
  stillSuits,
} from "../../assets/stage/panels/orbits/plot.js";

const FRAME = { centre: [0, 20], half: [25, 25] };

test("a line of one value ends on the frame, or misses it", () => {
  const plot = new Plot(FRAME);
  assert.deepEqual(plot.level(30, true), [
    [-15, 45],
    [25, 5],
  ]);
  assert.deepEqual(plot.level(10, false), [
    [10, 45],
    [10, -5],
  ]);
  assert.deepEqual([plot.level(71, true), plot.level(26, false)], [[], []]);
  assert.deepEqual(plot.at([25, 45]), [HALF, -HALF]);
});

test("the frame gives way to a point that would leave it, and keeps its shape", () => {
  assert.deepEqual(holding(FRAME, [10, 10]), FRAME);
  const grown = holding(FRAME, [0, -40]);
  assert.ok(new Plot(grown).holds([0, -40]) && grown.half[0] === grown.half[1]);
});

test("a frame is kept after a small move, and not after a large one", () => {
  assert.ok(stillSuits(FRAME, { centre: [0, 17], half: [25, 25] }));
  assert.ok(!stillSuits(FRAME, { centre: [0, 0], half: [25, 25] }));
  assert.ok(!stillSuits(FRAME, { centre: [0, 20], half: [2, 2] }));
});

test("ticks are round", () => {
  assert.deepEqual(multiples(-26, 26, roundStep(52, 4.5)), [-20, -10, 0, 10, 20]);
});

test("a smoothed parabola keeps to it between its inner points", () => {
  const curve = smoothed([0, 1, 2, 3, 4].map((x) => [x, x * x]));
  assert.equal(curve.length, 21);
  for (const [x, y] of curve.slice(5, 16)) assert.ok(Math.abs(y - x * x) < 1e-12);
});
