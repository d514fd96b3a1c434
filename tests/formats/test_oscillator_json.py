import json

import numpy as np
import pytest

import calcserver
from support.accelerograms import saved
from support.reference import assert_matches_reference

SPECTRUM = {"id": "s", "type": "spectrum", "damping_ratio": 0.0}
DUCTILITY = {"id": "s", "type": "ductility", "damping_ratio": 0.0, "period": 1.0, "b": 0.0}
DUCTILITY |= {"ductility": 3.0, "dt": 0.001, "duration": 3.0}


def solved(folder, analysis, periods=(0.4, 1.0), scale=2.0, value="0.15"):
    saved(folder, [f"{n / 10} {value}" for n in range(31)], "step.txt")
    ground = {"ground": {"file": "step.txt", "scale": scale}}
    model = {"kind": "oscillator", "periods": list(periods), "analyses": [analysis | ground]}
    return calcserver.solve(saved(folder, [json.dumps(model)], "model.json"))["results"]["s"]


def test_the_reference_spectra_and_ductility_points():
    assert_matches_reference("spectra")


def test_a_suddenly_applied_load_doubles_the_static_response(tmp_path):
    result = solved(tmp_path, SPECTRUM)
    assert result["psa"] == result["sa"] == pytest.approx([0.6, 0.6])
    assert result["sd"][1] == pytest.approx(0.6 * 9.80665 / (2 * np.pi) ** 2)


def test_the_strength_under_a_sudden_load_follows_the_energy_balance(tmp_path):
    """p·μ = fy·(μ − 1/2)."""
    result = solved(tmp_path, DUCTILITY)
    assert result["yield_coefficient"] == pytest.approx(0.3 * 3 / 2.5, rel=1e-4)
    assert result["strength_reduction"] == pytest.approx(2 * 2.5 / 3, rel=1e-4)


@pytest.mark.parametrize(
    ("analysis", "options", "place"),
    [
        (SPECTRUM, {"periods": [0.5, 0]}, r"periods\[2\]"),
        (SPECTRUM | {"damping_ratio": 5}, {}, "damping_ratio"),
        (SPECTRUM, {"value": "x"}, "step.txt"),
        (DUCTILITY | {"ductility": 0.5}, {}, "ductility"),
        (DUCTILITY | {"duration": 1e9}, {}, "2000000"),
        (DUCTILITY, {"scale": 0}, "no tiene movimiento"),
    ],
)
def test_refusals_name_their_place(tmp_path, analysis, options, place):
    with pytest.raises(calcserver.InputError, match=place):
        solved(tmp_path, analysis, **options)
