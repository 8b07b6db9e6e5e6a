/**
 * What fogi_ui/stage/panels/path.py sends. A point has three numbers: one along the axis, then two
 * across it.
 *
 * @typedef {object} PathSpec
 * @property {string} name Of the sequence, such as "Gx^2 Gy^2".
 * @property {string[]} gates Those of the sequence, last first.
 * @property {"turn" | "shift" | "squeeze" | "shear"} kind
 * @property {boolean} isFirstStep It shows what the gauge adds to one repeat, and not the path.
 * @property {string[]} sides The two directions across the axis, such as "Y" and "Z".
 * @property {number} gateAngle The degrees by which one repeat turns the ball.
 * @property {number} angle The degrees by which it turns the arrow.
 * @property {number} lap The repeats after which the arrow is itself again, or 0 if they are many.
 * @property {number} repeats
 * @property {boolean} goesRound Whether those take the path all the way round the axis.
 * @property {string} unit
 * @property {number} usual The length of an arrow that is large at the view's scale.
 * @property {{title: string, multiple: number}} property What each repeat adds, if it has a title.
 * @property {number[]} arrow The places of the error of one repeat.
 * @property {number[]} ungaugedArrow The same at zero gauge.
 * @property {number[]} points The places of the path's corners, and then of those between the
 *   gates of its first repeat. In the first step, they are the tips of K and of its carried copy.
 * @property {number[]} ungauged The same at zero gauge.
 * @property {number[][]} swings For each gauge slider, how far half its travel moves the points.
 */

export {};
