import pytest

from calcserver.base import InputError
from calcserver.design.concrete.members import Flange
from support.concrete import bars, beam, code_of, column, spaced, wall

DS60 = "NCh430-DS60"


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("3#6 + 4#8", "4#8+3#6"),
        ("6 Ø 22", "6φ22"),
        ("6Φ22mm", "6φ22"),
        ("6f22", "6φ22"),
        ("6 fi 22", "6φ22"),
        ("4 No. 5", "4#5"),
        ("4 N°5", "4#5"),
        ("2#2,5", "2#2.5"),
        ('4φ3/4"', "4#6"),
        ("4φ¾″", "4#6"),
        ('2φ1"+2φ1 3/8"', "2#11+2#8"),
        ("2φ1⅜", "2#11"),
    ],
)
def test_bars_as_typed(typed, read):
    assert str(bars(typed)) == read


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("#3@15", "2#3@15"),
        ("Eφ10 a 10/20", "2φ10@10/20"),
        ("4x3f12@7,5", "4x3φ12@7.5"),
        ("φ8 c/200 mm", "2φ8@20"),
        ('3φ3/8"@0.10m', "3#3@10"),
    ],
)
def test_hoops_as_typed(typed, read):
    assert str(spaced(typed)) == read


def test_a_spacing_follows_the_unit_system():
    assert spaced("φ10@150", "si").spacing == pytest.approx(0.15)
    with pytest.raises(InputError, match="mm"):
        spaced("φ10@150")


@pytest.mark.parametrize(
    "typed", ["", "12", 12.5, "#8", "0#8", "4#8+", "4φ2", "4#25", "999#4", "4#8@10", "4φ1"]
)
def test_bars_that_are_refused(typed):
    with pytest.raises(InputError):
        bars(typed)


@pytest.mark.parametrize("typed", ["φ10", "φ10@20/10", "0φ10@10", "φ10@0", "10@10"])
def test_hoops_that_are_refused(typed):
    with pytest.raises(InputError):
        spaced(typed)


def test_bars_that_overflow_a_layer_lower_the_effective_depth():
    # 22 cm between the hoops hold four 25 mm bars; two more go 5 cm further in.
    sagging, hogging = beam(code_of(DS60), top="6φ25", bottom="2φ16").layout.effective_depths
    assert (sagging, hogging) == pytest.approx((0.552, 0.6 - 0.0525 - 0.05 / 3))


def test_the_thickest_bars_go_to_the_corners():
    layout = column(code_of(DS60), "4φ32+8φ22", size=(40, 70)).layout
    corners = [bar for bar in layout.bars if bar.area > 8e-4]
    assert {(round(abs(bar.x), 3), round(abs(bar.y), 3)) for bar in corners} == {(0.132, 0.282)}
    assert (len(corners), len({round(bar.y, 6) for bar in layout.bars})) == (4, 5)


def test_a_flange_brings_its_area_and_its_curtains():
    layout = wall(code_of(DS60), flanges=(Flange(1.3, 0.2), None)).layout
    assert layout.area == pytest.approx(1.2 + 0.2)
    per_metre = 2 * 78.54e-6 / 0.2
    assert layout.steel_area == pytest.approx(16 * 380.13e-6 + per_metre * (3.0 + 1.0), rel=1e-4)


@pytest.mark.parametrize(
    ("make", "changes", "said"),
    [
        (beam, {"top": "30φ32"}, "no caben"),
        (beam, {"top": "1φ32"}, "2 barras"),
        (column, {"steel": "7φ22"}, "par"),
        (column, {"steel": "90φ32"}, "no caben"),
        (column, {"steel": "4φ22", "shape": (True, False)}, "6 barras"),
        (wall, {"edge": ("8φ22", 210)}, "mitad"),
        (wall, {"flanges": (Flange(0.2, 0.2), None)}, "angosta"),
    ],
)
def test_steel_that_does_not_fit(make, changes, said):
    with pytest.raises(InputError, match=said):
        make(code_of(DS60), **changes).findings()
