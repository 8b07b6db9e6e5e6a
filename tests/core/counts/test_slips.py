"""Input that is easily taken for something else."""

import pytest

from fogi_core import FogiError, preset
from fogi_core.counts.reading import read_counts
from fogi_core.gatesets import parse_circuit

GATES = preset("xy").gates


@pytest.mark.parametrize("text", ["Gx²", "Gx₂", "Gxé", "Gx^0.5", "Gx/2"])
def test_a_typed_gate_with_more_to_it_is_not_that_gate(text):
    with pytest.raises(FogiError, match="There is no gate"):
        parse_circuit(text, GATES)


def test_frequencies_are_refused_even_if_a_circuit_comes_twice():
    with pytest.raises(FogiError, match="These are frequencies"):
        read_counts(b"circuit,0,1\nGx,0.5,0.5\nGx Gx,0.1,0.9\nGx^2,0.2,0.8\n")


def test_percentages_are_noted():
    (note,) = read_counts(b"circuit,0,1\nGx,50.3,49.7\nGy,48,52\n").notes
    assert "percentages" in note
    assert not read_counts(b"circuit,0,1\nGx,50,50\nGy,48,52\n").notes


def test_a_tables_dashes_are_named_by_their_line():
    found = read_counts(b"circuit,0,1\nGx,50,50\nGx Gx,--,90\n")
    assert found.counts.tolist() == [[50, 50], [0, 90]]
    assert found.notes == ["Line 3 has “--” for a count, which is read as 0."]


@pytest.mark.parametrize("text", ["{},990,10\nGx,500,500\n", "pulses,0,1\nGx,500,500\n"])
def test_a_table_with_no_header_of_circuits_is_not_called_cut_off(text):
    with pytest.raises(FogiError, match="No column is headed “circuit”"):
        read_counts(text.encode())
