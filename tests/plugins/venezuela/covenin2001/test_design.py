"""Whole buildings, against a separate shear-building calculation."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from calcserver import InputError
from calcserver.base import Text
from calcserver.design.building import PARKING, PointWeight
from support.buildings import frame_building
from support.codes import code_and_values, designed, notes_while, steps_of, verdicts
from support.covenin import CODE_2001, check_of, table_of
from support.shear_building import CENTRE, CORNER_MOVES, CORNERS, SHEAR, G, ShearBuilding

# In plan 30 by 10 m, with its centre of rigidity at (16.25, 5.4167).
FRAME = ShearBuilding(springs=(5e4, 6e4, 7e4, 6e4))
ECCENTRIC = ShearBuilding(springs=(3e4, 9e4, 9e4, 3e4))
RADIUS = (1000 / 12) ** 0.5
TA = 0.07 * 12**0.75
MU = 1.4 * 13 / 20


def ordinate(period, r=6.0):
    ductile = 0.4 if r >= 5 else 0.1 * (r - 1)
    if period < ductile:
        rise = period / ductile
        return 0.27 * (1 + 1.6 * rise) / (1 + rise ** ((r / 2.6) ** 0.25) * (r - 1))
    return 0.702 / r * min(1, 0.7 / period)


def from_above(values):
    return np.cumsum(values[::-1])[::-1]


def design_of(building, **cells):
    return designed(CODE_2001, building, **cells)


@pytest.mark.parametrize(
    ("direction", "e", "width", "turn"), [(0, 5 / 12, 10, 1), (1, 1.25, 30, -1)]
)
def test_static_method(direction, e, width, turn):
    design = design_of(FRAME.building(), method="static")
    shares = FRAME.heights / FRAME.heights.sum()
    moves = FRAME.static(direction, FRAME.weight * shares, 0)[4]
    period = 2 * np.pi * np.sqrt((moves**2).sum() / 4 / (G * shares @ moves))
    shear = MU * ordinate(min(period, 1.4 * TA)) * FRAME.weight
    forces = shear * (0.96 * shares + [0, 0, 0, 0.04])
    omega = (250 - 1.25**2 - (5 / 12) ** 2) ** 0.5 / RADIUS
    tau = 1 + (4 - 16 * e / RADIUS * (2 - omega)) * (2 - omega) ** 4
    # The forces already act at e from the centre of rigidity, and τ' = 1.
    arms = ((tau - 1) * e + 0.06 * width, -0.06 * width)
    cases = np.abs([FRAME.static(direction, forces, turn * arm * forces) for arm in arms])

    found = design.directions[direction]
    assert steps_of(design)["period_" + "xy"[direction]] == approx(period, rel=1e-4)
    assert found.base_shear == approx(shear, rel=1e-4)
    assert table_of(design, "torsion_" + "xy"[direction])["amplification"] == approx(
        [tau] * 4, 1e-4
    )
    worst = cases[:, CORNERS].max(axis=(0, 1))
    assert found.response.worst_drifts[:, direction] == approx(worst, rel=1e-4)
    assert design.drift_rules[0].demands[:, direction] == approx(4.8 * worst / 3, rel=1e-4)
    assert found.roof_displacement == approx(4.8 * cases[:, CORNER_MOVES, -1].max(), rel=1e-4)


@pytest.mark.parametrize(("building", "r"), [(FRAME, 6.0), (ECCENTRIC, 4.5)])
def test_modal_method_with_least_shear_and_accidental_torsion(building, r):
    design = design_of(building.building())
    plain = building.spectral(1, lambda period: ordinate(period, r))
    least = MU * ordinate(1.6 * TA, r) * building.weight
    plain *= max(1, least / plain[SHEAR, 0])
    twist = building.static(1, 0, -np.diff(0.06 * 30 * plain[SHEAR], append=0))

    found = design.directions[1]
    assert steps_of(design)["r_used_y"] == r
    assert found.base_shear == approx(plain[SHEAR, 0], rel=1e-4)
    worst = (plain + np.abs(twist))[CORNERS].max(axis=0)
    assert found.response.worst_drifts[:, 1] == approx(worst, rel=1e-4)
    theta = plain[CENTRE] * from_above([building.level_weight] * 4) / (3 * plain[SHEAR])
    assert check_of(design, "stability_y").demand == approx(theta.max(), rel=1e-4)


def test_large_eccentricity_bars_the_static_method():
    with pytest.raises(InputError, match=r"Piso 1: .*b\.1"):
        design_of(ECCENTRIC.building(), method="static")


def test_second_order_amplifies_and_limits():
    soft = ShearBuilding(springs=(9e3,) * 4)
    theta = from_above([soft.level_weight] * 4) / (3 * 3.6e4)
    with_it, without = (design_of(soft.building(), second_order_limit=k) for k in (None, 0.2))
    assert with_it.drift_rules[0].ratios[:, 0] == approx(
        without.drift_rules[0].ratios[:, 0] / (1 - theta), rel=1e-4
    )
    assert check_of(with_it, "stability_x").verdict == "pass"
    softer = design_of(ShearBuilding(springs=(8e3,) * 4).building())
    assert check_of(softer, "stability_x").verdict == "fail"
    with pytest.raises(InputError, match="inestable"):
        design_of(ShearBuilding(springs=(8e2,) * 4).building())


def test_the_penalty_acts_on_member_forces_up_to_the_irregular_storey():
    plain = design_of(FRAME.building())
    weak = design_of(FRAME.building(), irregularities="a.2", irregular_storey=2)
    factors = np.where(plain.structure.model.storeys < 2, 1.3, 1)[:, None]
    assert weak.cases["Sx"].member_forces == approx(factors * plain.cases["Sx"].member_forces)
    assert weak.drift_rules[0].demands == approx(plain.drift_rules[0].demands)


def test_directions_and_combinations():
    apart, srss = (design_of(FRAME.building(), directions=rule) for rule in (None, "srss"))
    forces = (apart.cases[case].member_forces for case in ("Sx", "Sy"))
    assert srss.cases["SH"].member_forces == approx(np.hypot(*forces))
    assert apart.combinations[3].factors == approx({"D": 1.3404, "L": 1, "Sx": 1, "Sy": 0.3})
    assert srss.combinations[-1].factors == approx({"D": 0.7596, "SH": 1})


@pytest.mark.parametrize(
    ("cells", "check", "verdict"),
    [
        ({"method": "static"}, "method", "pass"),
        ({"method": "static", "irregularities": "a.3"}, "method", "fail"),
        ({"irregularities": "a.1; b.3"}, "method", "pass"),
        ({"irregularities": "b.4"}, "method", "fail"),
        ({"design_level": "ND2"}, "design_level", "fail"),
        ({"design_level": "ND2", "zone": 4}, "design_level", "pass"),
        ({"least_modes": 13}, "mode_count", "fail"),
        ({"gap_x": 5}, "separation_x", "fail"),
        ({"gap_x": 20}, "separation_x", "pass"),
    ],
)
def test_checks(cells, check, verdict):
    assert verdicts(design_of(FRAME.building(), **cells), "1234")[check] == verdict


def test_each_direction_has_its_system():
    steps = steps_of(design_of(FRAME.building(), structural_type_y="III"))
    assert (steps["r_used_x"], steps["r_used_y"]) == (6, 4.5)
    assert steps["ta_y"] == approx(0.05 * 12**0.75)
    assert steps_of(design_of(FRAME.building(), method="static", use_ta=True))[
        "static_period_x"
    ] == approx(TA)


def test_pinned_bases_lower_r():
    building = frame_building()
    columns = [replace(c, pinned=(c.storey == 0, False)) for c in building.columns]
    assert steps_of(design_of(replace(building, columns=columns), r=4))["r_used_x"] == 3


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"r": 5, "design_level": "ND2"}, "Tabla 6.4"),
        ({"form": None}, "form: falta"),
        ({"irregular_storey": 5}, "no existe"),
        ({"irregularities": None}, "irregularities"),
    ],
)
def test_refusals(cells, message):
    with pytest.raises(InputError, match=message):
        design_of(FRAME.building(), **cells)


def test_elastic_spectrum_and_live_share():
    code, values = code_and_values(CODE_2001, form=None, phi=None, vs=200, depth=60)
    assert code.elastic_spectrum(values).ordinates(np.array([2.0])) == approx(0.75 * 0.3 * 1.4)
    assert code.live_share(values, PARKING) == 0.5
    with pytest.raises(InputError, match="5 %"):
        code.elastic_spectrum(values, 0.1)


def test_the_hand_method_is_exact_where_beams_are_rigid():
    design = design_of(FRAME.building(), method="static")
    assert table_of(design, "hand_rigidity")["xr"] == approx([16.25] * 4, rel=1e-4)
    for axis in "xy":
        shears = table_of(design, f"hand_frames0_{axis}")
        assert shears["v0"] + shears["v1"] == approx(shears["model0"] + shears["model1"], rel=1e-4)


def _with_first_column(building, **changes):
    return replace(
        building, columns=[replace(building.columns[0], **changes), *building.columns[1:]]
    )


@pytest.mark.parametrize(
    ("building", "reason"),
    [
        (frame_building(walls=[((0, 0), (6, 0))]), "there are walls"),
        (frame_building(storeys=2), "three storeys"),
        (_with_first_column(frame_building(), angle=0.5), "turned"),
        (_with_first_column(frame_building(), pinned=(True, False)), "pinned"),
        (ECCENTRIC.building(), "No torsion by hand"),
    ],
)
def test_the_hand_method_says_where_it_does_not_apply(building, reason):
    assert any(isinstance(part, Text) and reason in part.en for part in design_of(building).details)


def test_a_model_unlike_its_type_is_warned_of():
    assert "type I (frames alone)" in notes_while(
        design_of, frame_building(walls=[((0, 0), (6, 0))])
    )


def test_eccentricities_on_opposite_sides_do_not_cancel_the_twist():
    """A kilogram or two decides each storey's side, and must decide nothing else."""
    plain = frame_building(4)
    weights = [PointWeight(3, (0, 5), 0.01), PointWeight(1, (18, 5), 0.05)]
    roofs = [
        design_of(one, method="static").directions[1].roof_displacement
        for one in (plain, replace(plain, point_weights=weights))
    ]
    assert roofs[1] == approx(roofs[0], rel=1e-3)


