"""Reading inputs that go one to a row: a form, or a seismic code and its parameters."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from calcserver.base import Choice, Field, InputError, Mistakes, Text, joined, note, warn
from calcserver.base.cells import is_blank
from calcserver.base.kinds import shown
from calcserver.design.code import Catalogue, SeismicCode
from calcserver.formats.grid import Area, place
from calcserver.sheets.inputs import ChosenCode, Row
from calcserver.sheets.layout import CodeForm, Form
from calcserver.sheets.plan import CODE_LABEL, FORM_LABEL, FORM_VALUE
from calcserver.sheets.reading.labels import Labels
from calcserver.sheets.reading.locating import FORM_HEADERS, Found
from calcserver.sheets.reading.typed import NOT_RECOGNISED, TAKEN_AS_BLANK, RowBuilder, unit_factor

_NO_COLUMNS = Text(
    "faltan los encabezados «{label}» y «{value}»", 'the headers "{label}" and "{value}" are needed'
).format(label=FORM_LABEL, value=FORM_VALUE)
_NO_ROW = Text("falta la fila «{label}»", 'the row "{label}" is missing')
_ADD_IT = Text(
    "; agréguela con ese nombre y su valor ({allowed})",
    "; add it with that name and its value ({allowed})",
)
_TWICE = Text("«{label}» está repetido", '"{label}" appears twice')
_OTHER_CODE = Text("«{label}» no se usa aquí con {code}", '"{label}" is not used here with {code}')
_UNKNOWN_PARAMETER = Text(
    "«{label}» no es un parámetro de {code}; se admite: {known}",
    '"{label}" is not a parameter of {code}; allowed: {known}',
)
_NO_LABEL = Text("el valor no tiene nombre de parámetro", "the value has no parameter name")


class _Line(NamedTuple):
    label: Any
    value: Any
    unit: Any
    at: Area

    def place(self) -> str:
        return place(*self.at[:3])


def code_field(catalogue: Catalogue) -> Field:
    help = Text("Norma sísmica y edición", "Seismic code and edition")
    return Field("code", CODE_LABEL, Choice(help, catalogue.seismic_codes))


class FormReader:
    """The rows under a form's header. `columns` are those that hold labels, values and units."""

    def __init__(self, found: Found, mistakes: Mistakes) -> None:
        self.mistakes = mistakes
        headers = FORM_HEADERS.in_row(found.grid.rows[found.header])
        index = {match.key: column for column, match in reversed(headers.items())}
        self.where = place(found.sheet, found.header, min(headers))
        if not {"label", "value"} <= set(index):
            raise InputError(_NO_COLUMNS).at(self.where)
        label, value, unit = index["label"], index["value"], index.get("unit", -1)
        self.columns = [column for column in (label, value, unit) if column >= 0]
        self.lines = [
            _Line(cells.get(label), cells.get(value), cells.get(unit), Area(found.sheet, r, value))
            for r, cells in found.filled_rows()
        ]

    def form(self, form: Form) -> Row:
        builder = RowBuilder(self.where, self.mistakes)
        others = self._read(form.fields, self.lines, builder)
        unknown = [f"«{shown(line.label or line.value)}»" for line in others]
        for field in form.fields:
            if field.key in builder:
                continue
            text = _NO_ROW.format(label=field.label)
            if unknown:
                # One of them may be this row misspelt, and then its value must not be ignored.
                text += NOT_RECOGNISED.format(names=joined(unknown))
                builder.refuse(field.key, InputError(text).at(self.where))
            elif self._take_default(field, builder):
                warn(joined([self.where, text + TAKEN_AS_BLANK], ": "))
        return builder.row()

    def code(self, form: CodeForm, catalogue: Catalogue) -> ChosenCode | None:
        naming, builder = code_field(catalogue), RowBuilder(self.where, self.mistakes)
        self._read([naming], self.lines, builder)
        if naming.key not in builder:
            self._take_default(naming, builder)
        try:
            code = catalogue.seismic_codes[builder.row()[naming.key]]
        except InputError:
            return None
        parameters = code.parameters(site_only=form.site_only)
        names_the_code = Labels.of([naming]).match
        lines = [line for line in self.lines if not names_the_code(line.label)]
        for line in self._read(parameters, lines, builder):
            self._explain_stray(line, code, parameters, catalogue)
        for parameter in parameters:
            if parameter.key not in builder:
                self._take_default(parameter, builder)
        return ChosenCode(code, builder.row())

    def _read(
        self, fields: Sequence[Field], lines: Sequence[_Line], builder: RowBuilder
    ) -> list[_Line]:
        """Read the lines that name a field, and give back the others that hold a value."""
        labels, by_key = Labels.of(fields), {field.key: field for field in fields}
        others, filled = [], set()
        for line in lines:
            match = labels.match(line.label)
            if match is None:
                others += [] if is_blank(line.value) else [line]
            elif match.key in filled:
                twice = InputError(_TWICE.format(label=by_key[match.key].label))
                builder.refuse(match.key, twice.at(line.place()))
            elif not is_blank(line.value):
                filled.add(match.key)
                self._read_line(by_key[match.key], line, match.unit, builder)
        for line in lines:
            if (match := labels.match(line.label)) and match.key not in builder:
                builder.read(by_key[match.key], None, line.at)
        return others

    def _read_line(self, field: Field, line: _Line, unit: str, builder: RowBuilder) -> None:
        try:
            builder.read(field, line.value, line.at, unit_factor(field, unit or line.unit))
        except InputError as error:
            builder.refuse(field.key, error.at(line.place()))

    def _take_default(self, field: Field, builder: RowBuilder) -> bool:
        if field.required:
            text = _NO_ROW.format(label=field.label) + _ADD_IT.format(allowed=field.kind.allowed())
            builder.refuse(field.key, InputError(text).at(self.where))
        else:
            builder.put(field.key, field.default)
        return not field.required

    def _explain_stray(
        self, line: _Line, code: SeismicCode, parameters: Sequence[Field], catalogue: Catalogue
    ) -> None:
        installed = catalogue.seismic_codes.values()
        label = shown(line.label)
        if is_blank(line.label):
            self.mistakes.add(_NO_LABEL, line.place())
        elif any(Labels.of(other.parameters()).match(line.label) for other in installed):
            note(joined([line.place(), _OTHER_CODE.format(label=label, code=code.id)], ": "))
        else:
            known = joined((parameter.label for parameter in parameters), "; ")
            text = _UNKNOWN_PARAMETER.format(label=label, code=code.id, known=known)
            self.mistakes.add(text, line.place())
