from pathlib import Path

import pytest

from calcserver.base import InputError
from calcserver.formats.solve import solve_document
from support.reference import assert_matches_reference

STEEL = {"law": "bilinear", "E": 2e8, "fy": 4e5, "b": 0.0}


def plate(analysis=None, **changes):
    """A steel bar of 0.1 by 0.4 m."""
    bending = {"id": "a", "type": "moment_curvature", "axial": 0, "curvature": 0.04, "steps": 8}
    document = {
        "kind": "section",
        "materials": {"steel": STEEL},
        "patches": [{"material": "steel", "width": 0.1, "y": [-0.2, 0.2], "layers": 400}],
        "analyses": [bending | (analysis or {})],
    }
    return solve_document(document | changes, Path())["results"]["a"]


def test_the_reference_section():
    assert_matches_reference("rc_section")


def test_a_steel_rectangle_follows_the_closed_form():
    plastic, first_yield = 4e5 * 0.1 * 0.4**2 / 4, 0.01
    result = plate()
    assert result["moment"][0] == pytest.approx(2e8 * 0.1 * 0.4**3 / 12 * 0.005, rel=1e-4)
    assert result["moment"][-1] == pytest.approx(
        plastic * (1 - (first_yield / 0.04) ** 2 / 3), rel=1e-4
    )


def test_tension_and_negative_curvature():
    result = plate({"axial": -800.0, "curvature": -0.002, "steps": 1})
    assert result["axial_strain"] == pytest.approx([-800 / (2e8 * 0.04)])
    assert result["moment"] == pytest.approx([-2e8 * 0.1 * 0.4**3 / 12 * 0.002], rel=1e-4)


@pytest.mark.parametrize(
    ("analysis", "changes", "named"),
    [
        ({"axial": 16001.0}, {}, "carga axial"),
        ({"steps": 0}, {}, "steps"),
        ({"stepz": 3}, {}, "stepz"),
        ({}, {"patches": []}, "parche"),
        ({}, {"materials": {"steel": STEEL | {"law": "rubber"}}}, "rubber"),
        (
            {},
            {
                "materials": {
                    "steel": {"law": "kent_park", "fc": 3e4, "e0": 0.002, "fu": 0, "eu": 0.001}
                }
            },
            "eu",
        ),
        ({}, {"bars": [{"material": "wood", "y": 0, "area": 1}]}, "wood"),
    ],
)
def test_refusals(analysis, changes, named):
    with pytest.raises(InputError, match=named):
        plate(analysis, **changes)
