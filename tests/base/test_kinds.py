import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcserver.base import (
    Bundle,
    Choice,
    Flag,
    InputError,
    Label,
    Many,
    Number,
    Rows,
    Text,
    Words,
    speaking,
    units,
)
from calcserver.base.cells import CellError
from calcserver.base.common_arguments import DAMPING, FC

HELP = Text("ayuda", "help")
ANY = Number(HELP, -1e12, 1e12)
FORCE = Number(HELP, 0, 1e6, units.FORCE)


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("0,4", 0.4),
        (" 0.4 ", 0.4),
        ("0,250", 0.25),
        ("12,5", 12.5),
        ("1250,125", 1250.125),
        ("1.250,5", 1250.5),
        ("1,250.5", 1250.5),
        ("1.250.000", 1250000),
        ("1\u00a0250", 1250),
        ("−3,5", -3.5),
        ("1,250E3", 1250),
        ("5 %", 0.05),
    ],
)
def test_text_with_one_meaning_is_read(text, number):
    assert ANY.read(text) == pytest.approx(number)


@pytest.mark.parametrize("text", ["1,250", "1.250", "-12,500", "250.000 "])
def test_text_with_two_meanings_is_refused(text):
    with pytest.raises(InputError, match="dos maneras"):
        ANY.read(text)


@pytest.mark.parametrize(
    "cell",
    [
        "",
        None,
        "abc",
        "1,2,3",
        "1.2.3",
        "3 4",
        "nan",
        "inf",
        float("nan"),
        True,
        10**400,
        "3 m",
        {},
    ],
)
def test_what_is_no_number_is_refused(cell):
    with pytest.raises(InputError):
        ANY.read(cell)


@pytest.mark.parametrize(
    "cell", ["#N/A", "#¡DIV/0!", "#SPILL!", "#¿NOMBRE?", "Err:502", -2146826243, CellError("#REF!")]
)
@pytest.mark.parametrize("kind", [ANY, Words(HELP), Many(ANY), Flag(HELP)])
def test_an_upstream_error_is_never_a_value(kind, cell):
    with pytest.raises(InputError, match="contiene el error"):
        kind.read(cell)


def test_an_upstream_error_is_found_inside_a_long_range():
    with pytest.raises(InputError, match="celda 3 del rango"):
        Many(ANY).read([1.0, 2.0, -2146826246.0])


@pytest.mark.parametrize(
    ("kind", "cell", "system", "internal"),
    [
        (FC, 250, "mks", 24516.625),
        (FC, 25, "si", 25000),
        (FC, "25 MPa", "mks", 25000),
        (FC, "250 kg/cm2", "si", 24516.625),
        (FC, "250 kgf/cm²", "si", 24516.625),
        (FC, "4000 psi", "mks", 27579.029),
        (FORCE, "12 ton", "si", 117.6798),
        (FORCE, "500 kg", "mks", 4.903325),
        (Number(HELP, 0, 99, units.MOMENT), "3 tonf-m", "si", 29.41995),
        (Number(HELP, 0, 5, units.ORDINATE), "490,3325 cm/s2", "mks", 0.5),
    ],
)
def test_units_are_converted_once(kind, cell, system, internal):
    assert kind.read(cell, system) == pytest.approx(internal, rel=1e-7)


@pytest.mark.parametrize(
    ("kind", "cell", "system", "cause"),
    [(FC, 25, "mks", "MPa"), (FC, 250, "si", "kgf/cm²"), (DAMPING, 5, "mks", "%")],
)
def test_an_implausible_value_names_its_likely_unit(kind, cell, system, cause):
    with pytest.raises(InputError, match=f"está en {cause}"):
        kind.read(cell, system)


def test_a_limit_can_be_excluded_and_a_number_be_whole():
    storeys = Number(HELP, 0, 9, above=True, whole=True)
    assert storeys.read(9.0) == 9
    for cell in (0, 2.5, 10):
        with pytest.raises(InputError):
            storeys.read(cell)


def test_labels_ignore_case_accents_spaces_and_language():
    walls = Label("rc_walls", "muros de hormigón", "concrete walls")
    kind = Choice(
        HELP, (walls, 2017), aliases={"MHA": walls}, refused={2026: Text("aún no", "not yet")}
    )
    for cell in ("MUROS DE HORMIGON", " concrete  walls", "rc walls", "mha"):
        assert kind.read(cell) is walls
    assert kind.read("2017") == kind.read(2017.0) == 2017
    with pytest.raises(InputError, match="aún no"):
        kind.read(2026)
    with speaking("en"), pytest.raises(InputError, match="allowed: concrete walls, 2017"):
        kind.read("steel")


def test_a_row_and_a_column_are_equally_good_and_a_table_is_not():
    kind = Many(FORCE)
    assert kind.read([[1, 2]], "si").tolist() == kind.read([[1], [2]], "si").tolist() == [1, 2]
    for cell in ([[1, 2], [3, 4]], [1, None], [[1, 2], [3]], [], [[[1]]]):
        with pytest.raises(InputError):
            kind.read(cell)


def test_storeys_listed_from_the_top_are_refused():
    with pytest.raises(InputError, match="6 sigue a 9"):
        Many(ANY, increasing=True).read([9, 6, 3])


def test_named_ranges_say_which_part_is_wrong():
    parts = {"force": FORCE, "fixed": Flag(HELP)}
    assert Bundle(HELP, parts).read([[4], ["Sí"]], "si") == {"force": 4, "fixed": True}
    with pytest.raises(InputError, match="fila 2: fixed"):
        Rows(HELP, parts).read([[4, "no"], [5, "quizá"]])


def test_a_range_past_the_limit_is_refused():
    with pytest.raises(InputError, match="1000000"):
        Many(ANY).read(range(1_000_001))


def test_errors_and_labels_cross_to_another_process():
    error = pickle.loads(pickle.dumps(InputError(Text("mal", "bad"))))
    label = pickle.loads(pickle.dumps(Label("roof", "techo", "roof")))
    assert (error.text.en, label, label.text.es) == ("bad", "roof", "techo")


@given(st.text(alphabet="0123456789.,-+eE %mMPakg/²#!", max_size=12))
def test_any_text_gives_a_number_or_a_clear_error(text):
    try:
        assert -1e12 <= ANY.read(text) <= 1e12
    except InputError as error:
        assert error.text.es and error.text.en