def test_a_cross_drift_is_amplified_by_the_r_of_its_own_earthquake():
    building = frame_building(walls=[((0, 5), (18, 5))])
    design = design_of(building, structural_type="IV", structural_type_y="I", r_factor=1)
    under_x, under_y = (one.response.worst_drifts[:, 0] / 3 for one in design.directions)
    assert (4.8 * under_y > 1.6 * under_x).all()
    assert design.drift_rules[0].demands[:, 0] == approx(4.8 * under_y)


def test_columns_under_a_discontinued_wall_are_not_passed_without_overstrength():
    whole = frame_building(walls=[((0, 0), (6, 0))])
    cut = replace(whole, walls=[wall for wall in whole.walls if wall.storey])
    check = check_of(design_of(cut), "overstrength")
    assert (check.verdict, check.place.en) == ("not_checked", "C1, C4")
    assert "overstrength" not in {check.id for check in design_of(whole).checks}


@pytest.mark.parametrize("method", ["static", "modal"])
def test_the_scaling_to_the_least_shear_is_reported(method):
    soft = frame_building(10, column=(0.7, 0.7))
    design = design_of(soft, method=method, form="S1", phi=0.65)
    found, least = design.directions[0], 0.3 / 6 * design.structure.weight
    assert (found.scaling.minimum, found.base_shear) == approx((least, least))
    assert found.scaling.forces == approx(least / found.scaling.unscaled)
    assert found.scaling.forces > 1


def test_own_least_gap():
    assert steps_of(design_of(FRAME.building(), least_gap=90))["separation_x"] == approx(0.9)


def test_clauses_read_in_english():
    assert check_of(design_of(FRAME.building()), "design_level").source.clause.en.endswith(
        "Table 6.2"
    )
