"""`recalc` on workbooks that calcserver did not write."""

import json
import math
import zipfile

import pytest
import xlsxwriter

from calcserver import InputError
from calcserver.base.cells import CellError
from calcserver.formats.grid import Area
from calcserver.formats.xlsx import XlsxFile
from calcserver.frontends.cli import main
from calcserver.host.recalculation import recalculate_file
from calcserver.host.registry import Registry
from calcserver.sheets.recalc import syntax
from calcserver.sheets.recalc.engine import evaluate_formula
from calcserver.sheets.stored.frozen import frozen_copy
from support.workbooks import parts_of

SRSS = 'DYN_COMBINE(A1:A2,B1:B2,"SRSS")'
VALUE_ERROR = CellError("#VALUE!")
STALE = 99


class Sheet:
    """A1:A3 holds 3, 4, 12 and B1:B3 three periods; every formula is saved with a stale value."""

    def __init__(self, folder):
        self.path = folder / "mine.xlsx"
        self.book = xlsxwriter.Workbook(self.path)
        self.sheet = self.book.add_worksheet("Mi hoja")
        self.sheet.write_column("A1", [3, 4, 12])
        self.sheet.write_column("B1", [1.0, 0.5, 0.2])

    def formulas(self, **cells):
        for cell, formula in cells.items():
            self.sheet.write_formula(cell, formula, None, STALE)

    def recalculate(self, *replacements):
        """`replacements` turn the sheet's XML into what Excel would have saved."""
        self.book.close()
        parts = parts_of(self.path)
        with zipfile.ZipFile(self.path, "w") as archive:
            for part, content in parts.items():
                for old, new in replacements if part.endswith("sheet1.xml") else ():
                    assert old.encode() in content
                    content = content.replace(old.encode(), new.encode())
                archive.writestr(part, content)
        self.done = recalculate_file(self.path, registry=Registry([]))
        self.grid = XlsxFile.open(self.done.output).grid("Mi hoja")
        return self.done.as_json()

    def __getitem__(self, cells):
        values = [cell for row in self.grid.values(Area.parse(cells)) for cell in row]
        return values if ":" in cells else values[0]


@pytest.fixture
def mine(tmp_path):
    return Sheet(tmp_path)


@pytest.mark.parametrize(
    "prefix",
    ["", "[1]!", "'C:\\Usuarios\\José O''Hara\\calcserver.xlam'!", "calcserver.xlam!", "_xludf."],
)
def test_our_functions_are_found_however_excel_named_them(mine, prefix):
    mine.formulas(D1=f"2*{prefix}{SRSS}", D2="D1+1", D3='IF(D1>9,"sí",1)', D4="D1>9", D5="1/0")
    report = mine.recalculate()
    assert mine["D1:D5"] == [10, 11, "sí", True, CellError("#DIV/0!")]
    assert report["unevaluated"] == [] and report["errors"][0]["cell"] == "Mi hoja!D5"
    assert f"{prefix}DYN".encode() in parts_of(mine.done.output)["xl/worksheets/sheet1.xml"]


def test_only_cached_values_change(mine):
    mine.formulas(D1=SRSS)
    mine.sheet.write_comment("A1", "nota")
    chart = mine.book.add_chart({"type": "line"})
    chart.add_series({"values": "='Mi hoja'!$D$1:$D$2"})
    mine.sheet.insert_chart("F1", chart)
    mine.book.add_worksheet().write_formula("A1", "1+1", None, 2)
    mine.recalculate()
    before, after = parts_of(mine.path), parts_of(mine.done.output)
    changed = "xl/worksheets/sheet1.xml"
    assert [part for part in before if before[part] != after[part]] == [changed]
    body = before[changed].partition(b"\n")[2].replace(b"<v>99</v>", b"<v>5</v>")
    assert after[changed].endswith(body)


def test_shared_formulas(mine):
    mine.formulas(D1="X", D2="Y", D3="Y")
    first = '<f t="shared" ref="D1:D3" si="0">[1]!DYN_COMBINE(A$1:A1,B$1:B1,"SRSS")</f>'
    mine.recalculate(("<f>X</f>", first), ("<f>Y</f>", '<f t="shared" si="0"/>'))
    assert mine["D1:D3"] == pytest.approx([3, 5, 13])
    frozen = XlsxFile(frozen_copy(XlsxFile.open(mine.done.output), "DYN_COMBINE".__eq__))
    assert (
        frozen.grid("Mi hoja").formulas == set() and frozen.grid("Mi hoja").rows == mine.grid.rows
    )


def test_a_skipped_argument_takes_its_default(mine):
    mine.formulas(D1="DYN_COMBINE(A1:A2,B1:B2,,)", D2='DYN_COMBINE(A1:A2,B1:B2,"CQC",0.05)')
    mine.recalculate()
    assert mine["D1"] == mine["D2"] != STALE


