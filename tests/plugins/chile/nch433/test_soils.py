import pytest
from pytest import approx

from calcserver import InputError, call
from calcserver.base import speaking
from support.codes import notes_of


def test_vs30_is_the_harmonic_mean_of_the_top_30_m():
    assert call("CL_NCH433_VS30", [10, 15, 40], [200, 500, 1000]) == approx(30 / 0.085)


def test_a_deep_foundation_extends_the_profile():
    assert call("CL_NCH433_VS30", [10, 15, 40], [200, 500, 1000], 20) == approx(35 / 0.09)


@pytest.mark.parametrize(
    ("vs30", "tests", "soil"),
    [
        (900, {"rqd": 0.5}, "A"),
        (900, {"rqd": 0.3, "qu": "10 MPa"}, "A"),
        (900, {"qu": "9 MPa"}, "B"),
        (899, {"qu": "20 MPa"}, "B"),
        (500, {"n1": 50}, "B"),
        (500, {"n1": 49}, "C"),
        (500, {"n1": 60, "qu": "0.35 MPa"}, "C"),
        (499, {"qu": "0.4 MPa"}, "C"),
        (350, {"n1": 39}, "D"),
        (349, {"su": "0.05 MPa"}, "D"),
        (180, {"n1": 30}, "D"),
        (180, {"su": "0.04 MPa"}, "E"),
        (179, {"n1": 35}, "E"),
        (1200, {"rising": True}, "C"),
        (500, {"rising": True}, "D"),
        (350, {"rising": True}, "E"),
    ],
)
def test_ds61_classes(vs30, tests, soil):
    assert call("CL_NCH433_SOIL", vs30, **tests) == soil


def test_a_class_lowered_by_the_tests_says_so():
    assert "would give soil B" in notes_of("CL_NCH433_SOIL", 600, n1=35)


@pytest.mark.parametrize(
    ("material", "tests", "soil"),
    [
        ("roca", {"vs": 900}, "I"),
        ("rock", {"qu": "10 MPa", "rqd": 0.5}, "I"),
        ("rock", {"vs": 600, "qu": "10 MPa", "rqd": 0.4}, "II"),
        ("gravel", {"density": 0.75}, "II"),
        ("gravel", {"compaction": 0.9}, "III"),
        ("sand", {"n1": 41}, "II"),
        ("sand", {"density": 0.75}, "III"),
        ("sand", {"n": 21}, "III"),
        ("saturated_sand", {"n1": 41}, "II"),
        ("saturated_sand", {"n1": 20}, "III"),
        ("cohesive", {"su": "0.1 MPa"}, "II"),
        ("cohesive", {"su": "0.026 MPa"}, "III"),
        ("cohesive", {"su": "0.025 MPa"}, "IV"),
        ("cohesive", {"su": "0.02 MPa", "thickness": 10}, "IV"),
        ("cohesive", {"su": "0.02 MPa", "thickness": 9, "below": "II"}, "III"),
        ("sand", {"n": 21, "thickness": 9, "below": "I"}, "II"),
        ("gravel", {"vs": 450, "thickness": 19, "below": "I"}, "I"),
    ],
)
def test_of96_types(material, tests, soil):
    assert call("CL_NCH433_SOIL_OF96", material, **tests) == soil


@pytest.mark.parametrize(
    ("name", "arguments", "tests", "reason"),
    [
        ("VS30", ([10, 15], [200, 500]), {}, "reaches 25 m, and 30 m"),
        ("SOIL", (600,), {}, "not enough"),
        ("SOIL", (180,), {"rising": True}, "not enough"),
        ("SOIL", (200,), {"n1": 19}, "special study"),
        ("SOIL_OF96", ("saturated_sand",), {"n1": 19, "vs": 450}, "special study"),
        ("SOIL_OF96", ("cohesive",), {}, "data are missing"),
        ("SOIL_OF96", ("sand",), {"n": 25, "thickness": 4}, "below.*only over soil I, II"),
    ],
)
def test_refusals(name, arguments, tests, reason):
    with speaking("en"), pytest.raises(InputError, match=reason):
        call(f"CL_NCH433_{name}", *arguments, **tests)
