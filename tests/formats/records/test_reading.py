import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcserver.base import InputError, collecting_notes, speaking
from calcserver.base.cells import CellError
from calcserver.formats.records import read_cells, read_lines_as_record, read_record, write_record
from calcserver.formats.text import lines_of
from calcserver.solver.motions.record import Record
from support import accelerograms as made
from support.accelerograms import DT, FORMATS, GALS, IN_G, TIMES, WITH_A_COUNT, saved


@pytest.fixture(autouse=True)
def in_english():
    with speaking("en"):
        yield


def read(text, unit=None, dt=None):
    lines = text.split("\n") if isinstance(text, str) else text
    return read_lines_as_record(lines, unit, dt).records()


def assert_is_the_motion(record):
    assert record.dt == DT
    assert record.in_g == pytest.approx(IN_G, abs=5.1e-5)


def commas(line):
    return re.sub(r"(?<=\d)\.(?=\d)", ",", line) if "Format" not in line else line


AS_SAVED = {
    "clean": lambda lines: lines,
    "decimal commas": lambda lines: [commas(line) for line in lines],
    "lower case": lambda lines: [line.lower() for line in lines],
    "upper case": lambda lines: [line.upper() for line in lines],
    "stray spaces": lambda lines: [f"  {line}  " for line in lines],
    "no indent": lambda lines: [line.strip() for line in lines],
    "empty rows": lambda lines: [part for line in lines for part in (line, "")],
    "title rows": lambda lines: ["Proyecto 12, edificio A", "", *lines],
}


@pytest.mark.parametrize("change", AS_SAVED)
@pytest.mark.parametrize("layout", FORMATS)
def test_every_format_as_people_save_it(layout, change):
    assert_is_the_motion(read(AS_SAVED[change](layout()))[0])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("layout", FORMATS)
def test_every_format_in_every_encoding(tmp_path, layout, encoding):
    path = saved(tmp_path, layout(), encoding=encoding, ending="\r\n")
    assert_is_the_motion(read_record(path).record("1"))


@pytest.mark.parametrize("layout", FORMATS)
def test_every_format_pasted_as_text(layout):
    assert_is_the_motion(read_cells([[line] for line in layout()]).record("1"))


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("TIEMPO;ACELERACIÓN [gal]", "{t};{a}"),
        ("a (cm/s2),time (s)", "{a},{t}"),
        ("n,t,acc_gal,vel (cm/s)", "{n},{t},{a},{a}"),
        ("t\tNS\ns\tcm/s/s", "{t}\t{a}"),
        ("# Unidades: cm/s²\n# dt = 0.02 s", "{a}"),
        ("t (s),NS (gal),EW (gal)\ns,-,-", "{t},{a},"),
        ("t;Nota;a (gal);Obs.", "{t};ok;{a};visto"),
        ("Time (s)   Acc (gal)", "  {t}   {a}"),
        (";t (ms);a (gal);;", ";{ms};{a};;"),
        ('"t","a (gal)"', '"{t}","{a}"'),
    ],
)
def test_columns_in_any_order_under_any_titles(header, row):
    rows = [
        row.format(n=n + 1, t=f"{t:.2f}", ms=20 * n, a=a)
        for n, (t, a) in enumerate(zip(TIMES, GALS, strict=True))
    ]
    [record] = read("\n".join([header, *rows]))
    assert_is_the_motion(record)


def test_fields_that_touch_are_cut_by_width():
    lines = made.renadic([124.6, 124.605, 124.61], [-0.048, -0.034, -0.02])
    assert lines[-2] == "124.600 -0.048124.605 -0.034124.610 -0.020"
    [record] = read(lines)
    assert record.dt == 0.005
    assert record.in_g == pytest.approx([-0.0048, -0.0034, -0.002])


def test_decimal_commas():
    [record] = read("0,00;0,012\n0,02;-0,034", "g")
    assert (record.dt, record.in_g.tolist()) == (0.02, pytest.approx([0.012, -0.034]))
    [alone] = read("0,012\n0,034", "g", 0.01)
    assert alone.in_g == pytest.approx([0.012, 0.034])


