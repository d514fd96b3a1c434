"""Tables as people save them give what the clean ones give, or a message that names the cause."""

import json
import zipfile

import openpyxl
import pytest

from calcserver.frontends.cli import main
from support.etabs_model import write_csv

MODES = [
    ["TABLE:  Modal Participating Mass Ratios"],
    ["Case", "Mode", "Period", "UX", "UY", "Sum UX", "Sum UY"],
    [None, None, "sec"],
    ["Modal", 1, 1.315, 0.0454, 0.0542, 0.0454, 0.0542],
    ["Modal", 2, 1.112, 0.5552, 0.0078, 0.6006, 0.062],
    ["Modal", 3, 0.744, 0.0003, 0.5605, 0.6009, 0.6225],
]
DRIFTS = [
    ["TABLE:  Story Drifts"],
    ["Story", "Output Case", "Case Type", "Step Type", "Direction", "Drift", "Label", "Z"],
    [None] * 7 + ["m"],
    ["Ático", "Modal", "LinModEigen", "Mode", "X", 0.35, 7, 6.5],
    ["Ático", "Sismo X", "LinRespSpec", "Max", "X", 0.0031, 7, 6.5],
    ["Ático", "U1", "Combination", "Min", "X", 0.0043, 7, 6.5],
    [1, "Sismo X", "LinRespSpec", "Max", "X", 0.0012, 9, 3.5],
]
FORCES = [
    ["TABLE:  Story Forces"],
    ["Story", "Output Case", "Location", "VX", "VY"],
    [None, None, None, "tonf", "tonf"],
    ["Ático", "Sismo X", "Bottom", 800.25, 3.5],
    [1, "Sismo X", "Bottom", 1250.5, 4.25],
]
TABLES = [MODES, DRIFTS, FORCES]
CLEAN = (1.112, 0.744, 0.0031, "ático", 1250.5)


def stacked(change=lambda table: table, gap=1):
    return [row for table in TABLES for row in (*change(table), *[[]] * gap)]


def each_cell(change, rows=slice(None)):
    def changed(table):
        table = list(table)
        table[rows] = [[cell and change(cell) for cell in row] for row in table[rows]]
        return table

    return changed


def with_commas(cell):
    return str(cell).replace(".", ",") if isinstance(cell, float) else cell


def padded(table):
    return [row + [None] * (len(table[1]) - len(row)) for row in table[1:]]


def write_xlsx(path, *sheets):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.fixture
def read(capsys):
    def figures(*arguments):
        assert main(["tables", *map(str, arguments), "--json"]) == 0, capsys.readouterr().err
        found = json.loads(capsys.readouterr().out)
        keys = "period_x", "period_y", "max_drift_ratio"
        storey, shears = found["max_drift_storey"] or "", found["base_shears"]
        return (*map(found.get, keys), storey.lower(), shears[0]["x"] if shears else None)

    return figures


@pytest.fixture
def refusal(capsys):
    def message(*arguments):
        assert main(["tables", *map(str, arguments), "--json", "--lang", "en"]) == 2
        out, err = capsys.readouterr()
        assert not out
        return " ".join(err.split())

    return message


def units_in_headers(pattern):
    def change(table):
        names, units, *rows = padded(table)
        header = [pattern.format(n, u) if u else n for n, u in zip(names, units, strict=True)]
        return [table[0], header, *rows]

    return change


