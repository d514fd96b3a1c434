import json
import shutil
from statistics import fmean, median

import numpy as np
import pytest

import calcserver
from calcserver.base import Text
from calcserver.design.study.store import FILE_NAME
from calcserver.frontends.cli import main
from calcserver.frontends.cli.commands import study as command
from calcserver.sheets.motions import example_motions
from calcserver.sheets.writes import Formula
from calcserver_devices.study import stripes
from calcserver_devices.study.workbooks.example import frame_row, site_row
from support.studies import small_study
from support.workbooks import Book, refusal

NO_DEVICES = {"braced": "no", "damped": "no", "isolated": "no", "proposed": "bare"}


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    book = small_study(tmp_path_factory.mktemp("study"), "en", motions=3)
    return book, book.run()


@pytest.fixture
def book(solved, tmp_path):
    """With its twelve results already saved."""
    shutil.copy(solved[0].path.with_name(FILE_NAME), tmp_path)
    return Book(shutil.copy(solved[0].path, tmp_path))


def column(filled, key, **where):
    rows = filled.table("histories")
    return [row[key] for row in rows if all(row[k] == value for k, value in where.items())]


def line(filled, table, **where):
    (found,) = [row for row in filled.result[table] if where.items() <= row.items()]
    return found


def test_the_weight_of_a_regular_frame(solved):
    slabs = 144 * (0.56 + 0.25 * 0.25 + 0.51 + 0.25 * 0.1)
    beams, columns = 2 * 12 * 6 * 0.18 * 2.4, 9 * 1.5 * 3.2 * 0.25 * 2.4
    assert solved[1].result["cases"][0]["weight"] == pytest.approx(slabs + beams + columns)


def test_statistics_and_ratios_follow_from_the_histories(solved):
    filled = solved[1]
    bare, damped = (column(filled, "drift", version=name) for name in ("bare", "damped"))
    demands = line(filled, "demands", system="damped")
    assert [demands[key] for key in ("drift", "median_drift", "largest_drift")] == pytest.approx(
        [fmean(damped), median(damped), max(damped)]
    )
    ratios = np.divide(damped, bare)
    for statistic, expected in ("least", min(ratios)), ("mean", fmean(ratios)):
        found = line(filled, "ratios", system="damped", statistic=statistic)
        assert (found["records"], found["drift"]) == (3, pytest.approx(expected))


def test_a_building_named_by_its_workbook_gives_that_workbooks_results(book, tmp_path):
    rule, motions = {"scaling_from": 0.1, "scaling_to": 3}, example_motions(1, 2, 12)["motions"]
    devices = Book.new("devices", tmp_path, "en").set_rows("motions", motions)
    devices.set("scaling", scaling_measure="geometric mean", scaling_level=1, **rule)
    devices.set("earthquake", nch_zone=2, nch_soil="II", spectrum_factor=1.2)
    devices.set("model", rigid_zones=Formula("1/4", None))
    expected = devices.set("isolators", slab_weight=None).run().result
    book.set_rows("buildings", [{"name": "B", "file": "devices.xlsx"}]).set_rows("motions", motions)
    filled = book.set_row("sites", 0, spectrum_factor=1.2).set("study", properties="bounds").run()
    assert len(expected["versions"]) == 6
    for version in expected["versions"]:
        found = line(filled, "demands", system=version["system"], bound=version["bound"])
        assert {key: found[key] for key in version["mean"]} == pytest.approx(version["mean"])


@pytest.mark.parametrize(
    ("change", "reused"),
    [
        (lambda book: book.set_row("buildings", 0, name="Other").set("project", name="x"), 12),
        (lambda book: book.set_rows("factors", [{"factor": 0.5}]), 12),
        (lambda book: book.set("dampers", plate_hardening=0.03), 9),
        (lambda book: book.set("comparison", structure_damping=0.04), 0),
        (lambda book: book.set_row("buildings", 0, top_ratio=0.0081), 0),
    ],
    ids=["names", "another factor", "dampers", "damping", "steel"],
)
def test_only_what_an_input_decides_is_computed_again(book, change, reused):
    assert change(book).run().result["analyses"]["reused"] == reused


