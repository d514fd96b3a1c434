"""Applying a macro's writes to an open Excel workbook: all of them, or none."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from itertools import groupby
from typing import Any

from calcserver.base import InputError
from calcserver.formats.grid import Area, address
from calcserver.frontends.excel.reading import formula_property, formulas_in
from calcserver.frontends.excel.vba import ADD_IN
from calcserver.frontends.wording import MESSAGES
from calcserver.sheets.writes import FONT, Cell, Formula, Look, Write, Writes

_MANUAL_CALCULATION = -4135
_MANUAL_BREAK, _NO_BREAK = -4135, -4142
_ALIGNMENTS = {"left": -4131, "center": -4108, "right": -4152}
_NO_COLOUR = -1
# A range's contents, formats and merges, as one piece of XML.
_AS_XML = 11
# Excel refuses an array of formulas when one of them is longer.
_LONGEST_IN_ARRAY = 255


@contextmanager
def holding(excel: Any, **settings: Any) -> Iterator[None]:
    """Change settings of Excel inside the block only."""
    with ExitStack() as restore:
        for name, value in settings.items():
            restore.callback(setattr, excel, name, getattr(excel, name))
            setattr(excel, name, value)
        yield


@contextmanager
def undisturbed(excel: Any) -> Iterator[None]:
    """No redrawing, recalculation, events or prompts between one write and the next."""
    quiet = {"ScreenUpdating": False, "EnableEvents": False, "DisplayAlerts": False}
    with holding(excel, Calculation=_MANUAL_CALCULATION, **quiet):
        yield


def refuse_protected(sheets: Iterable[Any]) -> None:
    for sheet in sheets:
        if sheet.ProtectContents:
            raise InputError(MESSAGES["protected"].format(sheet=sheet.Name))


def apply_writes(book: Any, writes: Writes) -> None:
    refuse_protected(map(book.Worksheets, {block.clear.sheet for block in writes.blocks}))
    with undisturbed(book.Application), ExitStack() as undo:
        for block in writes.blocks:
            _Block(book.Worksheets(block.clear.sheet), block, undo).write()
        before = {name.Name.lower(): name.RefersTo for name in book.Names}
        for name, area in writes.names.items():
            book.Names.Add(name, f"={area.reference()}")
            if name.lower() in before:
                undo.callback(book.Names.Add, name, before[name.lower()])
            else:
                undo.callback(book.Names(name).Delete)
        undo.pop_all()
    book.Application.Calculate()


class _Block:
    """Before each change, `undo` is told how to take it back."""

    def __init__(self, sheet: Any, block: Write, undo: ExitStack) -> None:
        self._sheet, self._block, self._undo = sheet, block, undo

    def write(self) -> None:
        block = self._block
        self._remember_heights()
        if block.clear.rows:
            self._clear(self._sheet.Range(block.clear.address()))
            self._format([block.clear], Look())
        if block.cells:
            constants = [[_constant(cell) for cell in row] for row in block.cells]
            self._sheet.Range(block.area.address()).Value2 = constants
            self._enter_formulas()
        for look, areas in block.looks.items():
            self._format(areas, look)
        if block.merges:
            self._in_vba("CsMerge", _addresses(block.merges))
        self._set_heights()
        self._set_breaks()

    def _clear(self, cells: Any) -> None:
        self._undo.callback(self._restore, cells, cells.GetValue(_AS_XML), formulas_in(cells))
        cells.UnMerge()
        cells.ClearContents()

    def _restore(self, cells: Any, xml: str, formulas: dict[tuple[int, int], str]) -> None:
        """The XML is older than spilling formulas, so they are entered again."""
        cells.UnMerge()
        cells.ClearContents()
        cells.SetValue(_AS_XML, xml)
        if formula_property(cells) == "Formula2":
            for (row, column), formula in formulas.items():
                self._sheet.Range(address(row, column)).Formula2 = formula

    def _enter_formulas(self) -> None:
        """Each run down a column goes in one call."""
        area = self._block.area
        entry = formula_property(self._sheet.Range(area.address()))
        for column, cells in enumerate(zip(*self._block.cells, strict=True), area.column):
            for run in _runs(cells, area.row, can_spill=entry == "Formula2"):
                (row, first), count = run[0], len(run)
                target = self._sheet.Range(Area("", row, column, count).address())
                if count > 1:
                    setattr(target, entry, [[f"={formula.text}"] for _, formula in run])
                elif first.is_array and entry == "Formula":
                    target.FormulaArray = f"={first.text}"
                else:
                    setattr(target, entry, f"={first.text}")

    def _format(self, areas: Sequence[Area], look: Look) -> None:
        colours = map(_colour, (look.colour, look.fill, look.rule))
        font = FONT, look.size, look.bold
        self._in_vba(
            "CsFormat",
            _addresses(areas),
            look.number_format,
            _ALIGNMENTS[look.align],
            look.indent,
            *font,
            *colours,
        )

    def _in_vba(self, routine: str, *arguments: Any) -> Any:
        """Inside Excel it is faster, and a number format is read in English in any locale."""
        return self._sheet.Application.Run(f"{ADD_IN}!{routine}", self._sheet, *arguments)

    def _remember_heights(self) -> None:
        """Before anything is written, since a row may grow by itself to fit wrapped text."""
        if heights := self._block.heights:
            top, bottom = min(h[0] for h in heights) + 1, max(h[0] + h[1] for h in heights)
            spans = self._in_vba("CsHeights", top, bottom)
            self._undo.callback(self._in_vba, "CsSetHeights", spans)

    def _set_heights(self) -> None:
        if heights := self._block.heights:
            spans = (f"{row + 1}:{row + count}={points:.2f}" for row, count, points in heights)
            self._in_vba("CsSetHeights", " ".join(spans))

    def _set_breaks(self) -> None:
        clear = self._block.clear
        manual = self._in_vba("CsManualBreaks").split()
        old = {row for row in (int(n) - 1 for n in manual) if clear.row <= row < clear.bottom}
        for row in old.symmetric_difference(self._block.breaks):
            line = self._sheet.Rows(row + 1)
            self._undo.callback(
                setattr, line, "PageBreak", _MANUAL_BREAK if row in old else _NO_BREAK
            )
            line.PageBreak = _NO_BREAK if row in old else _MANUAL_BREAK


def _runs(
    column: Sequence[Cell], top: int, *, can_spill: bool
) -> Iterator[list[tuple[int, Formula]]]:
    """Adjacent formulas, with their rows. One that cannot go in an array stands alone."""
    formulas = [(row, cell) for row, cell in enumerate(column, top) if isinstance(cell, Formula)]

    def run_of(item: tuple[int, tuple[int, Formula]]) -> tuple[int, int | None]:
        index, (row, formula) = item
        is_alone = len(formula.text) >= _LONGEST_IN_ARRAY or (formula.is_array and not can_spill)
        return row - index, row if is_alone else None

    return ([placed for _, placed in run] for _, run in groupby(enumerate(formulas), run_of))


def _constant(cell: Cell) -> Any:
    """The apostrophe keeps "=1+1", "007" and "1/2" as text, and is not shown."""
    if isinstance(cell, str):
        return f"'{cell}" if cell else None
    return None if isinstance(cell, Formula) else cell


def _addresses(areas: Iterable[Area]) -> str:
    return " ".join(area.address() for area in areas)


def _colour(rrggbb: str) -> int:
    return int.from_bytes(bytes.fromhex(rrggbb), "little") if rrggbb else _NO_COLOUR
