"""Worked examples from outside the project. Where one was misprinted, the value is corrected."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from calcserver import call
from calcserver.base.units import KGF_M2, TF
from support.codes import designed
from support.shear_building import ShearBuilding

G_98 = 9.8 / 9.80665  # for the sources that take g = 9.8 m/s²


class TestOf96:
    """A study of three buildings in Concepción (2010): zone 3, soil III, R = 7, R0 = 11."""

    def test_wall_building(self):
        r_star = call("CL_NCH433_RSTAR_WALLS", 15, "Of96", "III", 11)
        assert r_star == approx(4.4375)
        assert call("CL_NCH433_RSTAR", 0.623, "Of96", "III", 11) == approx(5.73273, rel=1e-5)
        assert call("CL_NCH433_ALPHA", 0.623, "Of96", "III") == approx(3.01176, rel=1e-5)
        assert call("CL_NCH433_SA", 0.623, "Of96", 3, "III", "C", r_star) == approx(
            0.271483, rel=1e-5
        )

    def test_frame_buildings(self):
        found = call("CL_NCH433_RSTAR", [1.335, 1.26, 0.95], "Of96", "III", 11)
        assert found == approx([7.79861, 7.64748, 6.88732], rel=1e-5)
        assert call("CL_NCH433_ALPHA", 1.335, "Of96", "III") == approx(1.35698, rel=1e-5)
        assert call("CL_NCH433_SA", 1.335, "Of96", 3, "III", "C", found[0]) == approx(
            0.069601, rel=1e-5
        )

    def test_shear_limits_and_scale(self):
        site = ("Of96", 3, "III", "C", 7)
        limits = call("CL_NCH433_SHEAR_LIMITS", 7212.55, *site)
        assert limits == approx({"Qmin": 480.837, "Qmax": 1211.71}, rel=1e-5)
        factors = call("CL_NCH433_SCALING", 381.616, 7212.55, *site)
        assert factors == approx({"force_factor": 1.26, "displacement_factor": 1.26}, rel=1e-5)

    @pytest.mark.parametrize(
        ("area", "dead", "seismic_live", "weight"),
        [(73.44, 570, 70, 47.0016), (500.78, 506, 90, 298.465), (442.24, 506, 90, 263.575)],
    )
    def test_floor_weights_with_the_live_load_given(self, area, dead, seismic_live, weight):
        building = ShearBuilding(1, size=(area / 10, 10.0), dead=dead * KGF_M2).building()
        slabs = [replace(slab, seismic_live=seismic_live * KGF_M2) for slab in building.slabs]
        design = designed("NCh433-Of96", replace(building, slabs=slabs), soil="III")
        assert design.structure.weight / TF == approx(weight, rel=1e-5)

    def test_static_coefficient(self):
        found = call("CL_NCH433_C", 1.335, "Of96", 3, "III", 7)
        assert [found[key] for key in ("C", "Cmin", "Cmax")] == approx(
            [0.06972, 0.06667, 0.168], rel=1e-4
        )
        assert found["governs"] == "formula"


def test_fifteen_storeys_in_antofagasta():
    """J. Music, course notes of the Universidad Católica del Norte."""
    r_star = call("CL_NCH433_RSTAR", [0.552, 0.811], "DS61", "A", 11)
    limits = call("CL_NCH433_SHEAR_LIMITS", 5299, "DS61", 3, "A", "II", 7)
    assert r_star == approx([9.468619, 10.14037], rel=1e-6)
    assert limits == approx({"Qmin": 317.94, "Qmax": 667.674})
    shears = [1375 / r_star[0], 1542 / r_star[1]]
    assert call("CL_NCH433_R1", r_star, shears, limits["Qmin"]) == approx([4.324715, 4.849972])


class TestOfficeWorkbooks:
    """github.com/ppizarror/proyecto-CI5206: zone 3, soil A."""

    def test_spectrum(self):
        periods = [0, 0.02, 0.08, 0.32, 0.82, 1.82]
        r_star = call("CL_NCH433_RSTAR", [0.077, 0.044], "DS61", "A", 11)
        assert r_star == approx([4.5, 3.315789])
        elastic = 9.8 * np.array(call("CL_NCH433_SA", periods, "DS61", 3, "A", "II"))
        reduced = 9.8 * np.array(call("CL_NCH433_SA", periods, "DS61", 3, "A", "II", r_star[0]))
        assert elastic == approx([3.528, 3.80123, 6.984296, 7.076401, 2.907942, 1.309703])
        assert reduced == approx([0.784, 0.8447177, 1.552066, 1.572534, 0.6462093, 0.2910452])

    @pytest.mark.parametrize(
        ("weight", "least", "most"), [(1915.07, 114.9042, 241.2988), (11763.33, 705.7998, 1482.18)]
    )
    def test_shear_limits(self, weight, least, most):
        found = call("CL_NCH433_SHEAR_LIMITS", weight, "DS61", 3, "A", "II", 7)
        assert found == approx({"Qmin": least, "Qmax": most})

    def test_reduction_of_24_storeys(self):
        found = call("CL_NCH433_RSTAR", [1.112, 0.744], "DS61", "A", 11)
        assert found == approx([10.5787, 10.0033], rel=1e-5)

    def test_displacement_spectrum(self):
        found = G_98 * np.array(call("CL_NCH433_SDE", [0.02, 0.06, 0.3, 0.8, 1.8], 3, "A"))
        assert found == approx([0.00427939, 0.05778507, 1.930087, 6.296082, 16.78315])

    def test_displacement_factor(self):
        found = call("CL_NCH433_CD", [[0.8], [1.8]], [["A", "B", "C", "D"]])
        assert np.array(found) == approx(
            np.array([[1.1728, 1.31, 1.086, 1], [1.3898, 2.26, 1.656, 1.93]])
        )

    def test_roof_displacement_is_not_read_from_a_grid(self):
        assert G_98 * call("CL_NCH433_ROOF", 1.5 * 0.077, 3, "A", "du") == approx(0.4336592)

    def test_roof_displacement_is_not_from_the_reduced_spectrum(self):
        found = call("CL_NCH433_ROOF", [1.5 * 1.112, 1.5 * 0.744], 3, "A", "du")
        assert found == approx([19.90866, 12.21406])


def test_static_method_on_five_storeys():
    """github.com/kcortes765/taha: zone 3, soil C, concrete frames."""
    weights, heights = [1140.186, 1119.755, 1082.014, 1082.014, 954.49], [3.5, 6.5, 9.5, 12.5, 15.5]
    found = call("CL_NCH433_C", 0.408, "DS61", 3, "C", 7)
    assert (found["C"], found["Cmin"], found["governs"]) == (approx(0.147), approx(0.07), "maximum")
    assert found["Cformula"] == approx(0.1893, rel=1e-3)
    table = call("CL_NCH433_FORCES", weights, heights, found["C"] * sum(weights), 32.5)
    assert table["Ak"] == approx([0.1201173, 0.1178819, 0.1398297, 0.1822297, 0.4399413])
    assert table["F"] == approx([104.3836, 100.6054, 115.3144, 150.2806, 320.0495])
    assert table["Mt"] == approx([76.6041, 137.1154, 229.6988, 393.8806, 1040.161])
    assert (table["Q"][0], table["M"][0]) == approx((790.6335, 8954.039))


def test_correlation_of_two_modes():
    """github.com/1xmanMAX/MEMCALC_PRO_MAX."""
    assert call("DYN_CORRELATION", 0.8, 1.0) == approx(0.1656347)


class TestMistakesOfOtherPrograms:
    def test_a_decimal_comma_is_not_a_longer_period(self):
        assert call("CL_NCH433_SA", "0,4", "DS61", 3, "C", "II") == approx(1.155)

    def test_reduced_ordinate(self):
        r_star = call("CL_NCH433_RSTAR", 0.5, "DS61", "C", 11)
        assert r_star == approx(6.851, rel=1e-4)
        assert call("CL_NCH433_SA", 0.4, "DS61", 3, "C", "II", r_star) == approx(0.16859, rel=1e-4)

    def test_eccentricity_uses_the_size_across_the_action(self):
        assert call("CL_NCH433_ECCENTRICITY", 12, 12, 30, 10, ["X", "Y"]) == approx([1.0, 3.0])

    def test_a_drift_ratio_is_not_compared_with_a_length(self):
        assert call("CL_NCH433_DRIFT_RATIOS", 0.0022, 0.0022, "verdict") == "fail"
        found = call("CL_NCH433_DRIFT", 0.0022 * 245, 0.0022 * 245, 2.45)
        assert (found["ratio"], found["verdict"]) == (approx(1.1), "fail")
