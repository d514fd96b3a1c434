"""The reference problems, and the measure of error that goes with them."""

import json

import numpy as np

from calcserver.formats.solve import solve
from support.shared import shared_path

STRICT = {
    "modal": 1e-6,
    "rsa": 1e-6,
    "static": 1e-6,
    "spectrum": 1e-6,
    "moment_curvature": 1e-5,
    "pushover": 1e-4,
    "history": 1e-4,
    "ductility": 1e-4,
}
STATIC_WITH_PDELTA = 1e-5
VALUE_BY_VALUE = {"period", "sd", "sv", "sa", "psa"}


def error_of(quantity, result, expected):
    """The error of `result[quantity]`; both arguments hold all the quantities of one analysis."""
    found, wanted = np.asarray(result[quantity], float), np.asarray(expected[quantity], float)
    assert found.shape == wanted.shape, f"{quantity}: shape {found.shape}, not {wanted.shape}"
    if quantity in VALUE_BY_VALUE:
        scale = np.abs(wanted)
    elif quantity.startswith("mass_ratio"):
        scale = 1.0
    else:
        scale = np.abs(expected[quantity.replace("residual_drift", "peak_drift")]).max()
    return float((np.abs(found - wanted) / np.where(scale > 0, scale, 1.0)).max())


def assert_matches_reference(name, only=None):
    """Solve a reference model and hold every quantity to its strict tolerance."""
    path = shared_path(f"reference/models/{name}.json")
    analyses = json.loads(path.read_text(encoding="utf-8"))["analyses"]
    stored = shared_path(f"reference/expected/{name}.json").read_text(encoding="utf-8")
    expected = json.loads(stored)["results"]
    results = solve(path, only)["results"]
    assert set(results) == set(only or expected)
    for analysis in (a for a in analyses if a["id"] in results):
        found, wanted = results[analysis["id"]], expected[analysis["id"]]
        second_order = analysis["type"] == "static" and analysis["pdelta"]
        tolerance = STATIC_WITH_PDELTA if second_order else STRICT[analysis["type"]]
        assert set(found) == set(wanted), f"{analysis['id']}: {set(found) ^ set(wanted)}"
        for quantity in wanted:
            error = error_of(quantity, found, wanted)
            assert error <= tolerance, f"{name} {analysis['id']} {quantity}: error {error:.2g}"
