from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from calcserver.base.units import TF
from calcserver.design.observed import Observed
from support.codes import designed, notes_while, reviewed, steps_of, verdicts
from support.shear_building import ShearBuilding

DS61 = "NCh433-DS61"

# The 24-storey building of github.com/ppizarror/proyecto-CI5206; its first mode is torsional.
TOWER = Observed(
    storeys=["1", "2"],
    elastic=False,
    storey_heights=np.array([2.45, 2.45]),
    weight=11763.33 * TF,
    periods=np.array([1.315, 1.112, 0.744, 0.2]),
    mass_ratios=np.array([[0.05, 0.01], [0.5552, 0.0], [0.0, 0.5605], [0.3, 0.3]]),
    base_shears=np.array([352.8999, 1600.0]) * TF,
)


def with_drifts(centre, worst, **changes):
    ratios = [None if value is None else np.full((2, 2), value) for value in (centre, worst)]
    return replace(TOWER, centre_drift_ratios=ratios[0], worst_drift_ratios=ratios[1], **changes)


def found(observed, **cells):
    return verdicts(reviewed(DS61, observed, soil="A", **cells), observed.storeys)


def test_periods_reductions_limits_and_factors():
    review = reviewed(DS61, TOWER, soil="A", limit_to_qmax=True)
    steps = steps_of(review)
    assert (steps["period_x"], steps["period_y"]) == (1.112, 0.744)
    assert (steps["r_star_x"], steps["r_star_y"]) == approx((10.5787, 10.0033), rel=1e-5)
    assert (steps["q_min"] / TF, steps["q_max"] / TF) == approx((705.7998, 1482.18))
    assert review.force_factors == approx((2, 1482.18 / 1600))
    assert review.displacement_factors == approx((2, 1))
    assert review.roof_displacements == approx((0.1990866, 0.1221406))


def test_a_model_below_the_minimum_shear_or_short_of_mass_fails():
    checks = found(TOWER)
    assert (checks["base_shear_x"], checks["base_shear_y"]) == ("fail", "pass")
    assert (checks["modal_mass_x"], checks["modal_mass_y"]) == ("pass", "fail")


def test_a_case_that_looks_already_scaled_is_pointed_out():
    scaled = replace(TOWER, base_shears=np.array([900.0, 1482.0]) * TF)
    assert "in Y: the shear matches a limit" in notes_while(reviewed, DS61, scaled, soil="A")
    assert "matches a limit" not in notes_while(reviewed, DS61, TOWER, soil="A")


def test_criterion_a_cannot_be_checked_from_tables():
    assert found(TOWER, system="rc_masonry_a")["wall_share"] == "not_checked"


def test_elastic_results_are_reduced_first():
    """J. Music's building in Antofagasta, whose effective reductions are 4.32 and 4.85."""
    observed = replace(
        TOWER,
        elastic=True,
        weight=5299 * TF,
        periods=np.array([0.9, 0.552, 0.811, 0.2]),
        base_shears=np.array([1375, 1542]) * TF,
    )
    review = reviewed(DS61, observed, soil="A")
    assert (
        review.force_factors == review.displacement_factors == approx((1 / 4.324715, 1 / 4.849972))
    )


@pytest.mark.parametrize(
    ("centre", "worst", "expected"),
    [
        (
            0.0012,
            0.0018,
            {"centre_x": "fail", "centre_y": "pass", "excess_x": "fail", "excess_y": "pass"},
        ),
        (0.0022, None, {"centre_y": "fail", "excess_y": "not_checked"}),
        (None, 0.0009, {"centre_x": "pass", "excess_x": "not_checked", "excess_y": "pass"}),
        (None, 0.0025, {"centre_y": "not_checked", "worst_x": "fail"}),
    ],
)
def test_drifts_take_the_minimum_shear_factor_of_2_in_x(centre, worst, expected):
    checks = found(with_drifts(centre, worst))
    assert {key: checks[f"drift_{key}"] for key in expected} == expected


def test_without_the_weight_a_drift_can_fail_but_never_pass():
    assert found(with_drifts(0.0022, None, weight=None))["drift_centre_x"] == "fail"
    assert found(with_drifts(0.0005, 0.0006, weight=None))["drift_centre_x"] == "not_checked"


@pytest.mark.parametrize("elastic", [False, True])
@pytest.mark.parametrize("method", ["modal", "static"])
def test_empty_tables_check_nothing(elastic, method):
    assert set(found(Observed(["1"], elastic), method=method, gap_x=10).values()) == {"not_checked"}


def test_static_results_must_reach_the_static_shear():
    checks = found(replace(TOWER, base_shears=np.array([700.0, 710.0]) * TF), method="static")
    assert (checks["base_shear_x"], checks["base_shear_y"], checks["static_height"]) == (
        "fail",
        "pass",
        "pass",
    )


def test_our_own_results_get_the_same_checks():
    design = designed(DS61, ShearBuilding(springs=(5e4,) * 4).building(), gap_x=3, gap_y=30)
    structure = design.structure
    heights = structure.levels.storey_heights

    def along(name):
        return np.column_stack(
            [getattr(one.response, name)[:, d] for d, one in enumerate(design.directions)]
        )

    observed = Observed(
        structure.levels.names,
        False,
        heights,
        structure.weight,
        periods=structure.modes.periods,
        mass_ratios=structure.modes.mass_ratios[:, :2],
        base_shears=along("shears")[0],
        centre_drift_ratios=along("drifts") / heights[:, None],
        worst_drift_ratios=along("worst_drifts") / heights[:, None],
        worst_displacements=along("worst_displacements"),
    )
    review = reviewed(DS61, observed, gap_x=3, gap_y=30)
    checks = [c for rule in review.drift_rules for c in rule.checks(observed.storeys)]
    ratios = {check.id: check.ratio for check in (*checks, *review.checks)}
    assert {c.id: ratios[c.id] for c in design.all_checks()} == approx(
        {c.id: c.ratio for c in design.all_checks()}
    )


@pytest.mark.parametrize(
    ("least", "worst", "expected"),
    [
        (0.0021, 0.0028, ("fail", "pass")),
        (0.0019, 0.0028, ("not_checked", "pass")),
        (0.0012, 0.0028, ("not_checked", "not_checked")),
    ],
)
def test_a_lower_bound_on_the_centre_s_drift_decides_only_what_it_proves(least, worst, expected):
    checks = found(with_drifts(None, worst, least_centre_drift_ratios=np.full((2, 2), least)))
    assert (checks["drift_centre_y"], checks["drift_excess_y"]) == expected
