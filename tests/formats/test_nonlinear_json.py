import json

import numpy as np
import pytest

from calcserver.base.errors import InputError, ModelError
from calcserver.base.units import GRAVITY
from calcserver.formats.solve import solve
from support.reference import assert_matches_reference

SHEAR = ["bilinear", "tall", "isolated", "yielding_dampers", "viscous_dampers", "clough"]
SPRING = {"law": "bilinear", "k": 8e3, "fy": 100.0, "b": 0.0}
HISTORY = {
    "id": "h",
    "type": "history",
    "ground": {"x": {"file": "step.txt", "scale": -4 / GRAVITY}},
    "dt": 2e-4,
    "duration": 0.4,
    "damping": {"a0": 0.0, "a1": 0.0},
}
PUSHOVER = {"id": "p", "type": "pushover", "pattern": "E", "target": 0.2, "steps": 4}
COLUMN = {
    "kind": "frame",
    "plane": "xz",
    "nodes": [[0, 0, 0], [0, 0, 4]],
    "supports": [1],
    "floors": [{"z": 4, "mass": 20.0}],
    "sections": {
        "C": {
            "E": 2e7,
            "G": 8e6,
            "A": 0.2,
            "Iy": 4e-3,
            "Iz": 4e-3,
            "J": 1e-3,
            "hinge_y": {"M": 120, "H": 0},
        }
    },
    "members": [{"i": 1, "j": 2, "section": "C"}],
    "load_cases": {"G": {"node": [[2, 0, 0, -800, 0, 0, 0]]}, "E": {"floor": [[1, 2.0, 0, 0]]}},
}


@pytest.fixture
def solved(tmp_path):
    (tmp_path / "step.txt").write_text(
        "".join(f"{n / 10} 1\n" for n in range(31)), encoding="utf-8"
    )

    def run(model, analysis):
        document = {"format": 1, **model, "analyses": [analysis]}
        (tmp_path / "model.json").write_text(json.dumps(document), encoding="utf-8")
        answer = solve(tmp_path / "model.json")
        return answer["results"][analysis["id"]], answer["checks"][analysis["id"]]

    return run


def storey(spring=SPRING, mass=20.0):
    return {"kind": "shear", "storeys": [{"mass": mass, "springs": [spring]}]}


@pytest.mark.parametrize(
    "name", [*(f"shear_{name}" for name in SHEAR), "hinge2d_low", "hinge2d_mid", "hinge3d"]
)
def test_reference_problems(name):
    assert_matches_reference(name)


def test_a_sudden_push_gives_the_ductility_of_the_work_balance(solved):
    results, checks = solved(storey(), HISTORY)
    assert results["peak_drift_x"] == pytest.approx([2.5 * 100 / 8e3], rel=1e-4)
    assert results["peak_base_shear_x"] == pytest.approx(100.0)
    assert checks["status"] == "completed"
    assert checks["energy_error"] < 1e-6


@pytest.mark.parametrize("sense", [1, -1])
def test_a_pushover_goes_on_below_zero_shear(solved, sense):
    results, _ = solved(COLUMN, PUSHOVER | {"target": sense * 0.2, "gravity": "G", "pdelta": True})
    moved = np.array([0.05, 0.1, 0.15, 0.2])
    assert results["roof_ux"] == pytest.approx(sense * moved)
    assert results["base_shear"] == pytest.approx(sense * (120 - 800 * moved) / 4, abs=1e-4)


def test_collapse_is_a_result(solved):
    analysis = HISTORY | {"gravity": "G", "pdelta": True, "duration": 3.0, "dt": 0.01}
    results, checks = solved(COLUMN, analysis)
    assert checks["status"] == "collapsed"
    assert "piso 1" in checks["message"]
    assert 4 < results["peak_drift_x"][0] < 4.3


def test_a_history_that_diverges_is_an_error_with_its_time_and_place(solved):
    with pytest.raises(ModelError, match=r"Sin convergencia con t = .* piso 1"):
        solved(
            storey(SPRING | {"k": 8e7, "b": -0.9}, 1.0),
            HISTORY | {"ground": {"x": {"file": "step.txt", "scale": 20}}},
        )


@pytest.mark.parametrize(
    ("model", "analysis", "named"),
    [
        (storey(SPRING | {"law": "takeda"}), HISTORY, r"storeys\[1\]\.springs\[1\]\.law"),
        (storey(SPRING | {"fy": 0}), HISTORY, r"springs\[1\]\.fy"),
        (storey(SPRING | {"raleigh": False}), HISTORY, "raleigh"),
        (storey(mass=0), HISTORY, r"storeys\[1\]\.mass"),
        (storey(), HISTORY | {"dt": 0}, r"\.dt"),
        (storey(), HISTORY | {"dt": 1e-9}, "2000000"),
        (storey(), HISTORY | {"ground": {}}, r"\.ground"),
        (storey(), HISTORY | {"ground": {"y": HISTORY["ground"]["x"]}}, "«y»"),
        (storey(), HISTORY | {"ground": {"x": {"file": "none.txt", "scale": 1}}}, "none.txt"),
        (storey(), HISTORY | {"pdelta": True}, "pdelta"),
        (COLUMN, PUSHOVER | {"pattern": "W"}, r"\.pattern"),
        (COLUMN, PUSHOVER | {"pattern": "G"}, r'analyses\["p"\]: El patrón de carga no mueve'),
        (COLUMN, PUSHOVER | {"members": [2]}, r"members\[1\]"),
        (COLUMN, PUSHOVER | {"steps": 0}, r"\.steps"),
    ],
)
def test_bad_input_is_named(solved, model, analysis, named):
    with pytest.raises(InputError, match=named):
        solved(model, analysis)
