"""The views of the Structure page."""

from fogi_ui.parts.questions import Question
from fogi_ui.views.structure import algorithm, count, criteria, frames, graph, intrinsic

QUESTIONS = (
    Question(
        "count",
        "The count",
        "How many properties survive the gauge?",
        "Read the bars downwards: all the rates, less the gauge, leave what can be known.",
        count.count,
        "action",
    ),
    Question(
        "map",
        "Where they live",
        "Which operations does each property belong to?",
        "Look at the numbers: each counts the properties that belong to just those operations.",
        graph.operations_map,
        "basis",
    ),
    Question(
        "commutant",
        "Intrinsic errors",
        "What does an operation own alone?",
        "A gauge changes what goes round a gate's axis, and never what adds up along it.",
        intrinsic.intrinsic_errors,
        "spam",
    ),
    Question(
        "frames",
        "Relational errors",
        "What can two operations be compared on?",
        "Look at the overlap of the two bars: each direction in it is one relational error.",
        frames.frames,
        "polygon",
    ),
    Question(
        "test",
        "Is this FOGI?",
        "Is this combination FOGI?",
        "Type a sum of rates, and see whether any gauge moves it.",
        criteria.membership,
    ),
    Question(
        "algorithm",
        "The algorithm",
        "How is the basis found?",
        "Follow the staircase: each rise is a group of operations that adds properties.",
        algorithm.steps,
    ),
)