def test_a_spill_grows_shrinks_or_is_blocked(mine):
    for cells in ("D1:D1", "E1:E5", "F1:F1"):
        mine.sheet.write_dynamic_array_formula(cells, "CS_ECHO(A1:A3)", None, STALE)
    mine.sheet.write("F2", "mío")
    mine.formulas(G1="SUM(_xlfn.ANCHORARRAY(D1))", G2="SUM(E1:E5)")
    report = mine.recalculate()
    assert mine["D1:D4"] == mine["E1:E4"] == [3, 4, 12, None] and mine["G1:G2"] == [19, 19]
    assert mine["F1:F2"] == [VALUE_ERROR, "mío"] and "#SPILL!" in report["errors"][0]["reason"]
    sheet = parts_of(mine.done.output)["xl/worksheets/sheet1.xml"]
    assert b'ref="D1:D3"' in sheet and b'ref="E1:E3"' in sheet


def test_an_array_formula_fills_exactly_its_cells(mine):
    for cells in ("D1:D2", "E1:E4"):
        mine.sheet.write_array_formula(cells, "{=CS_ECHO(A1:A3)*2}")
    mine.sheet.write_array_formula("F1:F2", "{=" + SRSS + "}")
    mine.sheet.write("D3", "mío")
    mine.recalculate()
    assert mine["D1:D3"] == [6, 8, "mío"] and mine["F1:F2"] == [5, 5]
    assert mine["E1:E4"] == [6, 8, 24, CellError("#N/A")]


def test_a_plain_formula_never_spills(mine):
    mine.book.define_name("pesos", "='Mi hoja'!$A$1:$A$3")
    mine.formulas(D1="CS_ECHO(A1:A3)", E2="pesos*B1:B3", F1="SUM(D1:E9)", G1="ABS(A1:A3)")
    report = mine.recalculate()
    assert mine["D1:F2"] == [3, None, 5, None, 2, None]
    assert [item["cell"] for item in report["unevaluated"]] == ["Mi hoja!G1"]


def test_a_refusal_is_a_real_error_with_its_reason(mine):
    mine.formulas(
        D1='DYN_COMBINE(A1:A2,B1:B2,"X")',
        D2="DYN_CORRELATION(1,1,NA())",
        D3="CS_WHY(D1)",
        D4=SRSS,
        D5='"["&[1]!CS_NOTES(D4)&"]"',
        D6="LEN(D3)",
    )
    errors = mine.recalculate()["errors"]
    assert mine["D1:D2"] == [VALUE_ERROR] * 2
    assert "rule: «X» no es válido" in errors[0]["reason"] and "#N/A" in errors[1]["reason"]
    assert "rule: «X» no es válido" in mine["D3"] and mine["D6"] == len(mine["D3"])
    assert len(mine["D5"]) > 4


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("IFERROR(MY_MACRO(A1),0)", "MY_MACRO"),
        ("[2]Hoja1!A1", "otro libro"),
        ("SUM(1,'[2]Otra hoja'!A1:A2)", "otro libro"),
        ("D1+1", "circular"),
        ("Otra[a]", "un nombre que no se conoce"),
        ("IFERROR(mi_nombre,0)", "MI_NOMBRE"),
        ("SUM(A1:A2 A2:A3)", "no admite"),
    ],
)
def test_what_cannot_be_evaluated_keeps_its_value_and_is_reported_with_its_dependents(
    mine, formula, reason
):
    mine.book.define_name("mi_nombre", "=MY_MACRO(1)")
    mine.formulas(D1=formula, D2="IFERROR(D1*2,0)", D3="SUM(D2:D2)", D4="A1+1")
    listed = mine.recalculate()["unevaluated"]
    assert [item["cell"][-2:] for item in listed] == ["D1", "D2", "D3"]
    assert reason in listed[0]["reason"] and (mine["D1"], mine["D4"]) == (STALE, 4)


