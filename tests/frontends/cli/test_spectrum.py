import re

import numpy as np
import pytest

import calcserver
from calcserver.formats.site_spectrum import read_site_spectra
from calcserver.frontends.cli import main
from support.workbooks import Book

REDUCED = ["CL_NCH433_SA", "DS61", "3", "C", "II", "6.851"]
SITE = "[0.309,0.997,0.96,1.69,0.56,1.415]"


@pytest.fixture
def output(tmp_path):
    return tmp_path / "sa.txt"


def export(output, *words):
    assert main(["spectrum", *map(str, words), "-o", str(output)]) == 0
    return read_site_spectra(output).spectrum()


def as_etabs_reads(path, skipped):
    """After the header lines it skips those that start with "$", and stops at a blank one."""
    lines = path.read_bytes().decode("ascii").split("\r\n")[skipped:]
    rows = [line.split() for line in lines[: lines.index("")] if not line.startswith("$")]
    return {float(period): float(value) for period, value in rows}


@pytest.mark.parametrize("language", ["es", "en"])
def test_the_file_states_its_unit_its_reduction_and_the_factor_to_enter(output, language):
    """DS61, zone 3, soil C, I = 1, R0 = 11, T* = 0.5 s: 1.155 g / 6.851 at 0.4 s."""
    spectrum = export(output, *REDUCED, "--lang", language)
    text = output.read_text("ascii")
    skipped = int(re.search(r"[Ss]kip\)?: (\d+)", text)[1])

    assert as_etabs_reads(output, skipped)[0.4] == pytest.approx(0.16859, abs=5e-6)
    assert as_etabs_reads(output, 0) == as_etabs_reads(output, skipped)
    assert [line[0] for line in text.splitlines()[skipped - 1 : skipped + 1]] == ["$", "0"]
    assert re.search(r"Uni(dad|t): g\.", text)
    assert "R* = 6.851" in text
    assert re.search(r"9\.80665 .n m; 980\.665 .n cm; 9806\.65 .n mm", text)
    assert spectrum.reduced is True
    assert spectrum.at(0.4) == pytest.approx(0.16859, abs=5e-6)


@pytest.mark.parametrize(
    ("words", "reduced"),
    [
        (REDUCED[:-1], None),
        ([*REDUCED[:-1], "--elastic"], False),
        ([*REDUCED[:-1], "r_star=4"], True),
        (["VE_COVENIN2001_AD", 5, "B2", "S2", 0.9, 6], True),
        (["VE_COVENIN2001_AD", 5, "B2", "S2", 0.9, 1], None),
        (["MX_NTC2004_SPECTRUM", "IIIa", "B", 2, "field=a_design"], True),
        (["MX_NTC2004_SPECTRUM", "IIIa", "B", 2, "field=a", "r=2"], None),
        (["MX_NTC_ELASTIC", 2017, SITE, "--elastic"], False),
    ],
)
def test_a_spectrum_is_called_elastic_only_when_declared_so(output, words, reduced):
    assert export(output, *words).reduced is reduced


def test_straight_lines_between_the_points_follow_the_code(output):
    spectrum = export(output, "MX_NTC_ELASTIC", 2017, SITE, "--max-period", "6")
    between = np.linspace(0, 6, 997)
    site = [0.309, 0.997, 0.96, 1.69, 0.56, 1.415]

    assert spectrum.periods[-1] == 6
    exact = calcserver.call("MX_NTC_ELASTIC", between.tolist(), 2017, site)
    assert spectrum.at(between) == pytest.approx(exact, rel=2e-3)


def test_a_building_gives_each_direction_its_own_reduction(output, tmp_path):
    book = Book.new("chile", tmp_path)
    steps = (step for part in book.run().outcome.results["calculation"] for step in part.steps)
    r_star = next(step.value for step in steps if step.key == "r_star_y")

    design = export(output, book.path, "y")
    assert f"R* = {r_star:.3f}" in output.read_text("ascii")
    elastic = export(output, book.path, "elástico")

    assert (design.reduced, elastic.reduced) == (True, False)
    assert elastic.at(0.4) == pytest.approx(1.155, abs=5e-4)
    assert design.at(0.4) == pytest.approx(elastic.at(0.4) / r_star)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([*REDUCED, "--elastic"], "declared elastic"),
        (["CL_NCH433_RSTAR", "DS61", "C", "11"], "not a spectrum"),
        (["MX_NTC2004_SPECTRUM", "IIIa", "B", "2"], "field="),
        (["MX_NTC2004_SPECTRUM", "IIIa", "B", "2", "field=Qprime"], "a, a_design"),
        (["CL_NCH433_SA", "DS61", "4", "C", "II"], "zone"),
        (["CL_NCH433_SA", "DS61", "[3]", "C", "II"], "only the period may vary"),
        ([*REDUCED, "--max-period", "nan"], "--max-period"),
        (["book.xlsx"], "elastic, X, Y"),
        (["book.xlsx", "--elastic"], "are for a function"),
        (["book.xlsx", "x"], "does not exist"),
    ],
)
def test_what_cannot_be_exported_is_refused(output, capsys, words, message):
    assert main(["spectrum", *words, "-o", str(output), "--lang", "en"]) == 2
    assert message in capsys.readouterr().err
    assert not output.exists()
