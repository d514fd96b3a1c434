import pytest

import calcserver
from calcserver.base import STANDARD, Check, Source, Step, Text
from calcserver.base.units import (
    CM,
    CM2,
    FORCE,
    KGF_CM2,
    LENGTH,
    MOMENT,
    NONE,
    SECTION_AREA,
    SIZE,
    STRESS,
    TF,
)
from calcserver.sheets.report.numbers import alone, ratio_of
from calcserver.sheets.report.substitution import sides
from calcserver_masonry.ntc.functions.compression import moment_formula


def check(expression, demand, limit, dimension=NONE, terms=()):
    """Everything in mks."""
    steps = [Step("", name, value * kind.size(), kind, symbol=name) for name, value, kind in terms]
    numbers = (value * dimension.size() for value in (demand, limit))
    title, source = Text("x", "x"), Source("1", STANDARD)
    return Check("x", title, source, *numbers, dimension, "", expression, steps)


def read(*arguments):
    return [str(side).replace("\u00a0", " ") for side in sides(check(*arguments))]


SHEAR = [("φ", 0.75, NONE), ("Vc", 12, FORCE), ("Vs", 28, FORCE), ("s", 20, SIZE)]


def test_each_symbol_takes_its_number_and_unit():
    assert read("Vu ≤ φ·(Vc + Vs)", 21, 30, FORCE, SHEAR) == [
        "Vu = 21.00 tf",
        "φ·(Vc + Vs) = 0.75 × (12.00 tf + 28.00 tf) = 30.00 tf",
    ]


def test_numbers_that_would_not_give_the_checks_value_are_never_shown():
    assert read("Vu ≤ φ·(Vc + Vs)", 21, 26, FORCE, SHEAR)[1] == "26.00 tf"


def test_a_formula_with_an_unknown_symbol_keeps_its_symbols():
    assert read("Vu ≤ φ·Vn", 21, 30, FORCE, SHEAR)[1] == "φ·Vn = 30.00 tf"
    assert read("s ≤ s,max", 20, 35, SIZE, SHEAR) == ["s = 20.00 cm", "s,max = 35.00 cm"]


def test_a_minimum_may_be_written_either_way_round():
    terms = [("φ", 0.9, NONE), ("Mn", 20, MOMENT)]
    assert read("φ·Mn ≥ Mu", 15, 18, MOMENT, terms) == [
        "Mu = 15.00 tf·m",
        "φ·Mn = 0.90 × 20.00 tf·m = 18.00 tf·m",
    ]


def test_formulas_in_kgf_and_cm_and_literals_with_units():
    terms = [("f'c", 225, STRESS), ("Acv", 4000, SECTION_AREA), ("t", 12, SIZE)]
    assert pytest.approx(30 * TF) == 0.5 * 15 * KGF_CM2 * 4000 * CM2
    assert "0.5 × √225.0 kgf/cm² × 4000.0 cm²" in read("V ≤ 0.5·√f'c·Acv", 9, 30, FORCE, terms)[1]
    assert "min(1.5 × 12.00 cm, 20 cm)" in read("s ≤ min(1.5·t, 20 cm)", 15, 18, SIZE, terms)[1]


@pytest.mark.parametrize("expression", ["", "free words", "exit() ≤ 1/0", "9^9^9^9 ≤ [x]"])
def test_anything_else_shows_the_values(expression):
    demand, limit = read(expression, 3, 4)

    assert demand.endswith("3.00")
    assert limit.endswith("4.00")


def test_a_narrow_failure_never_reads_as_one():
    assert [ratio_of(check("", d, limit)) for d, limit in [(1.00004, 1), (1, 1), (1, 0)]] == [
        "1.00004",
        "1.000",
        "∞",
    ]


def test_numbers_carry_no_comma():
    assert [alone(n) for n in (1234.5, 98765.0, -0.0, 7)] == ["1234.5", "98\u00a0765", "0.00", "7"]
    assert alone(12.5 * CM, SIZE) == "12.50"


@pytest.mark.parametrize("axial", [-5, 0, 10, 60])
def test_the_formula_written_for_a_masonry_wall_gives_its_moment_on_every_branch(axial):
    wall = [("L", 3, LENGTH), ("hc", 15, SIZE), ("As", 2.85, SECTION_AREA), ("fy", 4200, STRESS)]
    wall += [("ΣAs", 5.7, SECTION_AREA), ("PR", 100, FORCE), ("Pu", axial, FORCE)]
    moment = calcserver.call("MA_NTC_FLEXURE", 2017, 3, 15, 2.85, 4200, 100, axial)
    formula = moment_formula(axial, 0.8 * 5.7 * 4.2, 100)

    assert sides(check(f"Mu ≤ MR = {formula}", 1, moment, MOMENT, wall))[1].numbers
