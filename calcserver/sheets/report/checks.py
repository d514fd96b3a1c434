"""The chapter of checks: the governing one of each kind worked out, and every failure listed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from calcserver.base import FAIL, NOT_CHECKED, Check, Source, Step, Text, governing, joined, say
from calcserver.sheets.filling.checks import INFORMATIVE
from calcserver.sheets.plan import CHECKS
from calcserver.sheets.report.numbers import NO_BREAK, quantity, ratio_of
from calcserver.sheets.report.passages import MOST_ROWS
from calcserver.sheets.report.substitution import sides
from calcserver.sheets.report.word.tables import Printed
from calcserver.sheets.report.word.writer import Writer

_LABELS = {column.key.removeprefix("check_"): column.label for column in CHECKS.columns}
_TITLE = Text("Verificaciones", "Checks")
_CONVENTION = Text(
    "Una verificación cumple cuando la demanda no supera el límite. En un requisito mínimo, la "
    "demanda es lo exigido y el límite es lo provisto. Aquí se desarrolla la más desfavorable de "
    "cada tipo; las {count} están en la hoja de verificaciones del libro.",
    "A check passes when the demand does not exceed the limit. For a minimum, the demand is what "
    "is required and the limit is what is provided. The worst of each kind is worked out here; "
    "all {count} are on the workbook's sheet of checks.",
)
_OVERVIEW = Text("Verificaciones que gobiernan", "Governing checks")
_WORST_OF_EACH = Text("La más desfavorable de cada tipo", "The worst of each kind")
_FAILURES = Text("Verificaciones que no cumplen", "Checks that fail")
_WORST_FAILURES = Text(
    "Las {shown} más desfavorables de {count}; todas están en el libro.",
    "The worst {shown} of {count}; all of them are in the workbook.",
)
_INFORMATIVE = Text("Verificaciones informativas", "Informative checks")
_NOT_DECIDING = Text("Se muestran, pero no deciden el resultado", "Shown, but deciding no verdict")
_WORKING = Text("Desarrollo", "Working")
_RULE, _WHERE = Text("Condición", "Rule"), Text("Donde", "Where")
_COMPARISON = Text("Comparación", "Comparison")
_GENERIC_RULE = Text("demanda ≤ límite", "demand ≤ limit")
_WORST_OF = Text("la más desfavorable de {count}", "the worst of {count}")
_FAILING = Text("; no cumplen: {count}", "; failing: {count}")


def add_checks(writer: Writer, checks: Sequence[Check]) -> None:
    made = [check for check in checks if check.verdict != NOT_CHECKED]
    if not made:
        return
    writer.heading(_TITLE)
    writer.paragraph(_CONVENTION.format(count=len(checks)), leads=True)
    if deciding := _kinds(check for check in made if not check.informative):
        writer.heading(_OVERVIEW, 2)
        add_check_table(writer, _WORST_OF_EACH, [governing(same) for same in deciding])
        _add_failures(writer, made)
        writer.heading(_WORKING, 2)
        _add_workings(writer, deciding)
    if informative := _kinds(check for check in made if check.informative):
        writer.heading(_INFORMATIVE, 2)
        add_check_table(writer, _NOT_DECIDING, [governing(same) for same in informative])
        _add_workings(writer, informative)


def _kinds(checks: Iterable[Check]) -> list[list[Check]]:
    """By title and clause, as on the summary sheet, but in the workbook's own order."""
    kinds: dict[tuple[Text, Source], list[Check]] = defaultdict(list)
    for check in checks:
        kinds[check.title, check.source].append(check)
    return list(kinds.values())


def _add_workings(writer: Writer, kinds: Sequence[Sequence[Check]]) -> None:
    for same in kinds:
        worst = governing(same)
        writer.heading(worst.title, 3)
        writer.pairs(list(_working(worst, same)))


def add_check_table(
    writer: Writer, caption: Text, checks: Sequence[Check], remark: Text | str = ""
) -> None:
    columns = [
        Printed(say(_LABELS["title"]), [say(check.title) for check in checks]),
        Printed(say(_LABELS["place"]), [say(check.place) for check in checks]),
        Printed(say(_LABELS["demand"]), [quantity(c.demand, c.dimension) for c in checks], False),
        Printed(say(_LABELS["limit"]), [quantity(c.limit, c.dimension) for c in checks], False),
        Printed(say(_LABELS["ratio"]), [ratio_of(check) for check in checks], False),
        Printed(say(_LABELS["verdict"]), [check.verdict for check in checks]),
    ]
    writer.table(caption, [column for column in columns if any(column.cells)], remark)


def _add_failures(writer: Writer, checks: Sequence[Check]) -> None:
    failed = [check for check in checks if check.verdict == FAIL and not check.informative]
    if failed:
        failed.sort(key=lambda check: -(check.ratio or 0))
        remark = _WORST_FAILURES.format(shown=MOST_ROWS, count=len(failed))
        writer.heading(_FAILURES, 2)
        add_check_table(
            writer, _FAILURES, failed[:MOST_ROWS], remark if len(failed) > MOST_ROWS else ""
        )


def _working(check: Check, same: Sequence[Check]) -> Iterator[tuple[object, object]]:
    demand, limit = sides(check)
    yield _LABELS["clause"], check.source.cited()
    if place := _place(check, same):
        yield _LABELS["place"], place
    yield _RULE, check.expression or _GENERIC_RULE
    if steps := [step for step in check.steps if step.value is not None]:
        yield _WHERE, "\n".join(map(_step_line, steps))
    yield _LABELS["demand"], str(demand)
    yield _LABELS["limit"], str(limit)
    relation = ">" if check.verdict == FAIL else "≤"
    ratio = f"{say(_LABELS['ratio']).lower()} = {ratio_of(check)}"
    yield _COMPARISON, f"{demand.value} {relation} {limit.value};{NO_BREAK} {ratio}"
    remarks = [INFORMATIVE] * check.informative
    remarks += [joined([note.level, note.text], ": ") for note in check.notes]
    if remarks:
        yield _LABELS["remark"], joined(remarks, "\n")
    yield _LABELS["verdict"], check.verdict


def _place(check: Check, same: Sequence[Check]) -> str:
    if len(same) == 1:
        return say(check.place)
    failed = sum(other.verdict == FAIL for other in same)
    among = _WORST_OF.format(count=len(same)) + (_FAILING.format(count=failed) if failed else "")
    return f"{say(check.place)} ({among})".lstrip()


def _step_line(step: Step) -> str:
    value, label = quantity(step.value, step.dimension), say(step.label)
    if not step.symbol:
        return f"{label}: {value}"
    about = [label] * (label != step.symbol) + ([say(step.source.cited())] if step.source else [])
    return f"{step.symbol} = {value}" + (f"  ({'; '.join(about)})" if about else "")