FORMS = {
    "clean": stacked(),
    "no gap between tables": stacked(gap=0),
    "upper case": stacked(each_cell(lambda c: c.upper() if isinstance(c, str) else c)),
    "accents in headers": stacked(each_cell(lambda c: c.replace("o", "ó"), slice(1, 2))),
    "API field keys": stacked(each_cell(lambda c: c.replace(" ", ""), slice(1, 2))),
    "stray spaces": stacked(each_cell(lambda c: f" {c}\xa0 " if isinstance(c, str) else c)),
    "numbers as text": stacked(each_cell(str)),
    "titles above": [["Edificio Norte"], ["Revisión", 3], [], *stacked()],
    "no titles": stacked(lambda table: table[1:]),
    "quoted titles": stacked(lambda t: [[t[0][0].replace(":  ", ': "') + '"'], *t[1:]]),
    "empty rows": stacked(lambda table: [r for row in table for r in (row, [])]),
    "columns reversed": stacked(lambda t: [t[0], *(row[::-1] for row in padded(t))]),
    "added columns": stacked(
        lambda t: [t[0], *([r[0], "Nota" if r == t[1] else None, *r[1:], 7] for r in padded(t))]
    ),
    "moved right": [[None, None, *row] for row in stacked()],
    "rows from the bottom": stacked(lambda table: [*table[:3], *table[:2:-1]]),
    "a remark below": stacked(lambda table: [*table, ["Revisado por el calculista"]]),
    "units in brackets": stacked(units_in_headers("{} ({})")),
    "units after the name": stacked(units_in_headers("{} {}")),
    "an unknown table between": [
        *MODES,
        *(["TABLE:  Modal Direction Factors"], MODES[1][:5], ["Modal", 1, 1.315, 0.9, 0.1]),
        *DRIFTS,
        *FORCES,
    ],
}


@pytest.mark.parametrize("write", [write_csv, write_xlsx])
@pytest.mark.parametrize("form", FORMS)
def test_forms_of_a_table(form, write, read, tmp_path):
    assert read(write(tmp_path / "export.dat", FORMS[form])) == CLEAN


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("delimiter", [";", "\t", ","])
def test_decimal_commas_in_any_encoding(encoding, delimiter, read, tmp_path):
    rows = stacked(each_cell(with_commas))
    assert read(write_csv(tmp_path / "a.csv", rows, delimiter, encoding)) == CLEAN


def test_decimal_commas_stored_as_text(read, tmp_path):
    assert read(write_xlsx(tmp_path / "a.xlsx", stacked(each_cell(with_commas)))) == CLEAN


def test_a_sheet_or_a_file_for_each_table(read, tmp_path):
    assert read(write_xlsx(tmp_path / "a.xlsx", *TABLES)) == CLEAN
    assert read(*(write_csv(tmp_path / f"{n}.csv", t) for n, t in enumerate(TABLES))) == CLEAN


def test_tables_side_by_side(read, tmp_path):
    def line(table, row):
        cells = table[row] if row < len(table) else []
        return cells + [None] * (10 - len(cells))

    rows = [[cell for table in TABLES for cell in line(table, row)] for row in range(7)]
    assert read(write_xlsx(tmp_path / "a.xlsx", rows)) == CLEAN


def test_a_csv_that_landed_whole_in_the_first_column(read, tmp_path):
    lines = write_csv(tmp_path / "a.csv", stacked()).read_text("utf-8").splitlines()
    assert read(write_xlsx(tmp_path / "a.xlsx", [[line] for line in lines])) == CLEAN


def test_the_text_export_with_named_values(read, tmp_path):
    lines = ["File model.txt was saved on 1/2/25"]
    for title, names, _, *rows in TABLES:
        lines += ["", title[0].replace(":  ", ':  "') + '"']
        for row in rows:
            pairs = [f'{n.replace(" ", "")}="{c}"' for n, c in zip(names, row, strict=True)]
            lines += ["   " + "   ".join(pairs[:3]) + " _", "      " + "   ".join(pairs[3:])]
    path = tmp_path / "model.txt"
    path.write_text("\n".join([*lines, "END TABLE DATA"]), "utf-8")
    assert read(path, "--force-unit", "tf", "--length-unit", "m") == CLEAN
    assert read(path) == (*CLEAN[:-1], None)


def test_a_formula_is_read_by_its_saved_value(read, tmp_path):
    import xlsxwriter

    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(stacked()):
            sheet.write_row(index, 0, row)
        sheet.write_formula("C5", "=1+0.112", None, 1.112)
    assert read(tmp_path / "a.xlsx") == CLEAN


def test_a_case_is_chosen_by_name(read, refusal, tmp_path):
    path = write_csv(tmp_path / "a.csv", stacked())
    assert read(path, "--case", "u1")[2] == 0.0043
    assert '"U2" is not in the tables; allowed: Modal, Sismo X, U1' in refusal(path, "--case", "U2")


