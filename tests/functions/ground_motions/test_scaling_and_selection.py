import json

import numpy as np
import pytest

from calcserver import InputError, call
from calcserver.host.dispatcher import dispatch
from support.shared import shared_path

G = 980.665
PERIODS = np.array([0.1, 0.5, 1.0, 2.0, 4.0])
FLAT = np.full(5, 0.8)
FALLING = 0.2 / PERIODS

CATALOGUE = [
    ["Registro", "Magnitud", "Suelo", "Profundidad", "ASI 1", "ASI 2", "Desajuste", "Sismo"],
    ["A", 7.1, "roca", 20, 400, 900, 0.30, "x"],
    ["B", 4.5, "roca", 15, 300, 300, 0.01, "x"],
    ["C", 6.0, "Roca ", None, 300, 300, 0.01, "x"],
    ["D", "6,5", "ROCA", 35, 250, 250, 0.20, "x"],
    ["E", 8.0, "arcilla", 12, 300, 300, 0.01, "x"],
    ["F", 5.0, "roca", 39, 40, 90, 0.10, "x"],
    ["G", 7.0, "roca", 40, 300, 300, 0.01, "y"],
]
FILTERS = [
    ["magnitud", ">=", 5],
    ["suelo", "=", "roca"],
    ["profundidad", "conocido", None],
    ["profundidad", "<", 40],
]


def notes(name, *args):
    return dispatch(name, args).explanation().en


def published(case):
    cases = json.loads(shared_path("cases/devices.json").read_text(encoding="utf-8"))
    return next(entry for entry in cases if entry["id"] == case)


def test_intensity_of_a_target():
    assert call("GM_TARGET_INTENSITY", PERIODS, FLAT, "ASI") == pytest.approx(0.8 * G * 0.4)
    housner = call("GM_TARGET_INTENSITY", PERIODS, FALLING, "Housner")
    assert housner == pytest.approx(0.2 * G / (2 * np.pi) * 2.4)
    in_band = call("GM_TARGET_INTENSITY", PERIODS, FALLING, "ASI", 1, 3)
    assert in_band == pytest.approx(0.2 * G * np.log(3), rel=1e-4)


@pytest.mark.parametrize(
    ("options", "factor"),
    [
        ({"method": "un período", "period": 0.7}, 2.8),
        ({"method": "ASI"}, 0.8 * 0.4 / (0.2 * np.log(5))),
        ({"method": "Housner"}, 0.8 * 3.12 / (0.2 * 2.4)),
        ({"method": "least squares", "shortest": 0.2, "longest": 1.8}, 4 * 0.6),
    ],
)
def test_scale_factors(options, factor):
    found = call("GM_SCALE_FACTOR", PERIODS, FALLING, FLAT, field="factor", **options)
    assert found == pytest.approx(factor, rel=1e-3)


def test_the_misfit_is_the_variance_of_the_log_ratio():
    found = call(
        "GM_SCALE_FACTOR", PERIODS, FALLING, FLAT, "least squares", 0.2, 1.8, field="misfit"
    )
    assert found == pytest.approx(np.log(9) ** 2 / 12, rel=0.02)


def test_a_period_outside_the_band_and_a_large_factor_are_flagged():
    said = notes("GM_SCALE_FACTOR", PERIODS, FALLING / 10, FLAT, "ASI", None, None, 1.53)
    assert "1.53 s, is outside" in said
    assert "outside 0.25 to 4" in said


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        (("least squares", 0.2, 5), "no se extrapola"),
        (("least squares",), "necesitan"),
        (("least squares", 0.2), "o ninguno"),
        (("least squares", 2, 1), "creciente"),
        (("period",), "necesita «period»"),
    ],
)
def test_scale_factor_refusals(rest, words):
    with pytest.raises(InputError, match=words):
        call("GM_SCALE_FACTOR", PERIODS, FALLING, FLAT, *rest)


def test_arias_grows_with_the_square_of_the_factor():
    assert call("GM_INTENSITY_FACTOR", 0.5, 4.5, ["Arias", "PGV"]) == pytest.approx([3, 9])


def test_period_range():
    found = call("GM_PERIOD_RANGE", [1.2, 0.9], 0.2, 2)
    assert found == pytest.approx({"shortest": 0.18, "longest": 2.4})
    assert call("GM_PERIOD_RANGE", [1.2, 0.9], 0.2, 2, 0.11, "shortest") == 0.11


