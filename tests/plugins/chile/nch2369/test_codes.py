"""Whole designs against a shear building worked out apart, with the code's formulas retyped."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from calcserver import InputError
from calcserver.design.analysis import analyse
from calcserver.design.observed import Observed
from support.buildings import frame_building
from support.codes import (
    assert_formulas_give_values,
    code_and_values,
    designed,
    notes_while,
    reviewed,
    verdicts,
)
from support.shear_building import CORNERS, SHEAR, ShearBuilding

OLD, NEW = "NCh2369-2003", "NCh2369-2025"
MODEL = ShearBuilding(4, (1e4, 1.5e4, 2.2e4, 1.2e4))
CLOSE = 2e-4

TABLES = Observed(
    ["1"],
    False,
    np.array([4.0]),
    1000.0,
    periods=np.array([0.9, 0.8]),
    mass_ratios=np.array([[0.95, 0.0], [0.0, 0.95]]),
    base_shears=np.array([40.0, 200.0]),
    worst_drift_ratios=np.full((1, 2), 0.002),
)


@pytest.mark.parametrize("direction", [0, 1])
def test_2003_scales_to_the_minimum_and_amplifies_by_r1(direction):
    design = designed(OLD, MODEL.building(), damping=0.03, torsion="none")
    modal = MODEL.spectral(
        direction, lambda t: min(0.23, 0.22 * (0.35 / t) ** 1.33 * (5 / 3) ** 0.4), damping=0.03
    )
    share = modal[SHEAR][0] / (0.1 * MODEL.weight)
    assert share < 1
    assert design.directions[direction].base_shear == approx(0.1 * MODEL.weight)
    drifts = 5 * max(0.5, share) * modal[CORNERS].max(axis=0) / share
    assert design.drift_rules[0].demands[:, direction] == approx(drifts / 3, rel=CLOSE)


def test_2003_adds_the_drift_of_the_gravity_loads():
    lopsided = frame_building(3, xs=(0.0, 10.0, 12.0), column=(0.3, 0.3))
    design = designed(OLD, lopsided, method="static", torsion="none")
    gravity = design.structure.gravity
    sway = np.diff((gravity["D"].floor + gravity["Ls"].floor)[:, 0], prepend=0.0)
    seismic = 5 * design.directions[0].response.worst_drifts[:, 0]
    assert abs(sway).min() > 1e-5
    assert 3 * design.drift_rules[0].demands[:, 0] - seismic == approx(abs(sway))


def test_2003_static_method():
    design = designed(OLD, MODEL.building(), method="static", soil="IV", category="C1")
    assert design.directions[0].base_shear == approx(1.2 * 0.18 * MODEL.weight)
    assert verdicts(design, "1234")["static_height"] == "pass"
    assert "unconfirmed: NCh2369.Of2003: the static" in notes_while(
        designed, OLD, MODEL.building(), method="static"
    )
    lowered = designed(OLD, MODEL.building(), method="static", static_height=10)
    assert verdicts(lowered, "1234")["static_height"] == "fail"


@pytest.mark.parametrize("direction", [0, 1])
def test_2025_takes_drifts_from_the_elastic_spectrum_in_both_directions(direction):
    design = designed(NEW, MODEL.building(), soil="A", damping=0.02, torsion="none")

    def elastic(t):
        return 0.56 * 0.9 * 2.5**0.4 * (1 + 4.5 * (t / 0.15) ** 1.85) / (1 + (t / 0.15) ** 3)

    own = MODEL.spectral(direction, elastic, damping=0.02)
    other = MODEL.spectral(1 - direction, elastic, damping=0.02, component=direction)
    minimum = 0.25 * 0.56 * 0.9 * MODEL.weight
    assert own[SHEAR][0] / 5 < minimum
    assert design.directions[direction].base_shear == approx(minimum)
    drifts = (own + 0.3 * other)[CORNERS].max(axis=0)
    assert design.drift_rules[0].demands[:, direction] == approx(drifts / 3, rel=CLOSE)


def test_2025_minimum_shear_leaves_the_accidental_twist_unscaled():
    designs = [designed(NEW, MODEL.building(), soil="A", r=r) for r in (1, 5)]
    elastic, reduced = (design.drift_rules[0].demands for design in designs)
    assert reduced == approx(elastic)


def test_2025_combinations_hold_the_vertical_earthquake():
    design = designed(NEW, MODEL.building(), zone=2, soil="B")
    factors = {one.name: one.factors for one in design.combinations}
    assert len(factors) == 3 + 12
    assert factors["1.2D + Ls ± Ex ± 0.3Ey + 0.3Ez"] == approx(
        {"D": 1.3512, "Ls": 1.1512, "Ex": 1, "Ey": 0.3}
    )
    assert factors["0.9D ± 0.3Ex ± 0.3Ey − Ez"] == approx(
        {"D": 0.396, "Ls": -0.504, "Ex": 0.3, "Ey": 0.3}
    )


@pytest.mark.parametrize("torsion", ["moments", "shift"])
def test_accidental_torsion_is_unconfirmed_and_adds_drift(torsion):
    building = ShearBuilding(2, (2e4,) * 4).building()
    twisted, plain = (
        designed(NEW, building, torsion=t).drift_rules[0].demands for t in (torsion, "none")
    )
    assert (twisted > 1.01 * plain).all()
    assert "unconfirmed" in notes_while(designed, NEW, building, torsion=torsion)
    assert "unconfirmed" not in notes_while(designed, NEW, building, torsion="none")


def test_review_of_2003():
    review = reviewed(OLD, TABLES)
    assert review.force_factors == review.displacement_factors == approx((2.5, 1))
    assert review.drift_rules[0].factors == approx((2.5 * 2.5, 5))
    assert verdicts(review, "1")["base_shear_x"] == "fail"
    with pytest.raises(InputError, match="Cmáx"):
        reviewed(OLD, replace(TABLES, elastic=True))


def test_review_of_2025():
    review = reviewed(NEW, TABLES, soil="B")
    assert (*review.force_factors, *review.displacement_factors) == approx((3.5, 1, 1, 1))
    assert review.drift_rules[0].factors == approx((5, 5))
    elastic = replace(TABLES, elastic=True, base_shears=np.array([100.0, 800.0]))
    review = reviewed(NEW, elastic, soil="B", damping=0.02)
    assert review.force_factors == approx((1.4, 2.5**0.4 / 5))
    assert review.drift_rules[0].factors == approx((2.5**0.4, 2.5**0.4))


@pytest.mark.parametrize(("code_id", "cells"), [(OLD, {}), (OLD, {"method": "static"}), (NEW, {})])
def test_empty_tables_check_nothing(code_id, cells):
    review = reviewed(code_id, Observed(["1"], False), **cells)
    assert set(verdicts(review, "1").values()) == {"not_checked"}


@pytest.mark.parametrize("code_id", [OLD, NEW])
def test_elastic_spectrum_refuses_a_damping_without_a_rule(code_id):
    code, values = code_and_values(code_id)
    with pytest.raises(InputError, match="NCh2369"):
        code.elastic_spectrum(values, 0.15)


@pytest.mark.parametrize(
    ("code_id", "cells"),
    [
        (OLD, {}),
        (OLD, {"method": "static"}),
        (NEW, {"r": 2}),
        (NEW, {"damping": 0.03, "limit_to_qmax": True}),
    ],
)
def test_live_formulas_give_the_cached_values(code_id, cells):
    code, values = code_and_values(code_id, **cells)
    assert_formulas_give_values(code, values, analyse(frame_building(2), code, values))


def test_the_modal_mass_of_2003_is_unconfirmed_and_can_be_replaced():
    assert "90 % of the mass" in notes_while(reviewed, OLD, TABLES)
    assert "90 % of the mass" not in notes_while(reviewed, OLD, TABLES, modal_mass=0.97)
    assert verdicts(reviewed(OLD, TABLES, modal_mass=0.97), ["1"])["modal_mass_x"] == "fail"


def test_2025_reports_a_factor_on_forces_alone():
    soft = ShearBuilding(4, (1e3, 1.5e3, 2.2e3, 1.2e3))
    scaling = designed(NEW, soft.building()).directions[0].scaling
    assert scaling.minimum == approx(0.25 * 0.56 * 1.05 * soft.weight)
    assert scaling.forces == approx(scaling.minimum / scaling.unscaled)
    assert scaling.displacements == 1
