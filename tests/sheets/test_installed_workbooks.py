"""Every installed workbook, in both languages, as a new user would first run it."""

import pytest

from calcserver.formats.xlsx import XlsxFile
from calcserver.host.registry import installed
from calcserver.sheets.recalc.formulas import formula_sheets
from support.excel_rules import assert_opens_without_repair
from support.workbooks import Book, assert_formulas_match_cache


@pytest.mark.parametrize("language", ["es", "en"])
@pytest.mark.parametrize("name", sorted(installed().workbooks))
def test_the_example_runs_and_its_live_formulas_agree_with_its_results(name, language, tmp_path):
    book = Book.new(name, tmp_path, language)
    before = book.path.read_bytes()
    filled = book.run()

    assert book.path.read_bytes() == before
    assert filled.calculation.unlinked == []
    assert filled.result["fingerprint"] in filled.texts()
    assert assert_formulas_match_cache(filled.path) > 0
    assert_opens_without_repair(filled.path)
    ours = set(installed().functions)
    frozen = formula_sheets(XlsxFile.open(filled.values_path), ours)
    assert not any(formula.called & ours for sheet in frozen for formula in sheet.formulas)
