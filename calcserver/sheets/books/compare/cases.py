"""The codes to compare: their two tables, and reading them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcserver.base import Field, Flag, InputError, Text, Words, joined
from calcserver.base.kinds import shown
from calcserver.design.code import Catalogue, SeismicCode, find_code
from calcserver.sheets.building.places import Named
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.layout import InputTable, Sheet
from calcserver.sheets.parameter_value import ParameterValue
from calcserver.sheets.plan import CODE_LABEL, FORM_VALUE
from calcserver.sheets.reading.labels import Labels
from calcserver.sheets.reading.typed import RowBuilder, unit_factor

CASE = Text("Caso", "Case")
PARAMETER = Text("Parámetro", "Parameter")
_CASES_TITLE = Text("Normas que se comparan", "Codes to compare")
_PARAMETERS_TITLE = Text("Parámetros de cada caso", "Parameters of each case")

CASES = InputTable(
    "cases",
    _CASES_TITLE,
    [
        Field("name", CASE, Words(Text("Un nombre corto y único", "A short, unique name"))),
        Field("code", CODE_LABEL, Words(Text("Una norma instalada", "An installed code"))),
        Field(
            "included",
            Text("Comparar", "Compare"),
            Flag(Text("«no» deja el caso fuera", '"no" leaves the case out')),
            True,
        ),
    ],
    widths={"name": 200, "code": 200},
)
PARAMETERS = InputTable(
    "parameters",
    _PARAMETERS_TITLE,
    [
        Field("case", CASE, Words(Text("Nombre del caso", "Name of the case"))),
        Field("parameter", PARAMETER, Words(Text("Su nombre o su clave", "Its name or its key"))),
        Field("value", FORM_VALUE, ParameterValue(Text("Su valor", "Its value")), None),
    ],
    lists={"case": "cases.name"},
    widths={"case": 160, "parameter": 300, "value": 240},
)
CASE_SHEETS = (
    Sheet(
        Text("Normas", "Codes"),
        _CASES_TITLE,
        Text(
            "Un caso por fila. Una norma puede repetirse con otro nombre y otros parámetros.",
            "One case to a row. A code may appear again, with another name and other parameters.",
        ),
        [CASES],
    ),
    Sheet(
        Text("Parámetros", "Parameters"),
        _PARAMETERS_TITLE,
        Text(
            "Un parámetro por fila, en cualquier orden. La última hoja da los de cada norma.",
            "One parameter to a row, in any order. The last sheet lists each code's.",
        ),
        [PARAMETERS],
    ),
)

_THE_CASES = Text("los casos", "the cases")
_NO_CASES = Text("no hay ningún caso que comparar", "there is no case to compare")
_UNKNOWN = Text(
    "«{name}» no es un parámetro de {code}; se admite: {known}",
    '"{name}" is not a parameter of {code}; allowed: {known}',
)
_TWICE = Text("«{label}» está repetido en «{case}»", '"{label}" appears twice in "{case}"')
_MISSING = Text(
    "a «{case}» le falta el parámetro «{label}» ({allowed})",
    '"{case}" lacks the parameter "{label}" ({allowed})',
)


class Case(NamedTuple):
    """`typed` gives the row of PARAMETERS, from 0, of each value that a formula may refer to."""

    name: str
    code: SeismicCode
    values: Row
    typed: dict[str, int]


def read_cases(inputs: Inputs, catalogue: Catalogue) -> list[Case]:
    """Those to compare. Sound only while `inputs.mistakes` stays empty."""
    mistakes, cases = inputs.mistakes, []
    rows: Named[list[int]] = Named(_THE_CASES)
    for row in inputs.tables[CASES.key]:
        with mistakes.gathering():
            rows.add(row["name"], row.place("name"), [])
    for index, row in enumerate(inputs.tables[PARAMETERS.key]):
        with mistakes.gathering():
            rows.of(row, "case").append(index)
    for row in inputs.tables[CASES.key]:
        with mistakes.gathering():
            if row["included"]:
                cases.append(_case(row, _code(row, catalogue), rows[row["name"]], inputs))
    if not cases and not mistakes.found:
        mistakes.add(_NO_CASES, CASE_SHEETS[0].name)
    return cases


def _code(row: Row, catalogue: Catalogue) -> SeismicCode:
    name = row["code"]
    try:
        return find_code(catalogue, name)
    except InputError as error:
        raise error.at(row.place("code")) from None


def _case(case: Row, code: SeismicCode, indices: Sequence[int], inputs: Inputs) -> Case:
    name, builder, typed = case["name"], RowBuilder(case.place(), inputs.mistakes), {}
    for index, field, factor in _lines(name, code, indices, inputs):
        row = inputs.tables[PARAMETERS.key][index]
        builder.read(field, row["value"], row.links["value"].cell, factor)
        if factor == 1 and field.key in builder.row().links:
            typed[field.key] = index
    for field in code.parameters():
        if field.key not in builder and field.required:
            text = _MISSING.format(case=name, label=field.label, allowed=field.kind.allowed())
            builder.refuse(field.key, case.mistake("name", text))
        elif field.key not in builder:
            builder.put(field.key, field.default)
    return Case(name, code, builder.row(), typed)


def _lines(
    case: str, code: SeismicCode, indices: Sequence[int], inputs: Inputs
) -> Iterator[tuple[int, Field, float]]:
    """Each row that gives a value, its parameter, and the factor for the unit that it states."""
    fields = {field.key: field for field in code.parameters()}
    labels, seen = Labels.of(fields.values()), set()
    for index in indices:
        row = inputs.tables[PARAMETERS.key][index]
        with inputs.mistakes.gathering():
            match = labels.match(row["parameter"])
            if match is None:
                known = joined((field.label for field in fields.values()), "; ")
                text = _UNKNOWN.format(name=shown(row["parameter"]), code=code.id, known=known)
                raise row.mistake("parameter", text)
            field = fields[match.key]
            if row["value"] is None:
                continue
            if field.key in seen:
                raise row.mistake("parameter", _TWICE.format(label=field.label, case=case))
            seen.add(field.key)
            with inputs.mistakes.gathering(row.place("parameter")):
                yield index, field, unit_factor(field, match.unit)