def test_the_command_reports_by_cell(mine, capsys):
    mine.formulas(D1="MY_MACRO()", D2=SRSS)
    mine.book.close()
    assert main(["recalc", str(mine.path), "--json"]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["changed"] == 1 and "Mi hoja!D1" in printed.err
    assert main(["recalc", str(mine.path), "--strict"]) == 1


def test_a_workbook_with_no_formulas_is_copied(mine):
    assert mine.recalculate()["formulas"] == 0
    assert parts_of(mine.done.output) == parts_of(mine.path)


def test_a_fault_in_a_function_is_not_hidden_in_a_cell():
    def call(name, arguments):
        return [[math.hypot(*arguments[0][0], 1 / len(arguments[1]))]]

    assert evaluate_formula('MY_F(area,"x")', {"area": [[2, 2]]}, ["MY_F"], call) == [[3]]
    with pytest.raises(ZeroDivisionError):
        evaluate_formula("MY_F(area,)", {"area": [[2, 2]]}, ["MY_F"], call)


def test_text_and_sheet_names_are_never_taken_for_formula_syntax():
    formula = "IF('F(,'!A1=\"[1]!MY_F(,)\",T[[#This Row],[a]],[1]!MY_F({1,2},,IF(1,,2),))"
    expected = 'IF(\'F(,\'!A1="[1]!MY_F(,)",T[[#This Row],[a]],MY_F({1,2},"",IF(1,,2),""))'
    assert syntax.for_engine(formula, {"MY_F"}) == expected
    assert syntax.called(formula) == {"IF", "MY_F"} and not syntax.links_to_another_book(expected)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("SUMPRODUCT(ABS(A1:A3-5))", 2 + 1 + 7),
        ("SQRT(SUMPRODUCT(POWER(pesos,2)))", 13),
        ("SUMPRODUCT(--ISNUMBER(A1:A5))", 3),
        ("SUMPRODUCT(--ISBLANK(A1:A5))", 2),
        ("SUMPRODUCT(ROW(A2:A3),A2:A3)", 2 * 4 + 3 * 12),
        ('SUMPRODUCT(COUNTIF(A1:A3,">"&A1:A3))', 2 + 1),
        ("SUMPRODUCT(LARGE(A1:A3,{1,2}))", 16),
        ("SUMPRODUCT(MATCH(A2:A3,A1:A3,0))", 5),
        ("SUMPRODUCT(LEN(A1:B3))", 11),
        ("SUMPRODUCT(ROUND(A1:A2*{0.1,1.1},0))", 0 + 0 + 3 + 4),
        ("SUMPRODUCT(ABS(CS_ECHO(A1:A3)))", 19),
        ("SUM(A1:INDEX(A1:A3,MATCH(4,A1:A3,0)))", 7),
        (f"ROUND({SRSS}/3,2)", 1.67),
        ("SUM(MMULT(MINVERSE(A1:B2),A1:B2))+MDETERM(A1:B2)", 2 - 2.5),
        ("_xlfn.SINGLE(A1:A3)*2", 8),
    ],
)
def test_a_range_where_one_value_is_expected_is_taken_cell_by_cell(mine, formula, expected):
    mine.book.define_name("pesos", "='Mi hoja'!$A$1:$A$3")
    mine.formulas(D2=formula)
    assert mine.recalculate()["unevaluated"] == []
    assert mine["D2"] == pytest.approx(expected)


def test_references_to_tables(mine):
    columns = [
        {"header": "T [s]"},
        {"header": "Corte"},
        {"header": "x", "formula": "=Modos[@[Corte]]*2"},
    ]
    mine.sheet.add_table("H1:J3", {"name": "Modos", "columns": columns, "data": [[1, 3], [0.5, 4]]})
    mine.formulas(
        D1="DYN_COMBINE(Modos[Corte],modos[T '[s']],\"SRSS\")",
        D2="SUM(Modos[[Corte]:[x]])",
        D3="ROWS(Modos[#All])+COUNT(Modos)",
        D4='Modos[[#Headers],[Corte]]&"Modos[x]"',
    )
    assert mine.recalculate()["unevaluated"] == []
    assert mine["J2:J3"] == [6, 8] and mine["D1:D4"] == [5, 21, 3 + 6, "CorteModos[x]"]


def test_nothing_is_worked_out_from_a_formula_that_never_had_a_value(mine):
    mine.sheet.write_formula("D1", "MY_MACRO(A1)", None, "")
    mine.formulas(D2="D1+1", D3="2*D2", D4="A1+1")
    report = mine.recalculate()
    assert mine["D1:D4"] == [None, STALE, STALE, 4]
    assert [remark["cell"][-2:] for remark in report["unevaluated"]] == ["D1", "D2", "D3"]


def test_comparisons_and_multiples_keep_fifteen_digits(mine):
    expected = {
        'IF(A1*0.4<=1.2,"a<b","no")': "a<b",
        "AND(0.1+0.2=0.3,(A1>2)=(A2>=A1),NOT(0.3<>0.1*A1))": True,
        "1.2+1E-13>A1*0.4": True,
        "SUMPRODUCT((A1:A3*0.1=0.3)*B1:B3)": 1,
        'AND(Z9="",Z9=0,Z9<1,"a"&A1="A3")': True,
        'COUNTIF(A1:A3,">="&A2)': 2,
        "1/0>A1": CellError("#DIV/0!"),
        "FLOOR(0.3,0.05)": 0.3,
        "FLOOR(-2.5,2)": -4,
        "FLOOR(1,0)": CellError("#DIV/0!"),
        "CEILING(A1*0.1,0.1)": 0.3,
        "CEILING(2.1,-1)": CellError("#NUM!"),
        "CEILING(NA(),1)": CellError("#N/A"),
        "_xlfn.FLOOR.MATH(0.7,0.1)": 0.7,
        "_xlfn.FLOOR.MATH(-5.5,2,1)": -4,
        "_xlfn.CEILING.MATH(-5.5)": -5,
        "SUMPRODUCT(CEILING(A1:A2*0.1,0.1))": 0.7,
    }
    mine.formulas(**{f"D{row}": formula for row, formula in enumerate(expected, 1)})
    assert mine.recalculate()["unevaluated"] == []
    assert dict(zip(expected, mine[f"D1:D{len(expected)}"], strict=True)) == expected


def test_a_damaged_sheet_is_refused_though_it_has_no_formulas(mine):
    with pytest.raises(InputError, match=r"mine\.xlsx.*dañado"):
        mine.recalculate(("</sheetData>", ""))
    assert not mine.path.with_name("mine.out.xlsx").exists()