def test_a_record_is_known_by_its_contents_and_an_elastic_frame_scales_with_it(book, tmp_path):
    motion = {"name": "R", "source": "file", "file": "r.txt", "unit": "g", "dt": 0.02}
    book.set("comparison", **NO_DEVICES, pdelta="no").set("scaling", scaling_method="unscaled")
    book.set_rows("motions", [motion]).set_rows("factors", [{"factor": 2}])
    drifts = []
    for amplitude in (0.01, 0.03):
        np.savetxt(tmp_path / "r.txt", amplitude * np.sin(np.arange(200) / 3))
        filled = book.run()
        drifts += column(filled, "drift")
    assert np.divide(drifts, drifts[0]) == pytest.approx([1, 2, 3, 6], rel=1e-4)
    assert "single component" in filled.texts()
    finer = book.set("study", longest_step=0.002).run()
    assert finer.result["analyses"]["reused"] == 0
    assert column(finer, "drift") == pytest.approx(drifts[2:], rel=0.1)


def test_incremental_curves_end_at_collapse_and_collapses_are_never_averaged_away(book):
    book.set("comparison", **NO_DEVICES).set_row("sites", 0, spectrum_factor=3)
    filled = book.set_rows("factors", [{"factor": 20}, {"factor": 0.5}]).run()
    strongest = line(filled, "demands", factor=20)
    assert (strongest["collapses"], strongest["drift"], strongest["median_drift"]) == (
        3,
        None,
        None,
    )
    assert column(filled, "drift", factor=20) == [None] * 3
    curve = filled.outcome.results["median_curves"]
    for key in ("drift", "intensity"):
        medians = [median(column(filled, key, factor=factor)) for factor in (0.5, 1)]
        assert curve[f"{key}_bare"] == pytest.approx([0, *medians, None])
    period = filled.result["cases"][0]["period"]
    target = 3 * calcserver.call("DV_NCH2745_SA", period, "2003", 2, "II")
    assert curve["intensity_bare"][2] == pytest.approx(target, rel=0.15)


def test_a_site_may_be_any_code_or_a_table_and_one_that_fails_stops_no_other(book):
    periods = np.arange(0, 6.01, 0.02).round(2).tolist()
    ordinates = calcserver.call("CL_NCH433_SA", periods, "DS61", 2, "B", "II")
    points = [
        {"site": "T", "period": t, "ordinate": a} for t, a in zip(periods, ordinates, strict=True)
    ]
    common = {"spectrum_factor": 1, "damping_rule": "NCh2745:2003"}
    sites = [
        {"name": "Short", "source": "tabla", **common},
        {
            "name": "C",
            "source": "nch433-ds61",
            "parameters": "zone=2; soil = b; category=II",
            **common,
        },
        {"name": "T", "source": "table", **common},
    ]
    short = [point | {"site": "Short"} for point in points[:60]]
    book.set_rows("sites", sites).set_rows("site_spectra", short + points)
    filled = book.set("comparison", **NO_DEVICES).run()
    assert column(filled, "drift", site="T") == pytest.approx(
        column(filled, "drift", site="C"), rel=0.05
    )
    assert (filled.result["analyses"]["failed"], filled.result["verdict"]) == (3, "incomplete")
    (problem,) = filled.table("problems")
    assert problem["site"] == "Short"
    assert "not extrapolated" in problem["reason"]


def test_one_failed_history_is_reported_and_the_study_cannot_pass(book, monkeypatch, solved):
    histories = stripes._histories

    def one_fails(*arguments):
        for job in histories(*arguments):
            fails = (job.tag.variant.system, job.tag.motion) == ("damped", "Synthetic 2")
            yield job._replace(failure=Text("roto", "broken")) if fails else job

    monkeypatch.setattr(stripes, "_histories", one_fails)
    filled = book.run()
    assert (solved[1].result["verdict"], filled.result["verdict"]) == ("pass", "incomplete")
    assert "B, S, damped, Synthetic 2: broken" in filled.texts()
    assert line(filled, "demands", system="damped")["drift"] is None
    assert line(filled, "ratios", system="damped", statistic="mean")["records"] == 2
    assert line(filled, "demands", system="bare") == line(solved[1], "demands", system="bare")


