import assert from "node:assert/strict";
import { test } from "node:test";

import { inkUnder } from "../../assets/stage/drawing/ink.js";
import { setLabels } from "../../assets/stage/drawing/labels.js";

const FRAME = { w: 290, h: 260 };
const LABEL = { text: "p = 1", size: 20, colour: "red", anchor: [0, 0], towards: [1, 0], rank: 0 };

/** How far the letters of the only label are from a point, and whether it has a leader. */
function placed(ink) {
  const shapes = setLabels([LABEL], ink, FRAME, () => 60);
  const [, { x, y }] = shapes.find(([tag]) => tag === "text");
  const gapTo = ([u, v]) =>
    Math.hypot(Math.max(0, Math.abs(u - x) - 30), Math.max(0, Math.abs(v - (y - 7)) - 10));
  return { gapTo, hasLeader: shapes.length > 1 };
}

const line = (angle, from, to) =>
  Array.from({ length: (to - from) / 10 }, (_, k) =>
    [Math.cos(angle), Math.sin(angle)].map((x) => x * (from + 10 * k)),
  );

test("a box covers the weight of the ink in it, and the edge of a dot", () => {
  const covered = inkUnder(
    [
      [0, 0],
      [10, 5, 0, 0.25],
      [100, 100, 9],
      [900, 0],
    ],
    FRAME,
  );
  assert.equal(covered({ x: 0, y: 0, w: 20, h: 10 }), 1.25);
  assert.equal(covered({ x: 270, y: 0, w: 20, h: 10 }), 0);
  assert.ok(covered({ x: 73, y: 100, w: 20, h: 10 }) >= 1);
});

test("a label keeps off lines through its anchor, however they lie", () => {
  for (let angle = 0; angle < Math.PI; angle += 0.1) {
    const ink = [0, 1, 2].flatMap((k) => line(angle + k, -250, 250));
    assert.ok(Math.min(...ink.map(placed(ink).gapTo)) > 0, `at ${angle}`);
  }
});

test("a label is nearer to its anchor than to any dot, and covers none", () => {
  for (let angle = 0; angle < 2 * Math.PI; angle += 0.2) {
    for (const distance of [20, 40, 80]) {
      const dot = [distance * Math.cos(angle), distance * Math.sin(angle), 8];
      const { gapTo, hasLeader } = placed([dot]);
      assert.ok(!hasLeader && gapTo(dot) > Math.max(8, gapTo([0, 0])), `beside ${dot}`);
    }
  }
});

test("a label that must go far has a leader", () => {
  const dots = [0, 1, 2, 3, 4, 5].map((k) => [25 * Math.cos(k), 25 * Math.sin(k), 8]);
  const { gapTo, hasLeader } = placed(dots);
  assert.ok(hasLeader && dots.every((dot) => gapTo(dot) > 16));
});
