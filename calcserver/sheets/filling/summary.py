"""The first page: the verdict, what governs it, and what the engineer must know before signing."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from calcserver.base import (
    FAIL,
    NOT_CHECKED,
    PASS,
    UNCONFIRMED,
    Check,
    Column,
    Note,
    Steps,
    Table,
    Text,
    governing,
    joined,
    overall_verdict,
    say,
)
from calcserver.base.provenance import REMARK, WARNING
from calcserver.base.version import __version__
from calcserver.sheets.filling.canvas import Canvas
from calcserver.sheets.filling.cells import constant
from calcserver.sheets.filling.checks import in_sheet_units
from calcserver.sheets.filling.passages import Composer
from calcserver.sheets.filling.table_body import UNIT_KEY
from calcserver.sheets.layout import Form
from calcserver.sheets.macro import Outcome
from calcserver.sheets.page import looks
from calcserver.sheets.page.geometry import HEADING_HEIGHT
from calcserver.sheets.plan import blocks_of
from calcserver.sheets.reading.book import Reading
from calcserver.sheets.writes import Formula, Look

JOB_FORM, _JOB_DETAILS = "project", ("location", "client", "engineer", "date")
_BANNER_HEIGHT = 33.0
# A word, as opposed to a symbol such as fy or q, whose case has a meaning.
_LEADING_WORD = re.compile(r"(?:[a-záéíóúñ]{3,}|el|la|se|no|en|un|si|an|in|it)(?=[ ,])")
_LEADING, _MOST_GOVERNING, _MOST_PLACES, _MOST_NOTES = 5, 8, 6, 150

_NOT_RUN = Text("Este libro aún no se ha calculado", "This workbook has not been run yet")
_HOW_TO_RUN = Text(
    "Trae un ejemplo resuelto como datos. Reemplácelos por los suyos y pulse Calcular, o guarde el "
    "libro y ejecute «calcserver run» con su nombre.",
    "It holds a worked example as its inputs. Replace them with yours and press Calculate, or "
    'save the workbook and give its name to "calcserver run".',
)
_VERDICT = Text("Resultado: {verdict}", "Verdict: {verdict}")
_NO_CHECKS = Text("Calculado, sin verificaciones", "Calculated, with no checks")
_COUNTS = Text(
    "Verificaciones: {total}. Cumplen: {passed}. No cumplen: {failed}. Sin verificar: {open}.",
    "Checks: {total}. Passed: {passed}. Failed: {failed}. Not checked: {open}.",
)
_INFORMATIVE_COUNT = Text(" Informativas, aparte: {n}.", " Informative, besides those: {n}.")
_BASIS = Text("Base de cálculo: {basis}", "Basis: {basis}")
HEADLINE = Text("Resultados principales", "Main results")
_GOVERNING = Text("Verificaciones que gobiernan", "Governing checks")
_WORST_OF_EACH = Text(
    "La más desfavorable de cada tipo{some}; todas están en la hoja de verificaciones.",
    "The worst of each kind{some}; all of them are on the sheet of checks.",
)
_SOME = Text(" ({shown} tipos de {total})", " ({shown} kinds of {total})")
NOT_CHECKED_HEADING = Text("Lo que no se verificó", "What was not checked")
_NO_REASON = Text("falta la demanda o el límite", "the demand or the limit is missing")
_AND_MORE = Text("y {n} más", "and {n} more")
NOTE_HEADINGS = {
    WARNING: Text("Advertencias", "Warnings"),
    UNCONFIRMED: Text("Valores sin confirmar en la norma", "Values not confirmed in the code"),
    REMARK: Text("Notas", "Notes"),
}
_IMPRINT = Text(
    "calcserver {version} · libro «{name}» · huella de los datos {fingerprint}",
    'calcserver {version} · workbook "{name}" · fingerprint of the inputs {fingerprint}',
)
_GOVERNING_COLUMNS = (
    Column("title", Text("Verificación", "Check"), is_text=True),
    Column("demand", Text("Demanda", "Demand")),
    Column("limit", Text("Límite", "Limit")),
    Column(UNIT_KEY, Text("Unidad", "Unit"), is_text=True),
    Column("ratio", Text("Demanda / límite", "Demand / limit"), decimals=3),
    Column("verdict", Text("Resultado", "Verdict"), is_text=True),
)


def _banner(colours: tuple[str, str]) -> Look:
    return Look(align="center", size=14, bold=True, colour=colours[0], fill=colours[1])


_NEUTRAL = _banner((looks.NAVY, "E9EEF5"))


def draw_waiting(canvas: Canvas) -> None:
    canvas.add_line(say(_NOT_RUN), _NEUTRAL, _BANNER_HEIGHT)
    canvas.add_gap()
    canvas.add_line(say(_HOW_TO_RUN), looks.PARAGRAPH)


def draw_job(canvas: Canvas, reading: Reading) -> None:
    """The name of the job and who it is for, where the workbook has a form for them."""
    values: Mapping[str, Any] = reading.inputs.forms.get(JOB_FORM, {})
    forms = (form for _, form in blocks_of(reading.sheets, Form) if form.key == JOB_FORM)
    fields = {f.key: f for form in forms for f in form.fields if values.get(f.key)}
    details = [joined([fields[k].label, values[k]], ": ") for k in _JOB_DETAILS if k in fields]
    if "name" in fields:
        canvas.add_line(constant(values["name"]), looks.HEADING, HEADING_HEIGHT)
    if details:
        canvas.add_line(constant(joined(details, "  ·  ")), looks.PARAGRAPH)
    if canvas.rows:
        canvas.add_gap()


def draw_summary(
    composer: Composer, outcome: Outcome, notes: Sequence[Note], status: Formula, imprint: Text
) -> None:
    canvas = composer.canvas
    _draw_verdict(canvas, outcome.checks)
    row = canvas.add_line(status.value, looks.HELP._replace(align="center"))
    canvas.rows[row][0] = status
    if outcome.basis:
        canvas.add_gap()
        canvas.add_line(constant(_BASIS.format(basis=outcome.basis)), looks.PARAGRAPH)
    if made := [c for c in outcome.checks if c.verdict != NOT_CHECKED and not c.informative]:
        composer.add([_governing_table(made)])
    if outcome.headline:
        canvas.add_gap()
        composer.add_steps(Steps(HEADLINE, outcome.headline), repeated=True)
    _draw_list(composer, NOT_CHECKED_HEADING, not_checked_lines(outcome.checks))
    for level, heading in NOTE_HEADINGS.items():
        _draw_list(composer, heading, [note.text for note in notes if note.level == level])
    canvas.tied.update([len(canvas.rows) - 1, len(canvas.rows)])
    canvas.add_gap()
    canvas.add_line(say(imprint), looks.HELP)


def imprint_of(name: str, fingerprint: str) -> Text:
    return _IMPRINT.format(version=__version__, name=name, fingerprint=fingerprint)


def verdict_line(checks: Sequence[Check]) -> Text:
    if all(check.informative for check in checks):
        return _NO_CHECKS
    return _VERDICT.format(verdict=overall_verdict(checks))


def counts_line(checks: Sequence[Check]) -> Text:
    counts = Counter(check.verdict for check in checks if not check.informative)
    line = _COUNTS.format(
        total=counts.total(), passed=counts[PASS], failed=counts[FAIL], open=counts[NOT_CHECKED]
    )
    others = len(checks) - counts.total()
    return line + _INFORMATIVE_COUNT.format(n=others) if others else line


def _draw_verdict(canvas: Canvas, checks: Sequence[Check]) -> None:
    line = verdict_line(checks)
    colours = looks.VERDICT_COLOURS[overall_verdict(checks)]
    canvas.add_line(say(line), _NEUTRAL if line is _NO_CHECKS else _banner(colours), _BANNER_HEIGHT)
    if checks:
        canvas.add_line(say(counts_line(checks)), looks.PARAGRAPH._replace(align="center"), 18)


def worst_of_each_kind(checks: Iterable[Check]) -> list[Check]:
    """One check for each title and clause: failures first, then by ratio."""
    kinds: dict[Any, list[Check]] = defaultdict(list)
    for check in checks:
        kinds[check.title, check.source].append(check)
    return sorted(map(governing, kinds.values()), key=lambda check: -(check.ratio or 0))


def _governing_table(checks: Sequence[Check]) -> Table:
    worst = worst_of_each_kind(checks)
    # A workbook gives its main checks first; designed members, all near 1, must not hide them.
    leading = list(dict.fromkeys((check.title, check.source) for check in checks))[:_LEADING]
    # A minimum that is met exactly, such as four bars out of four, governs nothing.
    highest = [check for check in worst if not math.isclose(check.ratio or 0, 1)][:_MOST_GOVERNING]
    shown = [
        check
        for check in worst
        if len(worst) <= _MOST_GOVERNING
        or any(check is one for one in highest)
        or check.verdict == FAIL
        or (check.title, check.source) in leading
    ]
    values = {
        "title": [_described(check, [check.place]) for check in shown],
        "demand": [in_sheet_units(check, check.demand) for check in shown],
        "limit": [in_sheet_units(check, check.limit) for check in shown],
        UNIT_KEY: [check.dimension.symbol() for check in shown],
        "ratio": [check.ratio for check in shown],
        "verdict": [check.verdict for check in shown],
    }
    some = _SOME.format(shown=len(shown), total=len(worst)) if len(shown) < len(worst) else ""
    remark = _WORST_OF_EACH.format(some=some)
    return Table("run_governing", _GOVERNING, _GOVERNING_COLUMNS, values, remark=remark)


def _described(check: Check, places: Sequence[Text | str]) -> Text:
    parts = [check.title, joined(filter(None, places), "; "), check.source.cited()]
    return joined((part for part in parts if part.es), " · ")


def not_checked_lines(checks: Iterable[Check]) -> list[Text]:
    groups: dict[Any, list[Check]] = defaultdict(list)
    for check in checks:
        if check.verdict == NOT_CHECKED:
            groups[check.title, check.source, check.reason].append(check)
    lines = []
    for same in groups.values():
        places = _first(list(dict.fromkeys(check.place for check in same)), _MOST_PLACES)
        lines.append(joined([_described(same[0], places), same[0].reason or _NO_REASON], ": "))
    return lines


def _first(items: Sequence[Text | str], most: int) -> list[Text | str]:
    more = [_AND_MORE.format(n=len(items) - most)] if len(items) > most else []
    return [*items[:most], *more]


def _draw_list(composer: Composer, heading: Text, items: Sequence[Text]) -> None:
    if items:
        composer.canvas.add_gap()
        composer.add_heading(heading)
        for item in _first(items, _MOST_NOTES):
            composer.canvas.add_line(constant(as_sentence(item)), looks.BODY)


def as_sentence(item: Text | str) -> str:
    text = say(item)
    return text[0].upper() + text[1:] if _LEADING_WORD.match(text) else text
