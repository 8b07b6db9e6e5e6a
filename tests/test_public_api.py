"""The public API documents itself, and every type that it hands out can be imported."""

import inspect
import re
import typing

import pytest

import fogi_core
import fogi_ui

EXPORTED = [getattr(fogi_core, name) for name in fogi_core.__all__]
OF_THE_APP = [getattr(fogi_ui, name) for name in fogi_ui.__all__]
CLASSES = [x for x in EXPORTED if inspect.isclass(x)]
INTERNAL = {"CountsFit.workings", "Scenario.space", "Scenario.gauge_space"}
"""Attributes that serve the app. docs/api.md says that their types may change."""


def members(cls):
    """A class's public members by name, with those that it inherits from our own classes."""
    ours = [base for base in cls.__mro__ if base.__module__.startswith("fogi_core")]
    return {name: x for base in ours for name, x in vars(base).items() if name[0] != "_"}


FUNCTIONS = {x.__name__: x for x in [*EXPORTED, *OF_THE_APP] if inspect.isfunction(x)} | {
    f"{cls.__name__}.{name}": getattr(cls, name)
    for cls in CLASSES
    for name, x in members(cls).items()
    if inspect.isfunction(x) or isinstance(x, classmethod)
}


def section(function, heading):
    found = re.search(rf"^{heading}:\n((?:    .*\n?)+)", inspect.getdoc(function), re.MULTILINE)
    return found[1] if found else ""


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=list(FUNCTIONS))
def test_a_docstring_states_each_argument_in_order_and_what_is_returned(function):
    described = re.findall(r"^    (\w+): \S", section(function, "Args"), re.MULTILINE)
    assert described == [name for name in inspect.signature(function).parameters if name != "self"]
    assert section(function, "Returns")


def result_types():
    """The annotation of every result: of functions, methods, properties and fields."""
    getters = {name: x for name, x in FUNCTIONS.items() if x not in OF_THE_APP}
    found = {}
    for cls in CLASSES:
        for name, hint in typing.get_type_hints(cls).items():
            found[f"{cls.__name__}.{name}"] = hint
        for name, x in members(cls).items():
            if getter := getattr(x, "fget", None) or getattr(x, "func", None):
                getters[f"{cls.__name__}.{name}"] = getter
    return found | {name: typing.get_type_hints(x)["return"] for name, x in getters.items()}


def our_classes(hint):
    if inspect.isclass(hint) and hint.__module__.startswith("fogi_core"):
        yield hint
    for part in typing.get_args(hint):
        yield from our_classes(part)


def test_every_type_of_result_can_be_imported_from_the_top():
    hints = result_types()
    unexported = {name for name, hint in hints.items() if set(our_classes(hint)) - set(CLASSES)}
    assert unexported == INTERNAL


def test_each_table_names_its_third_number_and_is_still_read_as_released_programs_do():
    target = fogi_core.preset("xy")
    device = fogi_core.with_noise(target, {"over_rotation_deg(Gx)": 1, "prep_error": 0.01})
    counts = fogi_core.sample_counts(device, fogi_core.experiment_circuits(target), 1000, seed=0)
    fit, analysis = fogi_core.fit_counts(counts), fogi_core.analyze(device)
    for table, field, numbers in [
        (fit.table(), "standard_error", fit.standard_errors),
        (analysis.table(), "gauge_ambiguity", analysis.uncertainties),
    ]:
        assert [getattr(row, field) for row in table] == numbers.tolist()
        p, value, third = row = table[0]
        assert row == fogi_core.Row(p, value, third)
        assert row.drift == row._asdict()["drift"] == numbers[0]
        assert repr(row).endswith(f"{field}={third!r})")
