"""Sections, loads and the sharing of shear, against closed forms."""

import pytest
from pytest import approx

from calcserver import InputError, call

SECTION = "MA_WALL_SECTION", 4.15, 12, 15, 20, 30000, 120000
# Two walls each way, about a centre of rigidity at (5, 2); J = 6·2² + 3·4² + 2·2·5² = 172.
WALLS = ["X", "X", "Y", "Y"], [5, 5, 0, 10], [0, 6, 3, 3], [6, 3, 2, 2]


def test_intermediate_tie_columns_and_flanges():
    two, three, flanged = call(*SECTION), call(*SECTION, 3), call(*SECTION, 2, 500)
    assert three["A"] - two["A"] == approx(15 * (80 - 12))
    assert three["I"] - two["I"] == approx((80 - 12) * 15**3 / 12)
    assert two["I_weak"] == approx(385 * 12**3 / 12 + 2 * 4 * 15 * 20**3 / 12)
    assert two["J"] == approx(415 * 12**3 / 3)
    assert (flanged["I"] - two["I"], flanged["Av"]) == approx((2 * 500 * 200**2, 4980))
    assert call("MA_WALL_FLANGE", 12, 3, 0.5) == approx(12 * (72 + 50))
    assert call("MA_SLAB_FLANGE", 10, [25, 10]) == approx([40, 30])


@pytest.mark.parametrize(("fixity", "beta"), [("cantilever", 3), ("fixed", 12)])
def test_wall_stiffness(fixity, beta):
    flexibility = 250**3 / (beta * 0.8 * 36000 * 2e7) + 250 / (0.5 * 7200 * 2580)
    found = call("MA_WALL_STIFFNESS", 2.5, 2e7, 2580, 36000, 7200, fixity, 0.8, 0.5)
    assert found == approx(1e-3 / flexibility)


def test_take_down():
    assert call("MA_PANEL_AREAS", 5, 3) == approx({"short": 2.25, "long": 5.25})
    found = call("MA_TAKE_DOWN", [4, 5], [400, 500], [190, 100], [100, 70], [2, 3], 1.3, 1.5)
    assert found["D"] == approx([9.1, 5.5])
    assert found["Ls"] == approx([0.75, 0.35])
    assert found["Pu"] == approx([1.3 * 9.1 + 1.5 * 1.26, 1.3 * 5.5 + 0.75])


def test_wall_shears_with_torsion():
    found = call("MA_WALL_SHEARS", *WALLS, 90, 40, [2, -0.5], [1])
    along_x = [60 + 45 * 12 / 172, 30 + 180 * 12 / 172, 1800 / 172, 1800 / 172]
    along_y = [480 / 172, 480 / 172, 20 - 400 / 172, 20 + 400 / 172]
    assert found["direct"] == approx([60, 30, 20, 20])
    assert (found["Vx"], found["Vy"]) == (approx(along_x), approx(along_y))
    assert found["V"][0] == approx(along_x[0] + 0.3 * along_y[0])
    assert found["V"][3] == approx(along_y[3] + 0.3 * along_x[3])


@pytest.mark.parametrize(
    "arguments",
    [
        ("MA_CENTRE_OF_RIGIDITY", ["X", "X"], [0, 1], [0, 1], [2, 2]),
        ("MA_WALL_SHEARS", ["X", "Y"], [0, 1], [0, 1], [2, 2], 9, 9, [1], [1]),
        ("MA_CENTRE_OF_TORSION", [50, 90], [200, 400]),
        ("MA_STOREY_STIFFNESS", [10, 20], [0.5, 0.5]),
        ("MA_DEAD_LOAD", [10, 3], [2.4]),
        ("MA_DEAD_LOAD", [0.1], [2.4]),
        (*SECTION, 30),
    ],
)
def test_refusals(arguments):
    with pytest.raises(InputError):
        call(*arguments)


def test_a_section_with_one_tie_column_is_taken_about_its_centroid():
    # 185 × 12 of masonry, then 15 × 15 of concrete at n = 4, measured from the bare end.
    centroid = (2220 * 92.5 + 900 * 192.5) / 3120
    inertia = 12 * 185**3 / 12 + 60 * 15**3 / 12 + 2220 * 900 / 3120 * 100**2
    found = call("MA_WALL_SECTION", 2, 12, 15, 15, 30000, 120000, shared_ends=1)
    assert [found[key] for key in ("A", "I", "shift")] == approx([3120, inertia, centroid - 100])
    bare = call("MA_WALL_SECTION", 2, 12, 15, 15, 30000, 120000, shared_ends=2)
    assert [bare[key] for key in ("A", "I", "shift")] == approx([2400, 8e6, 0])
