"""Worked examples in both unit systems, recomputed where their source errs.

Unless a test says otherwise, they come from a Mexico City study of a four-storey confined masonry
apartment building (NTCM and NTCS 2017; author not legible).
"""

import pytest

from calcserver import call
from support.masonry import assert_gives, cm, cm2, cm4, kgf_cm2, kgf_m2, tf, tf_cm

MASONRY = kgf_cm2(6.5), kgf_cm2(60), 0.55
WIRES = cm2(0.247416), cm(40), kgf_cm2(6000)
SITE = [0.309, 0.997, 0.96, 1.69, 0.56, 1.415]
WEIGHTS, FORCES = [113.22, 113.22, 113.22, 106.29], [13.71, 27.43, 41.14, 51.5]

# Direction, x, y and length in m.
EAST = [
    ("Y", 8.789, 3.525, 7.2),
    ("Y", 7.0889, 4.9, 2.15),
    ("Y", 1.7, 4.9, 2.15),
    ("X", 0.8875, 7.05, 1.775),
    ("X", 7.9389, 7.05, 1.85),
    ("X", 4.3945, 2.95, 3.039),
    *(("X", x, y, 1.019) for x in (3.1347, 5.6542) for y in (0, 5.9)),
]
WALLS = [
    *EAST,
    *((axis, -x, y, length) for axis, x, y, length in EAST),
    *(("Y", x, y, 2.15) for x, y in ((5.8389, 4.825), (2.95, 1), (-5.8389, 1.075), (-2.95, 4.9))),
    *(("Y", x, y, 3.1) for x, y in ((5.8389, 1.475), (2.95, 4.35), (-5.8389, 4.425))),
    ("Y", -2.95, 1.475, 3.1),
    ("Y", 0, 3.45, 7.2),
]
AXES, XS, YS, LENGTHS = map(list, zip(*WALLS, strict=True))


def test_moduli():
    expected = {"Em": kgf_cm2(36000), "Gm": kgf_cm2(7200)}
    assert_gives("MA_NTC_MODULI", [2017, "clay", kgf_cm2(60)], expected)
    assert_gives("MA_NTC_CONCRETE_MODULUS", [kgf_cm2(200), 2], kgf_cm2(113137))


@pytest.mark.parametrize(
    ("thicknesses", "unit_weights", "added", "load"),
    [
        ([3, 10, 1], [2, 2.4, 1.5], 75, 390),
        ([1.5, 12, 1.5], [1.5, 1.7, 2], 0, 256.5),
        ([2, 1, 7, 10, 1], [1.65, 2, 1.5, 2.4, 1.2], 60, 470),
    ],
)
def test_dead_loads(thicknesses, unit_weights, added, load):
    assert_gives("MA_DEAD_LOAD", [cm(thicknesses), tf(unit_weights), kgf_m2(added)], kgf_m2(load))


def test_level_weights():
    floor = 121.7 * 0.490 + 10 * 0.637
    roof = 131.7 * 0.543 + 57.2 * 0.3 * 0.2565 + 4 * 1.46976
    walls = 75.9 * 2.3 * 0.2565 + 8 * 0.1242
    arguments = tf([floor, floor, floor, roof]), tf([walls] * 4)
    assert_gives("MA_LEVEL_WEIGHTS", arguments, tf([111.774] * 3 + [104.679]))


def test_centre_of_mass():
    weights = [66.01378, 0.994, *(0.58995 * length for length in LENGTHS)]
    arguments = tf(weights), [0, 0, *XS], [2.62, 2.93 / 0.994, *YS]
    assert_gives("MA_CENTRE_OF_MASS", arguments, {"W": tf(109.885), "x": 0, "y": 3.06389})


