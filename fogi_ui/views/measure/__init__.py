"""The views of the Measure page."""

from fogi_ui.parts.questions import Question
from fogi_ui.views.measure import completeness, design, recipe, simulation

QUESTIONS = (
    Question(
        "recipe",
        "One property",
        "Which circuits measure this property?",
        "Read from the left: each circuit adds a piece, and the sum measures the property.",
        recipe.recipe,
        "growth",
    ),
    Question(
        "fit",
        "A simulated experiment",
        "What would an experiment find?",
        "Check that each estimate's bar covers the red mark of the value that was put in.",
        simulation.experiment,
        "rates",
    ),
    Question(
        "design",
        "Your own experiment",
        "Which circuits should a laboratory run?",
        "Choose a length, take the circuits, and bring back the counts.",
        design.design,
    ),
    Question(
        "complete",
        "Completeness",
        "Can circuits see every property?",
        "Look for an empty column: it is a direction that no circuit prepares or measures.",
        completeness.completeness,
    ),
)