def test_the_proposed_system_is_checked_and_the_list_of_histories_is_bounded(book):
    filled = book.set("comparison", drift_limit=0.001).set("study", listed_runs=5).run()
    check = filled.check("damped_drift_1")
    assert (check["verdict"], check["place"], check["limit"]) == ("fail", "B, S", 0.001)
    assert check["demand"] >= line(filled, "demands", system="damped")["largest_drift"]
    assert len(filled.table("histories")) == 5
    assert "lists 5 of the 12" in filled.texts()


def test_every_mistake_is_reported_at_its_cell(book, tmp_path):
    Book.new("records", tmp_path)
    frame, site = frame_row(2, 50), site_row("S", 2, "II")
    book.set_rows(
        "buildings",
        [
            frame | {"name": "a", "span_y": None},
            frame | {"name": "b", "file": "x.xlsx"},
            frame | {"name": "c", "beam": "C50x50"},
            frame | {"name": "d", "column": "C99"},
            {"name": "e", "file": "records.xlsx"},
            {"name": "f", "file": "absent.xlsx"},
        ],
    )
    chilean = {"source": "NCh433-DS61", "parameters": "zone = 2; soil = B; category = II"}
    changes = [{"source": "Eurocode"}, {"parameters": "zone = 2; rock = 1"}, {"parameters": None}]
    changes += [
        {"parameters": "zone = 2; zona = 3"},
        chilean,
        {"source": "table", "parameters": None},
    ]
    book.set_rows("sites", [site | {"name": f"s{n}"} | one for n, one in enumerate(changes)])
    book.set_rows("site_spectra", [{"site": "nowhere", "period": 1, "ordinate": 0.5}])
    message = refusal(book.set_rows("factors", [{"factor": 2}] * 2).set("study", shown_site="zz"))
    for expected in (
        *("needs every column", "names a workbook", "different names", '"C99" is not among'),
        *('it is a "records" workbook', "absent.xlsx", '"Eurocode" is not valid; allowed: '),
        *('"rock = 1" is not a parameter', "Soil (soil): the value is missing", "given twice"),
        *("choose a table of damping", "two rows or more", '"nowhere" is not', '"zz" is not'),
        "the factor 2 is repeated",
    ):
        (found,) = [text for text in message.splitlines() if expected in text]
        assert found.startswith(("- Buildings!", "- Sites!", "- Spectra!", "- Study!"))


def test_empty_lists_are_refused(book):
    message = refusal(book.set_rows("buildings", []).set_rows("sites", []))
    assert "Buildings: the list is empty" in message
    assert "Sites: the list is empty" in message


def test_the_command_tells_the_counts_and_logs_its_progress(book, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(command, "LOG_EVERY", 0)
    assert main(["study", str(book.path), "--workers", "1", "-o", str(tmp_path / "o.xlsx")]) == 0
    printed = capsys.readouterr()
    assert "Analyses: 12 (already saved: 12;" in printed.out
    assert "12 de 12" in printed.err or "12 of 12" in printed.err
    assert (tmp_path / "o.values.xlsx").exists()
    assert main(["study", str(book.path), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["analyses"]["total"] == 12


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (["--workers", "0"], "de 1 a 256"),
        (["--scheduler", " "], "falta la dirección"),
        (["--workers", "2", "--scheduler", "tcp://127.0.0.1:0"], "no se aplica"),
        ([], "no un estudio"),
    ],
)
def test_the_command_refuses(tmp_path, capsys, options, expected):
    assert main(["study", str(Book.new("records", tmp_path).path), *options]) == 2
    assert expected in capsys.readouterr().err