def test_centre_of_rigidity_takes_y_from_the_walls_along_x():
    assert_gives("MA_EFFECTIVE_AREA", [2.3, 1.019, cm(12)], {"FAE": 0.347213, "area": cm2(424.572)})
    areas = call("MA_EFFECTIVE_AREA", 2.3, LENGTHS, 12, "area")
    sums = [sum(a for a, along in zip(areas, AXES, strict=True) if along == axis) for axis in "XY"]
    assert sums == pytest.approx([19390.2, 61440], rel=1e-5)
    centre = call("MA_CENTRE_OF_RIGIDITY", AXES, XS, YS, areas)
    assert centre == pytest.approx({"x": 0, "y": 4.78959}, abs=1e-5)


def test_static_forces():
    expected = {"F": tf([13.7143, 27.4285, 41.1428, 51.4994])}
    expected["V"] = tf([133.785, 120.071, 92.6422, 51.4994])
    arguments = WEIGHTS, [2.3, 4.6, 6.9, 9.2], 0.3
    assert_gives("MA_STATIC_FORCES", [tf(WEIGHTS), *arguments[1:]], expected)
    assert call("MA_STATIC_FORCES", *arguments, "M")[0] == pytest.approx(915.394, rel=1e-5)


def test_centres_of_shear_and_torsion():
    centres = [3.24, 3.24, 3.23, 3.22]
    assert_gives("MA_CENTRE_OF_SHEAR", [tf(FORCES), centres], [3.22923, 3.228, 3.22444, 3.22])
    assert_gives(
        "MA_CENTRE_OF_TORSION",
        [tf([133.79, 120.07, 92.64, 51.5]), tf([581.0, 506.4, 390.2, 217.3])],
        {
            "storey": [4.34263, 4.21754, 4.212, 4.21942],
            "floor": [5.43732, 4.23624, 4.20272, 4.21942],
        },
    )


def test_storey_stiffness_period_and_regularity():
    moves, stiffness = (
        cm([0.231386, 0.52825, 0.806155, 1.020667]),
        [578.19, 404.464, 333.359, 240.077],
    )
    assert_gives("MA_STOREY_STIFFNESS", [tf(FORCES), moves], tf_cm(stiffness), rel=1e-4)
    assert_gives("DYN_RAYLEIGH_PERIOD", [tf(WEIGHTS), tf(FORCES), moves], 0.293927, rel=2e-4)
    found = call("MX_NTC_STIFFNESS", stiffness, 2017)
    ratios = [ratio for ratio in found["ratios"] if ratio is not None]
    assert ratios[:2] == pytest.approx([1 - 173.726 / 578.19, 1 - 71.1046 / 404.464], rel=1e-5)
    assert found["irregular"]


def test_eccentricities():
    along_x = call("MX_NTC_ECCENTRICITY", [17.6] * 4, [0] * 4, [1] * 4)
    assert along_x["ea"] == pytest.approx([0.88, 1.17333, 1.46667, 1.76], rel=1e-5)
    along_y = call("MX_NTC_ECCENTRICITY", [8.2] * 4, [-2.19, -1.0, -0.97, -1.0], [1] * 4)
    assert along_y["e1"] == pytest.approx([-3.695, -2.04667, -2.13833, -2.32], rel=1e-5)
    assert along_y["e2"] == pytest.approx([-1.78, -0.453333, -0.286667, -0.18], rel=1e-5)


@pytest.mark.parametrize(
    ("period", "r0", "a", "q_prime", "r", "design"),
    [
        (1.2, 2, 0.997, 1.86904, 2, 0.266714),
        (2.0, 2, 0.622307, 1.79953, 2, 0.172909),
        (0.296, 2, 0.521133, 1.12962, 2.22236, 0.207587),
        (0, 2, 0.309, 1, 2.5, 0.1236),
        (1.2, 1.75, 0.997, 1.86904, 1.75, 0.304816),
    ],
)
def test_spectrum(period, r0, a, q_prime, r, design):
    found = call("MX_NTC_DESIGN", period, 2017, SITE, 2, r0, 1, "B", "irregular")
    expected = {"T": period, "a": a, "Qprime": q_prime, "R": r, "a_design": design}
    assert found == pytest.approx(expected, rel=1e-5)


