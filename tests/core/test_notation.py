import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fogi_core import FogiError, fogi_basis, preset
from fogi_core.gatesets.circuits import format_circuit, parse_circuit
from fogi_core.noise.space import error_space
from fogi_core.notation import typeset
from fogi_core.notation.decoding import decode_text
from fogi_core.notation.expressions import parse_angle, parse_complex, parse_matrix, parse_real

GATES = ["Gx", "Gy"]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1e-3", 1e-3),
        ("−.5", -0.5),
        ("1/sqrt(2)", 0.5**0.5),
        ("1/√2", 0.5**0.5),
        ("3pi/4", 0.75 * math.pi),
        ("-2^2", -4),
        ("2**-1", 0.5),
        ("1 - 2 - 3", -4),
        ("8/2/2", 2),
        ("2×10^-3", 2e-3),
        ("2.69×10⁻⁵", 2.69e-5),
        ("exp(i pi/2)", 1j),
        ("(1+2j)/2", 0.5 + 1j),
        ("sqrt(-1)", 1j),
    ],
)
def test_arithmetic(text, value):
    assert parse_complex(text) == pytest.approx(value)


@pytest.mark.parametrize("text", ["pi/2", "π/2", "90°", "90 deg", " 90 degrees ", "PI / 2"])
def test_angles(text):
    assert parse_angle(text) == pytest.approx(math.pi / 2)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "missing"),
        ("banana", "not understood"),
        ("__import__('os')", "not understood"),
        ("1/0", "divides by zero"),
        ("9^9^9", "too large"),
        ("1e999", "too large"),
        ("nan", "not understood"),
        ("(1", "not closed"),
        ("1 2", "operator is missing"),
        ("0,5", "with a point"),
        ("(" * 500, "nested too deeply"),
        ("2i", "real"),
    ],
)
def test_nonsense_names_its_cause(text, cause):
    with pytest.raises(FogiError, match=cause):
        parse_real(text)


def test_bare_degrees_get_a_hint():
    with pytest.raises(FogiError, match="90° for degrees"):
        parse_angle("90")


@pytest.mark.parametrize("text", ["[[0, -i], [i, 0]]", "0, -i; i, 0", "0,-1j\n1j,0\n"])
def test_matrices(text):
    assert parse_matrix(text) == [[0, -1j], [1j, 0]]


@settings(derandomize=True, max_examples=400, database=None, deadline=None)
@given(st.lists(st.sampled_from([*"()+-*/^,.09e ²", "Gx", "pi", "sqrt", "exp", "i", "h_X(Gx)"])))
def test_readers_raise_only_our_error(pieces):
    text, space = "".join(pieces), error_space(preset("xy"))
    for read in (parse_angle, parse_matrix, space.parse, lambda t: parse_circuit(t, GATES)):
        with contextlib.suppress(FogiError):
            assert read(text) is not None


@pytest.mark.parametrize(
    ("text", "circuit"),
    [
        ("", ""),
        ("Gx Gy^3", "xyyy"),
        ("Gx,Gy", "xy"),
        ("(Gx Gy)^2 Gx^0", "xyxy"),
        ("Gx^2^2", "xxxx"),
    ],
)
def test_circuits(text, circuit):
    parsed = parse_circuit(text, GATES)
    assert parsed == tuple(f"G{letter}" for letter in circuit)
    assert parse_circuit(format_circuit(parsed), GATES) == parsed


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Gq", "no gate “Gq”"),
        ("Gx^-1", "whole powers"),
        ("(Gx", "not closed"),
        ("Gx^99999", "1000"),
    ],
)
def test_bad_circuits(text, cause):
    with pytest.raises(FogiError, match=cause):
        parse_circuit(text, GATES)


@pytest.mark.parametrize("name", ["xy", "ht"])
def test_every_formula_reads_back(name):
    basis = fogi_basis(preset(name))
    for p, row in zip(basis, basis.matrix, strict=True):
        assert error_space(basis.target).parse(p.formula) == pytest.approx(row, abs=1e-10)


def test_typeset_formulas():
    terms = {"rho_Z": -1, "c_X,Y(G_1)": 0.25}
    assert (
        typeset.formula(terms, typeset.LATEX) == r"-\rho_{Z} + \frac{1}{4}\,c_{X,Y}(\textrm{G\_1})"
    )
    assert typeset.formula(terms, typeset.HTML, most=1) == "−<i>ρ</i><sub>Z</sub> + … (1 more)"


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.005, "0.00500"),
        (9.996e-4, "0.00100"),
        (-1.5, "−1.50"),
        (1234, "1234"),
        (1e-4, "1.00×10⁻⁴"),
    ],
)
def test_number_format(value, text):
    assert typeset.format_number(value) == text


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_decoding(encoding):
    assert decode_text("a 90°\r\nb".encode(encoding)) == "a 90°\nb"
