"""The checks on another program's tables, whole and with tables missing."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from calcserver.design.observed import Observed
from support.codes import designed, reviewed, verdicts
from support.covenin import CODE_2001, CODE_2019, check_of
from support.shear_building import ShearBuilding

NAMES = list("1234")
# The least shear is μ·Ad·W = 0.91 · 0.117 · 10000 = 1064.7 kN, on the plateau.
TABLES = Observed(
    NAMES,
    elastic=False,
    storey_heights=np.full(4, 3.0),
    weight=1e4,
    weights=np.full(4, 2500.0),
    periods=np.array([0.6, 0.5, 0.4, *np.linspace(0.2, 0.05, 6)]),
    mass_ratios=np.array([[0.92, 0], [0, 0.88], *np.zeros((7, 2))]),
    base_shears=np.array([1100.0, 800.0]),
    shears=np.outer([1, 0.9, 0.7, 0.4], [1100, 800]),
    centre_drift_ratios=np.full((4, 2), 0.002),
    worst_drift_ratios=np.full((4, 2), 0.003),
    worst_displacements=np.full((4, 2), 0.03),
    stiffness=np.full((4, 2), 2e5),
)


def review_of(observed=TABLES, **cells):
    return reviewed(CODE_2001, observed, **{"control_factor": 1.5, **cells})


def test_a_short_base_shear_fails_and_scales_the_drifts():
    review = review_of(gap_x=10)
    assert review.displacement_factors == approx((1, 1064.7 / 800))
    assert review.drift_rules[0].demands[0] == approx([0.0144, 0.0144 * 1064.7 / 800])
    assert check_of(review, "stability_y").demand == approx(0.002 * 1e4 / 800)
    assert check_of(review, "separation_x").demand == approx(0.105)
    failed = {key for key, verdict in verdicts(review, NAMES).items() if verdict != "pass"}
    assert failed == {"base_shear_y", "drift_y", "modal_mass_y", "separation_x"}


def test_an_elastic_run_is_reduced_first():
    review = review_of(replace(TABLES, elastic=True, base_shears=np.array([6600.0, 4800.0])))
    assert review.force_factors == approx((1 / 6, 1064.7 / 4800))


def test_a_soft_storey_in_the_tables_bars_the_static_method():
    soft = replace(TABLES, stiffness=TABLES.stiffness * [[0.6], [1], [1], [1]])
    assert check_of(review_of(method="static"), "method").verdict == "pass"
    assert check_of(review_of(soft, method="static"), "method").verdict == "fail"
    assert review_of(soft).force_factors[0] == approx(1.3)


def test_without_the_scale_only_a_failing_drift_is_judged():
    found = verdicts(
        review_of(replace(TABLES, weight=None, worst_drift_ratios=np.tile([0.003, 0.004], (4, 1)))),
        NAMES,
    )
    assert (found["drift_x"], found["drift_y"]) == ("not_checked", "fail")


@pytest.mark.parametrize("code", [CODE_2001, CODE_2019])
@pytest.mark.parametrize("method", ["modal", "static"])
@pytest.mark.parametrize("elastic", [False, True])
def test_whatever_table_is_missing_an_unchecked_check_says_why(code, method, elastic):
    cells = {"method": method, "tau": 1.5, "tau_prime": 1}
    empty = reviewed(code, Observed(NAMES, elastic), **cells)
    assert set(verdicts(empty, NAMES).values()) == {"not_checked"}
    for name, table in vars(TABLES).items():
        if isinstance(table, np.ndarray | float):
            review = reviewed(code, replace(TABLES, elastic=elastic, **{name: None}), **cells)
            checks = [*review.checks, *review.drift_rules[0].checks(NAMES)]
            assert all(check.reason for check in checks if check.verdict == "not_checked"), name


@pytest.mark.parametrize("code", [CODE_2001, CODE_2019])
def test_our_own_results_are_reviewed_to_the_same_demands(code):
    design = designed(code, ShearBuilding(springs=(6e4,) * 4).building())
    structure, along = design.structure, list(enumerate(design.directions))
    observed = replace(
        TABLES,
        weight=structure.weight,
        weights=structure.levels.weights,
        periods=structure.modes.periods,
        mass_ratios=structure.modes.mass_ratios[:, :2],
        base_shears=np.array([one.base_shear for _, one in along]),
        shears=np.column_stack([one.response.shears[:, d] for d, one in along]),
        centre_drift_ratios=np.column_stack([one.response.drifts[:, d] / 3 for d, one in along]),
        worst_drift_ratios=design.drift_rules[0].ratios,
    )
    review = reviewed(code, observed)
    assert review.drift_rules[0].demands == approx(design.drift_rules[0].demands)
    for check in design.checks:
        assert check_of(review, check.id).ratio == approx(check.ratio)
