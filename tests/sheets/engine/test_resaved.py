"""A workbook that LibreOffice has saved again."""

import pytest

from support.libreoffice import libreoffice
from support.workbooks import Book, assert_formulas_match_cache


@pytest.mark.libreoffice
def test_a_filled_workbook_saved_by_libreoffice_runs_again(book, clean, tmp_path):
    saved = Book(tmp_path / "saved.xlsx", book.registry)
    filled = book.run()
    with libreoffice(tmp_path) as office:
        office.open(filled.values_path)
        office.recalculate()
        assert "corresponden a los datos actuales" in office.get("Resumen", "A8")
        office.set("Pisos", "D15", 0.9)
        assert "los datos cambiaron" in office.get("Resumen", "A8")
        office.save_as(saved.path)

    again = saved.run(members=40)
    assert again.check("drift_1")["ratio"] == pytest.approx(1.5)
    assert again.table("forces") == clean.table("forces") and len(again.table("members")) == 40
    assert_formulas_match_cache(again.path)