@pytest.mark.parametrize("dt", [0.0025, 1 / 256, 1 / 60])
def test_rounded_times_give_the_step(dt):
    [record] = read([f"{n * dt:.3f} {0.1 * (-1) ** n}" for n in range(4000)], "g")
    assert record.dt == pytest.approx(dt, rel=5e-5)


def test_a_transverse_channel_is_not_time():
    rows = [f"{a};{a / 2};{a / 4}" for a in GALS]
    assert [record.name for record in read(["L;V;T", *rows], "gal", DT)] == ["L", "V", "T"]


@pytest.mark.parametrize(
    ("text", "unit", "dt", "words"),
    [
        ("0 0.1\n0.02 0.2", None, None, "do not state their unit"),
        ("0.1\n0.2", "g", None, "do not state their time step"),
        ("0,012", "g", 0.02, "at least 2 samples"),
        ("t a(g)\n0 0.1\n0.02 0.2", "gal", None, "unit = gal was given"),
        ("0 0.1\n0.02 0.2", "g", 0.01, "dt = 0.01 was given"),
        ("0 0.1\n0.02 250", "g", None, "over 10 g"),
        ("0 0.1\n0.02 0.2\n0.04 0.1\n0.08 0.3", "g", None, "line 4: the time step is not constant"),
        ("0 0.1\n0.02 0.2\n0.02 0.1\n0.04 0.3", "g", None, "line 3: the time step is not constant"),
        ("0.1\nnan\n0.2", "g", 0.01, 'line 2: "nan" is not a number'),
        ("NaN\n0.1\n0.2", "g", 0.01, 'line 1: "NaN" is not a number'),
        ("0 x\n0.02 0.1\n0.04 0.2", "g", None, "line 1"),
        ("t,a\nn/a,0.1\n0.02,0.1\n0.04,0.2", "g", None, "line 2"),
        ("t,a\nca. 0,0.1\n0.02,0.1\n0.04,0.2", "g", None, "line 2"),
        ("0.1\n0.2\n#N/A", "g", 0.01, "line 3"),
        ("0;0,1\n0,02;\n0,04;0,2", "g", None, "line 2: there are 1 values"),
        ("0,1\n0.25\n0,3\n0,2", "g", 0.01, "line 2: .* decimal mark"),
        (".1 -.2 .3 .1 .2\n-.1 .2 .3 .1 .2", "g", 0.01, "written across the lines"),
        ("30\n" + "1.5\n-2.5\n" * 15, "gal", 0.01, "number of samples"),
        ("Periodo\tSa\n0\t0.4\n0.1\t0.9", "g", None, "spectrum"),
        ("t (s);v (cm/s)\n0;1,5\n0,1;2", None, None, "no column of accelerations"),
        ("Estimado cliente:\nadjunto el plano.", "g", 0.01, "not a known accelerogram"),
        ("NPTS= 2000001, DT= .01\n0.1", "g", None, "limit of 2000000"),
        ("VELOCITY TIME SERIES IN UNITS OF CM/S\nNPTS= 2, DT= .01\n1 2", None, None, "velocities"),
        ("NPTS= 2, DT= .000\n0.1 0.2", "g", None, "dt: 0 is out of range"),
        ("0.1 " * 3000, "g", 0.01, "Characters in a line"),
    ],
)
def test_refusals(text, unit, dt, words):
    with pytest.raises(InputError, match=words):
        read(text, unit, dt)


def test_too_many_samples_are_refused():
    with pytest.raises(InputError, match="limit of 2000000"):
        read(["0.1"] * 2_000_001, "g", 0.01)


def test_doubts_are_warnings():
    lines = made.renadic()
    lines[3] += "     MAX  = -0.900 G, AT  45.025 SEC"
    with collecting_notes() as notes:
        read(lines)
        read("0.1\n\n3.5\n0.2", "g", 0.01)
    said = " ".join(note.text.en for note in notes)
    assert all(words in said for words in ("peak of 0.9 g", "3.5 g is unusual", "empty rows"))


