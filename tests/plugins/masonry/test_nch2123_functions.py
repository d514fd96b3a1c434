"""The arithmetic of NCh2123, in kN, mm and MPa. No worked example of it was found."""

import pytest
from pytest import approx

from calcserver import InputError, call
from support.masonry import notes_of


def si(name, *arguments, **named):
    return call(f"MA_NCH2123_{name}", *arguments, **named, units="si")


@pytest.mark.parametrize(("load", "shear"), [(0, 64.4), (100, 76.4), (400, 98), (-1, 0)])
def test_shear(load, shear):
    assert si("SHEAR", 4, 140, 0.5, load) == approx(shear)


def test_compression():
    assert si("AXIAL", 4, 140, 3, 2.8) == approx(0.4 * 3 * 560 * 0.875)
    assert si("AXIAL", 4, 140, 3, 6) == 0


@pytest.mark.parametrize(
    ("load", "moment"),
    [(-200, 0), (-50, 135.85), (0, 230.85), (150, 347.85), (300, 290.1375), (700, 0)],
)
def test_flexure(load, moment):
    assert si("FLEXURE", 4, 200, 300, 450, 600, load) == approx(moment)


def test_every_equation_is_flagged_and_can_be_replaced():
    assert "factors: shear_friction" in notes_of("MA_NCH2123_SHEAR", 4, 14, 5, 10)
    assert "factors: axial_strength" in notes_of("MA_NCH2123_AXIAL", 4, 14, 30, 2.8)
    assert "factors: steel_stress" in notes_of("MA_NCH2123_FLEXURE", 4, 20, 3, 4200, 60, 10)
    assert si("SHEAR", 4, 140, 0.5, -100, factors="shear_in_tension=1") == approx(52.4)


def test_materials():
    assert si("TEST_STRENGTH", [5, 5.5, 6, 6.5, 7]) == approx(6 - 0.862)
    assert si("UNTESTED", "solid_clay", 16) == approx({"fm": 4, "vm": 0.6})
    assert si("UNTESTED", "hollow_clay", 30) == approx({"fm": 6, "vm": 0.5})
    assert si("UNTESTED", "concrete_block", 10) == approx({"fm": 3, "vm": 0.2})
    assert si("UNTESTED", "concrete_block", 20)["fm"] == approx(4.5)
    assert si("UNTESTED", "handmade_clay") == approx({"fm": 1.5, "vm": 0.25})
    assert si("MODULI", 3) == approx({"Em": 3000, "Gm": 900})


def test_reliefs():
    assert call("MA_NCH2123_RELIEFS", 0.44) == approx({"increase": 4 / 3, "flexure_share": 0.5})
    assert call("MA_NCH2123_RELIEFS", 0.45)["increase"] == 1


def test_details():
    assert si("LAYOUT", 140, 4, 2.5, False)["verdict"] == "pass"
    assert si("LAYOUT", 140, 4, 2.5, True)["ratio"] == approx(15 / 14)
    assert si("LAYOUT", 140, 5.5, 2.5, False)["ratio"] == approx(1.1)
    member = 140, 140, 200
    assert si("CONFINEMENT", "pilar", *member, "4φ10", "φ6@100/200")["verdict"] == "pass"
    assert si("CONFINEMENT", "cadena", *member, "4φ10", "φ6@200")["verdict"] == "pass"
    assert si("CONFINEMENT", "pilar", *member, "4φ10", "φ6@200")["ratio"] == approx(2)
    assert si("CONFINEMENT", "pilar", *member, "4φ8", "φ6@100")["ratio"] == approx(1.25)


@pytest.mark.parametrize(
    "arguments",
    [("UNTESTED", "solid_clay"), ("TEST_STRENGTH", [5, 6, 7]), ("TEST_STRENGTH", [1, 1, 1, 1, 20])],
)
def test_refusals(arguments):
    with pytest.raises(InputError):
        si(*arguments)


@pytest.mark.parametrize(("depth", "shear", "expected"), [(20, 3, (60, 3.99)), (35, 5, (70, 6))])
def test_critical_zone(depth, shear, expected):
    assert tuple(call("MA_NCH2123_CRITICAL_ZONE", depth, 6, shear).values()) == approx(expected)
