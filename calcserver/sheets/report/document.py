"""The report from cover to signature."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from calcserver.base import FAIL, Steps, Text, joined, say
from calcserver.base.version import __version__
from calcserver.sheets.calculation import Calculation
from calcserver.sheets.filling import summary
from calcserver.sheets.report.checks import add_check_table, add_checks
from calcserver.sheets.report.inputs import add_inputs
from calcserver.sheets.report.passages import add_steps
from calcserver.sheets.report.results import add_results
from calcserver.sheets.report.word import styles
from calcserver.sheets.report.word.template import fill_placeholders
from calcserver.sheets.report.word.writer import Writer, blank_document

_TITLE = Text("Memoria de cálculo", "Calculation report")
# The facts that head the report; their keys are also a template's placeholders.
_FACTS = {
    "project": Text("Proyecto", "Project"),
    "location": Text("Ubicación", "Location"),
    "client": Text("Cliente", "Client"),
    "engineer": Text("Ingeniero", "Engineer"),
    "code": Text("Base de cálculo", "Basis"),
    "date": Text("Fecha", "Date"),
    "verdict": Text("Resultado", "Verdict"),
    "file": Text("Libro", "Workbook"),
    "version": Text("Programa", "Program"),
    "fingerprint": Text("Huella de los datos", "Fingerprint"),
}
_SUMMARY = Text("Resumen", "Summary")
_ASSUMPTIONS = Text("Supuestos del ingeniero: ", "The engineer's assumptions: ")
_FAILING = Text("Lo que no cumple: el peor caso de cada tipo", "What fails: the worst of each kind")
_READ_FIRST = Text(
    "Antes de firmar, lea «{chapter}». Advertencias: {warning}. Valores sin confirmar: "
    "{unconfirmed}. Lo que no se verificó nunca cuenta como cumplido.",
    'Before signing, read "{chapter}". Warnings: {warning}. Unconfirmed values: {unconfirmed}. '
    "What was not checked never counts as a pass.",
)
_NOTATION = Text(
    "Las fuerzas van en toneladas-fuerza (tf) y los esfuerzos en kgf/cm², salvo indicación. El "
    "separador decimal es el punto. Se calcula con todas las cifras y se redondea al imprimir.",
    "Forces are in tonnes-force (tf) and stresses in kgf/cm², unless stated. The decimal mark is "
    "the point. Figures are computed in full and rounded for print.",
)
_RESERVATIONS = Text("Advertencias y alcance", "Warnings and scope")
_NONE = Text("No hay.", "None.")
_ALL_MADE = Text(
    "Ninguna de las verificaciones enumeradas quedó pendiente. Las advertencias y las notas dicen "
    "qué queda fuera del cálculo.",
    "None of the checks listed was left open. The warnings and notes say what lies outside the "
    "calculation.",
)
_SCOPE = Text(
    "Esta memoria cubre solo las verificaciones que enumera. Nada afirma sobre otros elementos, "
    "acciones o estados límite.",
    "This report covers only the checks that it lists. It says nothing of other members, actions "
    "or limit states.",
)
_SIGNING = Text("Trazabilidad y firmas", "Traceability and signatures")
_FINGERPRINT = Text(
    "La huella resume los datos escritos en el libro: cambia si cambia cualquiera de ellos, y es "
    "la misma que muestra su hoja de resumen. No cubre el contenido de los archivos que el libro "
    "nombra, ni lo que se edite después en este documento.",
    "The fingerprint sums up the inputs typed in the workbook: it changes if any of them does, and "
    "is the one on the workbook's summary sheet. It does not cover the content of files that the "
    "workbook names, nor later edits to this document.",
)
_AUTHOR, _REVIEWER = Text("Calculó", "Calculated by"), Text("Revisó", "Reviewed by")
_SIGNATURE_LINES = (
    Text("Registro profesional", "Professional licence"),
    Text("Firma y fecha", "Signature and date"),
)


def report_of(calculation: Calculation, file_name: str, template: Any = None) -> bytes:
    """A .docx in the current language. `template` comes from `open_template`, and is used up."""
    facts, book = _facts(calculation, file_name), calculation.workbook
    if template is not None:
        fill_placeholders(template, {key: say(value) for key, value in facts.items()})
    writer = Writer(blank_document() if template is None else template)
    _add_cover(writer, book.title, facts)
    writer.contents()
    _add_summary(writer, calculation)
    add_inputs(writer, book.sheets, calculation.inputs)
    add_results(writer, book.sheets, calculation.outcome.results)
    add_checks(writer, calculation.outcome.checks)
    _add_reservations(writer, calculation)
    _add_signatures(writer, facts)
    title = say(joined([_TITLE, facts["project"] or book.title], ": "))
    imprint = summary.imprint_of(book.name, calculation.fingerprint)
    return writer.finish(title, facts["engineer"], imprint)


def _job(calculation: Calculation) -> Mapping[str, Any]:
    return calculation.inputs.forms.get(summary.JOB_FORM, {})


def _facts(calculation: Calculation, file_name: str) -> dict[str, str]:
    job, outcome = _job(calculation), calculation.outcome
    is_judged = not all(check.informative for check in outcome.checks)
    return {
        "project": say(job.get("name") or ""),
        **{key: say(job.get(key) or "") for key in ("location", "client", "engineer")},
        "code": say(outcome.basis),
        "date": say(job.get("date") or date.today().isoformat()),
        "verdict": calculation.verdict if is_judged else say(summary.verdict_line(outcome.checks)),
        "file": file_name,
        "version": f"calcserver {__version__}",
        "fingerprint": calculation.fingerprint,
    }


def _add_cover(writer: Writer, subject: Text, facts: Mapping[str, str]) -> None:
    writer.title(_TITLE)
    for line in filter(None, [facts["project"], subject]):
        writer.paragraph(line, style=styles.SUBTITLE)
    writer.pairs([(label, facts[key]) for key, label in _FACTS.items() if facts[key]])


def _add_summary(writer: Writer, calculation: Calculation) -> None:
    outcome = calculation.outcome
    writer.heading(_SUMMARY, new_page=True)
    if all(check.informative for check in outcome.checks):
        writer.paragraph(summary.verdict_line(outcome.checks) + ".")
    else:
        counts = summary.counts_line(outcome.checks)
        writer.paragraph(_FACTS["verdict"], ": ", calculation.verdict, ". ", counts)
    if outcome.basis:
        writer.paragraph(_FACTS["code"], ": ", outcome.basis, ".")
    if assumptions := _job(calculation).get("remarks"):
        writer.paragraph(_ASSUMPTIONS, assumptions)
    levels = [note.level for note in calculation.notes]
    tally = {str(level): levels.count(level) for level in summary.NOTE_HEADINGS}
    writer.paragraph(_READ_FIRST.format(chapter=_RESERVATIONS, **tally))
    add_steps(writer, Steps(summary.HEADLINE, outcome.headline))
    if failed := [c for c in outcome.checks if c.verdict == FAIL and not c.informative]:
        add_check_table(writer, _FAILING, summary.worst_of_each_kind(failed))
    writer.remark(_NOTATION)


def _add_reservations(writer: Writer, calculation: Calculation) -> None:
    lists = {summary.NOT_CHECKED_HEADING: summary.not_checked_lines(calculation.outcome.checks)}
    for level, heading in summary.NOTE_HEADINGS.items():
        lists[heading] = [note.text for note in calculation.notes if note.level == level]
    writer.heading(_RESERVATIONS)
    writer.paragraph(_SCOPE)
    for heading, items in lists.items():
        writer.heading(heading, 2)
        writer.bullets(map(summary.as_sentence, items))
        if not items:
            writer.paragraph(_ALL_MADE if heading is summary.NOT_CHECKED_HEADING else _NONE)


def _add_signatures(writer: Writer, facts: Mapping[str, str]) -> None:
    writer.heading(_SIGNING)
    for key in ("version", "file", "fingerprint"):
        writer.paragraph(_FACTS[key], ": ", facts[key], leads=True)
    writer.paragraph(_FINGERPRINT, leads=True)
    for role, name in ((_AUTHOR, facts["engineer"]), (_REVIEWER, "")):
        writer.line_to_fill(role, name)
        for label in _SIGNATURE_LINES:
            writer.line_to_fill(label)
