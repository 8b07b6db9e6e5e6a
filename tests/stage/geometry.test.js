/** The stage's geometry, against closed forms. tests/ui/stage/test_javascript.py runs this. */

import assert from "node:assert/strict";
import { test } from "node:test";

import { Camera, readViewpoint, writeViewpoint } from "../../assets/stage/drawing/camera.js";
import { setLabels } from "../../assets/stage/drawing/labels.js";
import { pathArcs, silhouette } from "../../assets/stage/drawing/shapes.js";
import { heightOf, laidOut, widthOf } from "../../assets/stage/drawing/strips.js";
import * as vectors from "../../assets/stage/drawing/vectors.js";

const { across, angleBetween, arcBetween, composed, cross, inner, length, mapped, turned, unit } =
  vectors;
const [X, Y, Z] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const SLANTED = unit([1, -2, 3]);
const MAP = [
  [0.1, 0.9, 0.2, 0],
  [-0.2, 0, 0.5, 0.3],
  [0.05, -0.1, 0, 0.7],
];

function assertClose(found, wanted, tolerance = 1e-12) {
  const gap = length(vectors.minus([found].flat(), [wanted].flat()));
  assert.ok(gap < tolerance, `${found} is not ${wanted}`);
}

test("a quarter turn is right-handed, and a third of a turn about the diagonal cycles the axes", () => {
  assertClose(turned(X, Z, Math.PI / 2), Y);
  assertClose(turned(Y, unit([1, 1, 1]), (2 * Math.PI) / 3), Z);
});

test("an angle keeps its digits when it is tiny, and when it is nearly a half turn", () => {
  for (const angle of [1e-9, 1, Math.PI - 1e-9]) {
    assertClose(angleBetween(X, turned(X, Z, angle)), angle, 1e-15);
  }
});

test("an arc runs along the sphere from one direction to the other, even to its opposite", () => {
  for (const goal of [SLANTED, X, [-1, 0, 0]]) {
    const arc = arcBetween(X, goal);
    assertClose(arc[0], X);
    assertClose(arc.at(-1), goal);
    for (const point of arc) assertClose(length(point), 1);
  }
});

test("every axis has a unit vector across it", () => {
  for (const axis of [X, Y, Z, SLANTED]) {
    assertClose([inner(axis, across(axis)), length(across(axis))], [0, 1]);
  }
});

test("a composed map applies its second argument first", () => {
  const shiftAndTurn = [
    [1, 0, -1, 0],
    [0, 1, 0, 0],
    [0, 0, 0, 1],
  ];
  assertClose(mapped(shiftAndTurn, X), [1, 1, 0]);
  assertClose(mapped(composed(MAP, shiftAndTurn), X), mapped(MAP, [1, 1, 0]));
});

test("from above X points right and Y up, and no camera mirrors the ball", () => {
  const camera = new Camera({ azimuth: -Math.PI / 2, elevation: Math.PI / 2 });
  assertClose([...camera.project(X), ...camera.project(Y)], [100, 0, 0, -100]);
  camera.turn(0.7, -1.1);
  assertClose(cross(camera.axes.right, camera.axes.up), camera.axes.towards);
  camera.turn(0, -9);
  assertClose(camera.viewpoint.elevation, -Math.PI / 2);
});

test("a stored camera comes back, however many turns it has made", () => {
  assert.equal(writeViewpoint({ azimuth: 4.5 * Math.PI, elevation: -Math.PI / 6 }), "90, -30");
  assert.equal(writeViewpoint(readViewpoint("-12.3, 45")), "-12.3, 45");
});

test("a silhouette holds the whole image of the ball, and touches it", () => {
  const camera = new Camera({ azimuth: 0.66, elevation: 0.5 });
  const { r, transform } = silhouette(camera, MAP).outline;
  const [a, b, c, d, e, f] = transform.slice("matrix(".length, -1).split(",").map(Number);
  let farthest = 0;
  for (let i = 0; i < 4000; i++) {
    const height = (2 * i + 1) / 4000 - 1;
    const point = turned([Math.sqrt(1 - height ** 2), 0, height], Z, 2.39996 * i);
    const [x, y] = vectors.minus(camera.project(mapped(MAP, point)), [e, f]);
    farthest = Math.max(farthest, length([d * x - c * y, a * y - b * x]) / (a * d - b * c));
  }
  assertClose(farthest / r, 1, 2e-3);
});

test("a path meets its stops, and half of it ends halfway round", () => {
  const stops = [Z, [0, -0.9, 0.1], [0.05, 0, -0.8]];
  const steps = [0, 1].map(() => ({ axis: X, angle: Math.PI / 2 }));
  pathArcs(stops, steps, 1).forEach((arc, i) =>
    assertClose([...arc[0], ...arc.at(-1)], [...stops[i], ...stops[i + 1]]),
  );
  const [half] = pathArcs([Z, [0, -1, 0]], steps.slice(1), 0.5);
  assertClose(half.at(-1), [0, -Math.SQRT1_2, Math.SQRT1_2]);
});

test("labels on one point in a corner neither meet nor leave the frame", () => {
  const frame = { w: 200, h: 150 };
  const label = { text: "label", size: 20, colour: "red", anchor: [190, 140], towards: [1, 1] };
  const labels = [0, 1, 2, 3, 4].map((rank) => ({ ...label, rank }));
  const texts = setLabels(labels, [], frame, () => 60).filter(([tag]) => tag === "text");
  const places = texts.map(([, { x, y }]) => [Number(x), Number(y)]);
  assert.equal(places.length, 5);
  places.forEach(([x, y], i) => {
    assert.ok(Math.abs(x) + 30 < frame.w && y < frame.h);
    for (const [u, v] of places.slice(0, i)) {
      assert.ok(Math.abs(x - u) >= 60 || Math.abs(y - v) >= 20);
    }
  });
});

test("cards of bars wrap to the room that they have, and none covers another", () => {
  const bar = { label: ["XZ"], low: -1e-3, high: 2e-3 };
  const cards = () => [1, 2, 4].map((count) => ({ note: "", bars: Array(count).fill(bar) }));
  const strips = ["Gx", "Gcz"].map((title) => ({
    title,
    note: "flips",
    scale: "S",
    least: 1e-3,
    cards: cards(),
  }));
  for (const room of [260, 500, 1200]) {
    const layout = laidOut(strips, room);
    const boxes = layout.cards.map(({ card, ruler, x, y }) => [
      x,
      y,
      x + widthOf(card),
      y + heightOf(card, ruler),
    ]);
    assert.equal(boxes.length, 6);
    boxes.forEach(([left, top, right, bottom], i) => {
      assert.ok(right <= room && bottom <= layout.height);
      for (const [l, t, r, b] of boxes.slice(0, i)) {
        assert.ok(r <= left || right <= l || b <= top || bottom <= t);
      }
    });
  }
});
