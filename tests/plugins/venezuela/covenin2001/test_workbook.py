"""The `venezuela` workbook, against the publication that its example comes from."""

import numpy as np
import pytest
from pytest import approx

from calcserver.base import Text, units
from calcserver.host.registry import installed
from support.covenin import CODE_2019, example
from support.libreoffice import assert_recalculates_to_cache, libreoffice
from support.workbooks import Book, assert_formulas_match_cache

# González and Pájaro (UCV, 2015), Tables 65-75; the first less half of its storey's columns.
LEVEL_WEIGHTS = [621.91, 621.91, 621.91, 604.44, 586.96, 586.96, 570.87, 554.79, 554.79, 415.48]


@pytest.fixture(scope="module")
def filled(tmp_path_factory):
    return Book.new("venezuela", tmp_path_factory.mktemp("venezuela")).run()


def column(filled, table_key, key):
    table = next(p for p in filled.outcome.results["details"] if getattr(p, "key", "") == table_key)
    return np.array([getattr(cell, "value", cell) for cell in table.values[key]])


def test_weights_and_base_shear(filled):
    assert column(filled, "hand_levels", "w") / units.TF == approx(LEVEL_WEIGHTS, rel=2e-3)
    period = 1.256224  # 1.4·Ta
    coefficient = (0.8 + (period / 0.7 - 1) / 20) * 0.117 * 0.7 / period
    shear = coefficient * filled.result["weight"]
    assert filled.result["base_shear"] == approx({"x": shear, "y": shear})
    assert filled.result["verdict"] == "pass"
    assert "0,625/R" in filled.texts()


@pytest.mark.parametrize("name", ["wilbur-first-A", "wilbur-first-axes", "wilbur-storey3"])
def test_the_frames_read_from_the_building_have_the_published_stiffness(filled, name):
    given, expected = example(name)
    for frame, stiffness in expected["K_tonf_cm"].items():
        axis, order = ("x", "DCBA") if frame.isalpha() else ("y", "87654321")
        found = column(filled, f"hand_wilbur_{axis}", f"k{order.index(frame)}")
        assert found[given["storey"] - 1] / units.STIFFNESS.size() == approx(stiffness, rel=1e-6)


def test_the_sheet_says_why_unlike_frames_differ_from_the_model(filled):
    texts = [part.en for part in filled.outcome.results["details"] if isinstance(part, Text)]
    along_x, along_y = (text for text in texts if "shear by hand differs" in text)
    assert "G/C" not in along_x
    assert "(frame 5)" in along_y
    assert "(frame 6)" in along_y


def test_the_model_is_the_bare_frame_with_shear_strain(filled):
    """The reference has no shear strain, and weighs 1.4 % more."""
    reference = np.array(example("bare-frame-x")[1]["displacement_cm"]) * units.CM
    ratios = column(filled, "hand_rayleigh_x", "model") / reference
    assert ((ratios > 1) & (ratios < 1.04)).all()


@pytest.mark.parametrize(
    "cells",
    [
        {"method": "modal", "irregularities": "a.4; a.9", "gap_x": 20, "structural_type_y": "II"},
        {"tau": 2, "tau_prime": 0, "r": 4, "use_ta": "sí", "r_factor": 0.9, "form": "S3"},
        {"code": CODE_2019},
        {"code": CODE_2019, "method": "static", "tau": 1.5, "tau_prime": 1, "cd": 5},
    ],
)
def test_formulas_stay_live_and_right_under_other_choices(cells, tmp_path):
    example_cells = installed().seismic_codes[CODE_2019].example if "code" in cells else {}
    book = Book.new("venezuela", tmp_path).set("seismic", **{**example_cells, **cells})
    filled = book.run()
    assert filled.calculation.unlinked == []
    assert assert_formulas_match_cache(filled.path) > 300


@pytest.mark.libreoffice
def test_libreoffice_recalculates_to_the_same_values(filled, tmp_path):
    with libreoffice(tmp_path) as office:
        assert_recalculates_to_cache(office, filled.path, tmp_path)
