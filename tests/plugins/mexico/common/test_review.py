"""Another program's tables, under the same checks."""

from dataclasses import fields, replace

import numpy as np
import pytest
from pytest import approx

from calcserver.design.observed import Observed
from support.codes import notes_while, reviewed, steps_of, verdicts

CODES = ["NTC-2017", "NTC-2020", "NTC-2023", "RCDF-2004", "RCDF-2004-A", "CFE-2015"]
STOREYS = ["1", "2"]


def both(*values):
    return np.column_stack([values, values]).astype(float)


# Both periods lie on the plateau of the 2023 example site: a = 0.753, Q' = 2.23091 and R = 1.75.
TABLES = Observed(
    STOREYS,
    elastic=False,
    storey_heights=np.array([3.0, 3.0]),
    weight=10000.0,
    weights=np.array([5000.0, 5000.0]),
    periods=np.array([1.2, 1.0, 0.3, 0.25]),
    mass_ratios=np.array([[0.0, 0.5], [0.7, 0.0], [0.0, 0.43], [0.27, 0.0]]),
    base_shears=np.array([1400.0, 200.0]),
    shears=both(1400, 900),
    worst_drift_ratios=both(0.001, 0.002),
    worst_displacements=both(0.006, 0.012),
    mean_displacements=both(0.005, 0.01),
    stiffness=both(1100, 1000),
)


def test_design_spectrum_results_under_2023():
    review = reviewed("NTC-2023", TABLES)
    safety, proposal, damage = review.drift_rules
    assert safety.demands[1] == approx([0.0077, 0.0077])
    assert safety.limits == approx((0.008, 0.008))
    assert proposal.demands[1] == approx(0.0077 * 5.2 / (6.4 * 0.5) * np.ones(2))
    assert damage.demands[1] == approx(0.002 * 2.23091 * 1.75 / 4 * np.ones(2), rel=1e-5)
    assert review.force_factors == approx((1, 600 / 1.75 / 200))
    assert review.displacement_factors == (1, 1)
    assert review.roof_displacements == approx((0.0462, 0.0462))
    found = verdicts(review, STOREYS)
    assert (found["modal_mass_x"], found["modal_mass_y"], found["second_order"]) == (
        "pass",
        "fail",
        "pass",
    )


def test_elastic_results_are_reduced_at_the_period():
    review = reviewed("NTC-2023", replace(TABLES, elastic=True))
    assert review.displacement_factors == approx([1 / (2.23091 * 1.75)] * 2, rel=1e-5)
    assert review.drift_rules[-1].demands[1] == approx([0.0005, 0.0005])


def test_2004_scales_displacements_too():
    review = reviewed("RCDF-2004", TABLES)
    assert steps_of(review)["least_x"] == approx(0.16)
    assert review.displacement_factors == review.force_factors == approx((1600 / 1400, 8))


def test_the_model_must_reach_the_minimum_shear():
    found = verdicts(reviewed("NTC-2023", TABLES), STOREYS)
    assert (found["base_shear_x"], found["base_shear_y"]) == ("pass", "fail")


def test_static_results_are_scaled_to_the_static_shear():
    review = reviewed("NTC-2023", TABLES, method="static")
    expected = approx((1928.74 / 1400, 1928.74 / 200), rel=1e-5)
    assert review.force_factors == expected and review.displacement_factors == expected


def test_large_drifts_leave_second_order_effects_open():
    review = reviewed("NTC-2023", replace(TABLES, worst_drift_ratios=both(0.005, 0.005)))
    assert verdicts(review, STOREYS)["second_order"] == "not_checked"


def test_a_model_that_ran_a_lower_spectrum_proves_nothing():
    found = verdicts(reviewed("NTC-2023", TABLES), STOREYS)
    assert "spectrum_x" not in found
    assert found["spectrum_y"] == "not_checked"


def test_2023_needs_every_mode_of_0_4_s_or_more():
    assert verdicts(reviewed("NTC-2023", TABLES), STOREYS)["last_mode"] == "pass"
    slow = replace(TABLES, periods=2 * TABLES.periods)
    assert verdicts(reviewed("NTC-2023", slow), STOREYS)["last_mode"] == "fail"


def test_what_the_factors_leave_out_is_said():
    notes = notes_while(reviewed, "NTC-2023", TABLES, system="concrete dual", dual_frames=True)
    assert "× 1.25" in notes and "frames resist 30%" in notes


NEEDED = [
    f.name for f in fields(Observed) if f.default is None and getattr(TABLES, f.name) is not None
]


@pytest.mark.parametrize("method", ["modal", "static"])
@pytest.mark.parametrize("code_id", CODES)
def test_a_missing_table_is_named_and_never_passes(code_id, method):
    def reasons(observed):
        review = reviewed(code_id, observed, method=method)
        checks = [*review.checks, *(c for rule in review.drift_rules for c in rule.checks(STOREYS))]
        return " ".join(check.reason.en for check in checks if check.reason)

    for name in NEEDED:
        found = reasons(replace(TABLES, **{name: None}, tables={name: "Wanted"}))
        if name in ("periods", "mass_ratios", "worst_drift_ratios", "shears", "stiffness"):
            assert "Wanted" in found, name
    assert "missing table" in reasons(Observed(STOREYS, elastic=False))
    assert "missing table" in reasons(
        Observed([], False, periods=TABLES.periods, mass_ratios=TABLES.mass_ratios)
    )