def test_channels_go_by_name_or_number():
    recording = read_lines_as_record(made.asa())
    assert (recording.record(" n00e").name, recording.record("2").name) == ("N00E", "V")
    for wanted in (None, "EW"):
        with pytest.raises(InputError, match="1 = N00E, 2 = V"):
            recording.record(wanted)


def test_a_range_may_hold_records_of_different_lengths_and_text_numbers():
    rows = [
        ["Dos sismos", None, None, None, None],
        ["t", "A (g)", None, "t", "B (m/s²)"],
        [0, "0,1", None, 0.0, 1.5],
        [0.02, "-0,25", None, 0.01, -2],
        [0.04, "1,250", None, None, None],
    ]
    first, second = read_cells(rows).records()
    assert (first.dt, first.in_g.tolist()) == (0.02, pytest.approx([0.1, -0.25, 1.25]))
    assert (second.name, second.dt, second.acceleration.tolist()) == ("B", 0.01, [1.5, -2])


@pytest.mark.parametrize("bad", [None, "x", True, CellError("#N/A"), float("nan")])
def test_a_bad_cell_in_a_range_is_named(bad):
    with pytest.raises(InputError, match="row 2, column 2"):
        read_cells([[0, 0.1], [0.02, bad], [0.04, 0.2]], "g")


@pytest.mark.parametrize("layout", [f for f in WITH_A_COUNT if f is not made.csn])
def test_a_file_cut_anywhere_is_refused_or_whole(layout):
    text = "\n".join(layout())
    whole = read(text)
    for length in range(len(text) // 2, len(text), 1 if layout is made.peer else 7):
        try:
            records = read(text[:length])
        except InputError:
            continue
        assert np.array_equal(records[-1].acceleration, whole[-1].acceleration)


EDITS = st.lists(
    st.tuples(
        st.floats(0, 1),
        st.integers(0, 90),
        st.one_of(
            st.binary(max_size=3),
            st.text('0123456789.,;-+eE \t\n/"#', max_size=12).map(str.encode),
            st.sampled_from([b"nan", b"1e999", b"9" * 400, b"\n/&\n", b"\xff\xfe"]),
        ),
    ),
    min_size=1,
    max_size=4,
)


@pytest.mark.parametrize("layout", FORMATS)
@settings(max_examples=100)
@given(edits=EDITS)
def test_mutations_give_a_sound_record_or_a_message(layout, edits):
    data = "\n".join(layout()).encode()
    for where, removed, inserted in edits:
        at = int(where * len(data))
        data = data[:at] + inserted + data[at + removed // 3 * (removed % 2) :]
    try:
        records = read(lines_of(data))
    except InputError as error:
        assert error.text.es != error.text.en
        return
    assert records
    for record in records:
        assert record.points >= 2
        assert 0 < record.dt <= 0.5
        assert record.pga <= 10


@pytest.mark.parametrize("unit", ["g", "cm/s²", "g/10", "m/s2"])
def test_written_columns_read_back(tmp_path, unit):
    records = [Record("90 DEG", DT, GALS / 100), Record("=T", DT, GALS[:30] / 200)]
    write_record(tmp_path / "out.txt", records, unit)
    first, second = read_record(tmp_path / "out.txt").records()
    assert_is_the_motion(first)
    assert (first.name, second.name) == ("90 DEG", "T")
    assert second.acceleration == pytest.approx([*GALS[:30] / 200, *[0] * 13])


def test_an_output_that_cannot_be_written_loses_nothing(tmp_path):
    record, kept = Record("X", DT, GALS / 100), saved(tmp_path, ["kept"])
    kept.chmod(0o444)
    for path in (kept, tmp_path / "absent" / "out.txt", tmp_path):
        with pytest.raises(InputError, match=r"read-only|folder"):
            write_record(path, [record])
    assert [path.read_text(encoding="utf-8") for path in tmp_path.iterdir()] == ["kept\n"]
