"""Published figures are from a study of the 2010 Concepción earthquake, recomputed."""

import math

import pytest

from calcserver import InputError, call

OVERSTRENGTH = {"fc_factor": 1.2, "fy_factor": 1.25, "beta1": 0.85}


@pytest.mark.parametrize(
    ("top", "bottom", "expected"),
    [
        ("6#6", "4#6", (29.6564, 43.9396, 37.0256, 54.7969)),
        ("5#6", "5#6", (36.8313, 36.8313, 45.9738, 45.9738)),
        ("6#8+2#6", "4#8+4#6", (80.6066, 91.5367, 100.54, 113.939)),
        ("3#8+3#6", "3#8+3#6", (60.6874, 60.6874, 75.6952, 75.6952)),
        ("5#8", "4#8", (51.9781, 64.5638, 64.8811, 80.4422)),
    ],
)
def test_beams_of_tables_4_22_and_4_23(top, bottom, expected):
    found = [
        call("SEC_STRENGTH", 35, 70, depths, [top, bottom], 250, 4200, field="Mn", **more)
        for more in ({}, OVERSTRENGTH)
        for depths in ([5, 65], [65, 5])
    ]
    assert found == pytest.approx(expected, rel=2e-4)


def seven_layers(depth, outer):
    return [5 + k * (depth - 10) / 6 for k in range(7)], [outer, *[10.134] * 5, outer]


@pytest.mark.parametrize(
    ("depth", "outer", "nominal", "over"),
    [
        (120, 41.169, 306.063, 378.272),
        (100, 35.469, 228.072, 281.432),
        (130, 41.169, 333.994, 413.761),
    ],
)
def test_columns_of_tables_4_26_and_4_27(depth, outer, nominal, over):
    section = (100, depth, *seven_layers(depth, outer), 250, 4200)
    assert call("SEC_STRENGTH", *section)["Mn"] == pytest.approx(nominal, rel=1e-5)
    assert call("SEC_STRENGTH", *section, **OVERSTRENGTH)["Mn"] == pytest.approx(over, rel=1e-5)


@pytest.mark.parametrize(
    ("area", "steel", "fc", "fy", "compression", "tension"),
    [
        (8800, 121.59, 250, 4200, 2354.84, 510.678),
        (8000, 86.13, 210, 4200, 1774.37, 361.746),
        (8800, 121.59, 300, 5250, 2851.34, 638.347),
        (13000, 133.01, 250, 4200, 3292.88, 558.642),
    ],
)
def test_axial_strengths_with_their_errata_corrected(area, steel, fc, fy, compression, tension):
    assert call("SEC_AXIAL", area, steel, fc, fy) == pytest.approx(
        {"Pc": compression, "Pt": tension}, rel=1e-5
    )


def test_yield_surface_of_table_4_12():
    found = call("SEC_YIELD_SURFACE", 80, 110, *seven_layers(110, 35.469), 250, 4200)
    for sense in ("pos", "neg"):
        assert found[f"M_{sense}"] == pytest.approx(250.83, rel=1e-4)
        assert found[f"Mb_{sense}"] / found[f"M_{sense}"] == pytest.approx(1.72591, rel=1e-4)
        assert found[f"Pb_{sense}"] / found["Pc"] == pytest.approx(0.393147, rel=1e-4)


@pytest.mark.parametrize(
    ("nominal", "over"), [(170, 212.5), (59, 73.75), (143, 178.75), (130, 162.5)]
)
def test_wall_tension_with_overstrength_of_tables_4_4_and_4_5(nominal, over):
    areas = [nominal / 4.2 / 2] * 2
    assert call(
        "SEC_YIELD_SURFACE", 20, 400, [20, 380], areas, 250, 4200, field="Pt", **OVERSTRENGTH
    ) == pytest.approx(over)


def test_a_flange_and_an_axial_load_by_hand():
    # The steel yields, and the block stays in the flange.
    centroid = (90 * 12 * 6 + 30 * 48 * 36) / (90 * 12 + 30 * 48)
    block = (30 * 4200 + 20000) / (0.85 * 250 * 90)
    moment = (30 * 4200 + 20000) * (centroid - block / 2) + 30 * 4200 * (55 - centroid)
    found = call("SEC_STRENGTH", 30, 60, [55], [30], 250, 4200, 20, flanges=[90, 12])
    assert found == pytest.approx({"Mn": moment / 1e5, "c": block / 0.85})