def test_static_coefficient():
    arguments = WEIGHTS, [2.3, 4.6, 6.9, 9.2], 2017, SITE, 2, 2, 1, "B", "irregular"
    shears = call("MX_NTC_STATIC_FORCES", *arguments, field="V")
    assert shears[0] / sum(WEIGHTS) == pytest.approx(0.266714, rel=1e-5)


@pytest.mark.parametrize(
    ("level", "factored", "limit", "moves", "drifts"),
    [
        ("damage", False, 0.002, [1.697, 3.967, 6.143, 7.861], [5.10668, 6.83097, 6.5481, 5.16987]),
        (
            "collapse",
            True,
            0.008,
            [1.897, 4.447, 6.902, 8.849],
            [40.4143, 54.3261, 52.3022, 41.4796],
        ),
    ],
)
def test_drifts(level, factored, limit, moves, drifts):
    for below, above, drift in zip([0, *moves], moves, drifts, strict=False):
        ratio = (above - below) / 2300
        check = call("MX_NTC_DRIFT", ratio, factored, 2017, level, 2, 1.13, 2.45, 0.25, limit)
        assert (check["demand"], check["verdict"]) == (pytest.approx(drift / 1e4, rel=1e-5), "pass")


@pytest.mark.parametrize(
    ("length", "area", "inertia", "on_area", "on_inertia"),
    [
        (7.2, 9694.21, 504260000, 1.12202, 1.35101),
        (2.15, 3634.21, 20500300, 1.40861, 2.06274),
        (1.019, 2277.01, 3068110, 1.86213, 2.89967),
    ],
)
def test_wide_columns(length, area, inertia, on_area, on_inertia):
    assert_gives(
        "MA_WALL_SECTION",
        [length, cm(12), cm(15), cm(15), kgf_cm2(36000), kgf_cm2(113137)],
        {"A": cm2(area), "Av": cm2(1200 * length), "I": cm4(inertia)}
        | {"mod_A": on_area, "mod_Av": 1.2, "mod_I": on_inertia},
    )


@pytest.mark.parametrize(
    ("flanges", "area", "centroid", "inertia", "shear_area"),
    [(1, 1094.56, 30.3728, 799212, 912.134), (2, 1494.56, 24.9203, 924133, 1245.47)],
)
def test_spandrels(flanges, area, centroid, inertia, shear_area):
    parts = [("concrete", 15, 15, 72.5), ("masonry", 14, 65, 40), ("concrete", 12, 15, 7.5)]
    parts += [("concrete", 40, 10, 10)] * flanges
    assert_gives(
        "MA_COUPLING_BEAM",
        [[[material, *map(cm, sizes)] for material, *sizes in parts], 3.1427],
        {"A": cm2(area), "centroid": cm(centroid), "I": cm4(inertia), "Av": cm2(shear_area)},
    )


