import pytest

from calcserver import InputError
from calcserver.base.cells import CellError
from calcserver.formats.grid import Area, address
from calcserver.host.explain import Viewed, explain

VALUE = CellError("#VALUE!")
OUT_OF_RANGE = "DYN_CORRELATION: period_1: 50 está fuera de rango"


def ask(name, formula, shown=VALUE, others=None):
    """`others` maps a place such as "S!B1" to a value, or to a value and its formula."""
    cells = {"S!A1": (shown, formula)} | {
        place: cell if type(cell) is tuple else (cell, "") for place, cell in (others or {}).items()
    }

    def look(sheet, reference):
        area = Area.parse({"period": "B1"}.get(reference, reference), sheet)
        if area is None:
            return None
        found = [cells.get(f"{sheet}!{address(*at)}", (None, "")) for at in area.positions()]
        rows = [
            [cell[0] for cell in found[i : i + area.columns]]
            for i in range(0, len(found), area.columns)
        ]
        return Viewed(sheet, area.row, area.column, rows, found[0][1])

    return explain(name, look("S", "A1"), look)


@pytest.mark.parametrize(
    "formula",
    [
        "DYN_CORRELATION(50,1)",
        "DYN_CORRELATION($B$1,1)",
        "DYN_CORRELATION(period,1)",
        "DYN_CORRELATION('Dato''s 1'!C2*2,1)",
        "@DYN_CORRELATION(50,1)",
        "[1]!DYN_CORRELATION(5E1,1)",
        "2*DYN_CORRELATION(DYN_CORRELATION(50,1),1)",
        'IF(B1>1,DYN_CORRELATION(MAX(B1:B2),1),DYN_CORRELATION(-1,"B1"))',
    ],
)
def test_why_finds_the_call_that_was_refused(formula):
    assert ask("CS_WHY", formula, others={"S!B1": 50.0, "Dato's 1!C2": 25.0}).startswith(
        OUT_OF_RANGE
    )


def test_an_error_that_was_handed_on_is_followed_to_where_it_began():
    others = {"S!B2": (VALUE, "C1+1"), "S!C1": (VALUE, "DYN_CORRELATION(50,1)"), "S!B1": 1.0}
    assert ask("CS_WHY", "DYN_CORRELATION(B1:B2,1)", others=others).startswith(
        f"S!C1: {OUT_OF_RANGE}"
    )


@pytest.mark.parametrize(
    ("formula", "shown", "reason"),
    [
        ("1/0", CellError("#DIV/0!"), "no viene de una función de calcserver"),
        ("", CellError("#N/A"), "contiene el error #N/A"),
        ("DYN_CORRELATION(1,1)", CellError("#NAME?"), "Reconectar"),
        ("DYN_CORRELATION(1,1)", CellError("#SPILL!"), "acepta estos datos"),
        ('DYN_CORRELATION(INDIRECT("B1"),1)', VALUE, "«INDIRECT»"),
        ("DYN_CORRELATION(a_constant,1)", VALUE, "«a_constant»"),
        ("DYN_CORRELATION(@B1:B2,1)", VALUE, "«B1:B2»"),
        ("A1+1", VALUE, "no viene de"),
    ],
)
def test_why_says_what_it_cannot_explain(formula, shown, reason):
    assert reason in ask("CS_WHY", formula, shown)


def test_a_sound_cell_has_no_reason():
    assert ask("CS_WHY", "DYN_CORRELATION(1,1)", 1.0) == ""


def test_notes_cover_each_call_once_and_a_refusal_that_iferror_hid():
    formula = "DYN_CORRELATION(1,1)+DYN_CORRELATION(1,2)+IFERROR(DYN_CORRELATION(50,1),0)"
    notes = ask("CS_NOTES", formula, 1.0)
    assert notes.count("CQC") == 1 and OUT_OF_RANGE in notes
    assert "no usa funciones" in ask("CS_NOTES", "1+1", 2.0)


def test_a_value_is_no_cell():
    with pytest.raises(InputError, match="referencia"):
        explain("CS_WHY", None, lambda sheet, reference: None)