def test_the_readable_output(capsys, tmp_path):
    assert main(["tables", str(write_csv(tmp_path / "a.csv", stacked())), "--lang", "en"]) == 0
    assert "Largest drift / height: 0.0031 (Sismo X, storey Ático)" in capsys.readouterr().out


def changed(table, row, column, cell):
    rows = [list(cells) for cells in table]
    rows[row][column] = cell
    return rows


def pasted_under_spanish_settings(cell):
    if not isinstance(cell, float):
        return cell
    return str(cell) if cell < 1 else int(str(cell).replace(".", ""))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([["Presupuesto", "Total"], ["Cemento", 12.5]], "no ETABS table"),
        (MODES[:3], "has no rows"),
        (MODES[:1], "lacks its row of headers"),
        (changed(MODES, 1, 3, "Mx"), "one of the columns Mode, Period, UX, UY"),
        ([*MODES[:-1], MODES[-1][:4]], 'Sheet1!E6: the value of "UY" is missing'),
        (changed(MODES, 4, 2, "#N/A"), "Sheet1!C5: the cell holds the error #N/A"),
        (changed(MODES, 4, 2, "uno"), 'Sheet1!C5: "uno" is not a number'),
        (changed(MODES, 4, 2, "=1+1"), "Sheet1!C5"),
        (changed(MODES, 4, 2, 1112), "was the decimal mark lost?"),
        (changed(MODES, 1, 5, "UX"), '"UX" is there twice'),
        (changed(MODES, 2, 2, "m"), '"Period" must be a time'),
        (each_cell(pasted_under_spanish_settings)(MODES), "for a thousands separator"),
        ([*MODES, *changed(MODES, 4, 2, 1.2)], "already, with other values"),
        (changed(DRIFTS, 4, 5, 3100), "not a drift divided by"),
        (changed(DRIFTS, 4, 0, None), 'Sheet1!A5: the value of "Story" is missing'),
        ([MODES[1][:5], *(["M", n, 1 / n, 0.9, 0.1] for n in (1, 2, 3))], "neither fractions nor"),
        ([FORCES[1], *([n, "E", "Top", 1.5, 2.5] for n in range(201))], "limit of 200"),
    ],
)
def test_a_damaged_table_is_refused_with_its_cause(rows, message, refusal, tmp_path):
    assert message in refusal(write_xlsx(tmp_path / "a.xlsx", rows))


def test_files_that_cannot_be_read(refusal, tmp_path):
    whole = write_xlsx(tmp_path / "whole.xlsx", MODES).read_bytes()
    for content, message in [
        (b"", "empty"),
        (whole[: len(whole) // 2], "damaged"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b"%PDF-1.7", "PDF"),
        (b"Dear client,\nthe drawings are attached.\n", "no ETABS table"),
    ]:
        (tmp_path / "a.xlsx").write_bytes(content)
        assert message in refusal(tmp_path / "a.xlsx")
    assert "does not exist" in refusal(tmp_path / "absent.csv")


def test_xml_entities_are_not_resolved(refusal, tmp_path):
    source = write_xlsx(tmp_path / "a.xlsx", MODES)
    with zipfile.ZipFile(source) as clean, zipfile.ZipFile(tmp_path / "b.xlsx", "w") as copy:
        for part in clean.namelist():
            doctype = b'<!DOCTYPE a [<!ENTITY e "1.112">]>' if "sheet2" in part else b""
            copy.writestr(part, doctype + clean.read(part).replace(b">1.112<", b">&e;<"))
    assert "DOCTYPE" in refusal(tmp_path / "b.xlsx")


def test_a_text_file_longer_than_a_sheet_is_refused(tmp_path, capsys):
    path = tmp_path / "long.csv"
    path.write_bytes(b"Story,Output Case,Direction,Drift\n" + b"1,E,X,0.001\n" * 2**20)
    assert main(["tables", str(path)]) == 2
    assert "1048577 supera el límite de 1048576" in capsys.readouterr().err