@pytest.mark.parametrize("edition", [2017, "2023"])
class TestWalls:
    @pytest.mark.parametrize(
        ("length", "columns", "fe", "resistance"),
        [
            (7.2, 4, 0.6, 203.8),
            (2.15, 2, 0.7, 75.0355),
            (3.039, 2, 0.7, 101.919),
            (1.019, 2, 0.6, 35.0006),
        ],
    )
    def test_axial(self, edition, length, columns, fe, resistance):
        steel = cm2(2.84 * columns), kgf_cm2(4200)
        arguments = edition, length, cm(12), kgf_cm2(60), *steel, fe
        assert_gives("MA_NTC_AXIAL", arguments, tf(resistance))

    @pytest.mark.parametrize(
        ("length", "resistance", "load", "moment"),
        [
            (7.2, 203.8, 56.62, 188.299),
            (3.1, 103.764, 52.48, 38.9217),
            (3.039, 101.919, 26.74, 51.3452),
            (1.775, 54.5962, 36.58, 10.3507),
        ],
    )
    def test_flexure(self, edition, length, resistance, load, moment):
        arguments = edition, length, cm(15), cm2(2.84), kgf_cm2(4200), tf(resistance), tf(load)
        assert_gives("MA_NTC_FLEXURE", arguments, tf(moment))

    @pytest.mark.parametrize(
        ("length", "load", "f", "k0", "eta", "plain", "most", "steel"),
        [
            (7.2, 56.623, 1.42535, 1.3, 0.836257, 44.9652, 84.0499, 15.6419),
            (2.15, 20.926, 1, 1.25814, 0.702602, 10.264, 17.6085, 3.92432),
            (1.775, 36.584, 1, 1.12254, 0.458467, 12.5284, 14.5372, 2.11409),
            (1.019, 16.422, 1, 1, 0.222447, 6.23049, 8.34561, 0.588868),
            (3.039, 26.739, 1.15198, 1.3, 0.791716, 16.026, 28.6722, 6.25053),
        ],
    )
    def test_shear(self, edition, length, load, f, k0, eta, plain, most, steel):
        arguments = edition, 2.3, length, cm(12), *MASONRY, tf(load), *WIRES
        forces = {"VmR": tf(plain), "VsR": tf(steel), "VR": tf(plain + steel)}
        assert_gives("MA_NTC_SHEAR", arguments, forces)
        steps = {"q": kgf_cm2(3.0927), "f": f, "k0": k0, "k1": 0.860829, "eta": eta}
        assert_gives("MA_NTC_SHEAR_STEPS", arguments, steps | {"VmR_max": tf(most)})

    def test_steel_beyond_the_effective_amount(self, edition):
        wires = cm2(0.396), cm(40), kgf_cm2(6000)
        assert_gives(
            "MA_NTC_SHEAR_STEPS",
            [edition, 2.3, 3.039, cm(12), *MASONRY, tf(26.739), *wires],
            {"q": kgf_cm2(4.95), "k1": 0.8515, "eta": 0.502308, "VR": tf(22.3732)},
        )


def test_mesh_and_wires_are_counted_once():
    steel = kgf_cm2(0.000511111 * 5000)
    assert_gives("MA_NTC_MESH", [2017, cm(12), cm2(0.092), cm(15), 1, kgf_cm2(5000)], steel)
    assert_gives(
        "MA_NTC_SHEAR_STEPS",
        [2017, 2.3, 3.039, cm(12), *MASONRY, tf(26.739), *WIRES],
        {"q": kgf_cm2(5.64825), "VmR": tf(16.026), "VsR": tf(6.34724), "VR": tf(22.3732)},
        mesh_steel=steel,
    )


def test_tie_columns():
    """From the unit tests of estruc_mx, whose tie constant is ten times too small in N and mm."""
    fc, fy = kgf_cm2(20 / 0.0980665), kgf_cm2(412 / 0.0980665)
    assert_gives("MA_NTC_MIN_BARS", [2023, cm(15), cm(15), fc, fy], cm2(2.18447))
    # The figure 32.3625 mm² rounds 9.80665 N to 10.
    assert_gives("MA_NTC_MIN_TIES", [2023, cm(15), cm(20), fy], cm2(0.323625 * 0.980665))


def test_interpolations():
    """From the unit tests of estruc_mx."""
    material = cm(12), kgf_cm2(5), kgf_cm2(75), 0.6, tf(10)
    assert_gives("MA_NTC_SHEAR_STEPS", [2023, 2.4, 4, *material], {"f": 1.25, "eta_s": 0.65})
    assert_gives("MA_NTC_SHEAR_STEPS", [2023, 2.5, 2, *material], {"k0": 1.15})
    assert_gives("MA_NTC_FM", [2023, "clay", kgf_cm2(125), "I"], kgf_cm2(50))