def test_a_suite_is_fitted_and_then_raised_to_the_level():
    """Fitted on 0.5 to 2 s they are 0.8 and 0.8/T, whose mean at 2 s is 0.6."""
    suite = (PERIODS, np.column_stack([FLAT / 2, FALLING]), FLAT, 0.5, 2, 0.9)
    factors = call("GM_SCALE_SUITE", *suite)
    assert factors == pytest.approx([2 * 1.2, 4 * 1.2])
    scaled = call("GM_CHECK_SUITE", *suite, factors)
    assert (scaled["verdict"], scaled["period"]) == ("pass", 2)
    assert scaled["least_ratio"] == pytest.approx(0.9)
    assert call("GM_CHECK_SUITE", *suite, [2.4, 4.79], "verdict") == "fail"
    assert call("GM_CHECK_SUITE", *suite, field="ratio") == pytest.approx(0.72 / 0.25)


def test_the_corner_of_the_target_governs():
    peaked = [0.4, 0.4, 0.9, 0.4, 0.4]
    found = call("GM_CHECK_SUITE", PERIODS, FLAT, peaked, 0.3, 3.1, 1)
    assert (found["period"], found["ratio"]) == (1, pytest.approx(0.9 / 0.8))


def test_dominant_period_of_a_set():
    spectra = np.column_stack([[1, 3, 2, 1, 1], [1, 1, 2, 3, 1]])
    assert call("GM_DOMINANT_PERIOD", PERIODS, spectra) == 1.25
    with pytest.raises(InputError, match="spectra"):
        call("GM_DOMINANT_PERIOD", PERIODS, spectra[:4])


@pytest.mark.parametrize(("mean_from", "design"), [(3, 5), (4, 9)])
def test_the_mean_needs_enough_records(mean_from, design):
    found = call("GM_SUITE_STATISTIC", [2, -9, 4], mean_from)
    assert found == {"design": design, "min": 2, "mean": 5, "max": 9}


def test_counts_after_each_filter():
    assert call("GM_FILTER_COUNTS", CATALOGUE, FILTERS, "count") == [7, 6, 5, 4, 3]
    assert call("GM_FILTER_COUNTS", CATALOGUE, ["suelo", "≠", "roca"], "count") == [7, 1]


@pytest.mark.parametrize(
    ("ranking", "measure", "names", "factors"),
    [
        ("smallest factor", None, ["A", "D"], [0.5, 1.2]),
        ("nearest", None, ["D", "A"], [1.2, 0.5]),
        ("menor desajuste", None, ["F", "D"], [5, 1.2]),
        ("smallest factor", "larger", ["A", "D"], [1 / 3, 1.2]),
    ],
)
def test_rankings(ranking, measure, names, factors):
    found = call("GM_SELECT", CATALOGUE, ["asi 1", "asi 2"], 300, 2, ranking, FILTERS, measure)
    assert found == {"name": names, "factor": pytest.approx(factors)}


def test_too_many_records_of_one_event_are_flagged():
    assert 'same event, "x"' in notes("GM_SELECT", CATALOGUE, "ASI 1", 300, 6, "nearest")


@pytest.mark.parametrize(
    ("count", "filters", "words"),
    [
        (4, FILTERS, "solo hay 3"),
        (1, [["distancia", "<", 50]], "filtro 1: .*«distancia»"),
        (1, [["suelo", "<", 50]], "fila 2, Suelo"),
        (1, [["magnitud", "entre", 5]], "«entre»"),
    ],
)
def test_selection_refusals(count, filters, words):
    with pytest.raises(InputError, match=words):
        call("GM_SELECT", CATALOGUE, "ASI 1", 300, count, "nearest", filters)


def test_the_published_selection_of_eight_bins():
    """Hernández Mazariegos 2019, table 4: its records are not public, so their ASI is implied."""
    case = published("GM-02")
    bins = zip(
        case["printed"]["record_and_factor"].items(), case["inputs"]["target_ASI_cm_s"], strict=True
    )
    targets, catalogue = {}, [["name", "bin", "ASI"]]
    for (group, records), target in bins:
        targets[group] = target
        catalogue += [[name, group, target / factor] for name, factor in records]
        catalogue.append(["weak", group, target / 25])
    chosen = 0
    for group, expected in case["recomputed"]["min_median_max_of_printed_factors"].items():
        only = [["bin", "=", group]]
        factors = call("GM_SELECT", catalogue, "ASI", targets[group], 28, "factor", only)["factor"]
        assert [factors[0], np.median(factors), factors[-1]] == pytest.approx(expected)
        chosen += len(factors)
    assert chosen == published("GM-01")["recomputed"]["records"]