def test_si_units_and_beta1_above_280():
    block = 1500 * 420 / (0.85 * 40 * 300)
    beta1 = 1.05 - 40 / 0.0980665 / 1400
    found = call("SEC_STRENGTH", 300, 600, [540], [1500], 40, 420, units="si")
    assert found == pytest.approx({"Mn": 1500 * 420 * (540 - block / 2) / 1e6, "c": block / beta1})


def test_balanced_ratio_of_gonzalez_and_pajaro():
    assert call("SEC_BALANCED_RATIO", 250, 4200, 2.1e6) == pytest.approx(0.02580357)


def test_probable_moment_of_wall_a1_of_nunez_rodriguez_and_restrepo():
    found = call("SEC_WALL_MPR", 6.8, 28400, 562.868, 350, 4200, 521)
    assert found == pytest.approx({"Mpr": 11243.5, "x_over_L": 0.0152414}, rel=1e-5)


def test_diagram_and_utilisation_share_their_ends():
    section = (40, 40, [5, 35], [12, 12], 250, 4200)
    squash = (212.5 * (1600 - 24) + 24 * 4200) / 1000
    loads = call("SEC_DIAGRAM", *section)["P"]
    assert (min(loads), max(loads)) == pytest.approx((-100.8, squash))
    assert call("SEC_UTILISATION", *section, [squash / 2, -25.2], [0, 0]) == pytest.approx(
        [0.5, 0.25]
    )


def test_biaxial_of_a_polygon_given_clockwise_agrees_with_concreteproperties():
    outline = [[0, 0], [0, 600], [250, 600], [250, 250], [800, 250], [800, 0]]
    places = ((50, 50), (400, 50), (750, 50), (750, 200), (200, 200), (50, 550), (200, 550))
    bars = [[x, y, 490] for x, y in places]
    ratio = call("SEC_BIAXIAL", outline, bars, 25, 420, [450], [285.1], [-248], units="si", es=2e5)
    assert ratio == pytest.approx([0.5], rel=0.01)


def test_capacity_shear():
    assert call("SEC_CAPACITY_SHEAR", 42, 27, 5.75, 8.5) == pytest.approx(20.5)


@pytest.mark.parametrize(
    ("text", "area"),
    [
        ("4#8+3#6", 4 * 5.067 + 3 * 2.850),
        ("6φ22", 6 * math.pi * 1.21),
        ("2#2.5", 0.99),
        ('4Ø3/4"', 11.4),
    ],
)
def test_bar_areas(text, area):
    assert call("SEC_BARS", text) == pytest.approx(area, rel=5e-4)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"bar_depths": [5, 60]}, "fuera de la sección"),
        ({"bar_areas": [10]}, "misma cantidad"),
        ({"bar_areas": [0, 0]}, "no tiene acero"),
        ({"bar_areas": [1000, 1500]}, "mm²"),
        ({"bar_areas": ["3 bars", 4]}, "bar_areas"),
        ({"fc": 25}, "MPa"),
        ({"axial_load": 500}, "solo resiste"),
        ({"axial_load": -106}, "solo resiste"),
        ({"flanges": [20, 10]}, "flanges"),
        ({"flanges": [60, 10, 60]}, "flanges"),
        ({"circular": True}, "circular"),
    ],
)
def test_refusals(changes, said):
    section = {
        "width": 30,
        "depth": 60,
        "bar_depths": [5, 55],
        "bar_areas": [10, 15],
        "fc": 250,
        "fy": 4200,
    }
    with pytest.raises(InputError, match=said):
        call("SEC_STRENGTH", **section | changes)


@pytest.mark.parametrize(
    ("outline", "bar"),
    [
        ([[0, 0], [40, 40], [40, 0], [0, 40]], [5, 20, 3]),
        ([[0, 0], [40, 0], [0, 40]], [35, 35, 3]),
        ([[0, 0], [9, 9]], [1, 1, 3]),
    ],
)
def test_a_crossed_outline_or_a_stray_bar_is_refused(outline, bar):
    with pytest.raises(InputError, match="polígono"):
        call("SEC_BIAXIAL", outline, [bar], 250, 4200, [1], [1], [1])
