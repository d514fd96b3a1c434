"""A tie-column where walls meet is counted once."""

import math

import pytest

from calcserver.design.building import Wall
from calcserver_masonry.building.junctions import ceded_tie_columns
from support.buildings import CONCRETE_25
from support.masonry import wall


def ceded(*lines):
    """Each line is x1, y1, x2, y2 and its number of tie-columns."""
    walls = [
        (
            Wall("M", 0, (x1, y1), (x2, y2), 0.12, CONCRETE_25),
            wall(math.hypot(x2 - x1, y2 - y1), tie_columns=count),
        )
        for x1, y1, x2, y2, count in lines
    ]
    return [sorted(places) for places in ceded_tie_columns(walls)]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        pytest.param([(2, 0, 0, 0, 2), (0, 0, 0, 3, 2)], [[1], []], id="L: the longer wall"),
        pytest.param([(-0.075, 0, 2, 0, 2), (0, -0.075, 0, 3, 2)], [[0], []], id="L, overlapping"),
        pytest.param([(0, 0, 6, 0, 3), (2.5, 0, 2.5, 2, 2)], [[1], []], id="T: the wall that ends"),
        pytest.param([(0, 0, 3, 0, 2), (1, 0, 1, 2, 2)], [[], []], id="T on a wall with none"),
        pytest.param([(0, 0, 4, 0, 3), (2, -3, 2, 3, 3)], [[1], []], id="crossing"),
        pytest.param([(0, 0, 3, 0, 2), (0, 0.13, 3, 0.13, 2)], [[], []], id="party walls"),
        pytest.param(
            [(0, 0, 2, 0, 2), (0, 0, -2, 0, 2), (0, 0, 0, 5, 3)], [[0], [0], []], id="three walls"
        ),
    ],
)
def test_who_counts_a_shared_tie_column(lines, expected):
    assert ceded(*lines) == expected


def test_each_wall_of_a_box_keeps_one_corner():
    box = ceded((0, 0, 4, 0, 2), (4, 0, 4, 3, 2), (4, 3, 0, 3, 2), (0, 3, 0, 0, 2))
    assert [len(places) for places in box] == [1, 1, 1, 1]
