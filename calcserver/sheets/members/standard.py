"""The inputs that choose a concrete standard, its ductility level, the steel and the covers."""

from typing import Any, NamedTuple

from calcserver.base import Choice, Field, InputError, Label, Text, Words, joined
from calcserver.base.common_arguments import FY
from calcserver.design.code import Catalogue, Values
from calcserver.design.concrete.arguments import COVER
from calcserver.design.concrete.building_design import Detailing
from calcserver.design.concrete.rules import (
    DUCTILITIES,
    OVERRIDES,
    ConcreteRules,
    Provisions,
    find_rules,
    installed_rules,
    replaced,
)
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.layout import InputTable

RULES = Field(
    "rules",
    Text("Norma de concreto", "Concrete standard"),
    Words(Text("Una de las instaladas", "One of those installed")),
)
DUCTILITY = Field(
    "ductility",
    Text("Ductilidad", "Ductility"),
    Choice(Text("Nivel de detallado", "Level of detailing"), DUCTILITIES),
)
DETAILING = (
    Field("fy", Text("fy longitudinal", "Longitudinal fy"), FY),
    Field(
        "fyt",
        Text("fy de estribos y mallas horizontales", "fy of hoops and horizontal curtains"),
        FY,
    ),
    Field(
        "frame_cover",
        Text("Recubrimiento de vigas y columnas", "Cover of beams and columns"),
        COVER,
    ),
    Field("wall_cover", Text("Recubrimiento de muros", "Cover of walls"), COVER),
)
FACTORS = InputTable(
    OVERRIDES,
    Text(
        "Factores de la norma que se reemplazan (opcional)",
        "Factors of the standard to replace (optional)",
    ),
    [
        Field(
            "name",
            Text("Factor", "Factor"),
            Words(Text("Su nombre, como beam.shear.phi", "Its name, such as beam.shear.phi")),
        ),
        Field("value", Text("Valor", "Value"), Words(Text("En kgf y cm", "In kgf and cm"))),
    ],
    rows=6,
)

_NO_RULES = Text(
    "la norma sísmica no indica una de concreto; escriba una de {names}",
    "the seismic code names no concrete standard; type one of {names}",
)
_NO_LEVEL = Text(
    "no se deduce de la norma sísmica; se admite {levels}",
    "it does not follow from the seismic code; allowed: {levels}",
)
_TOO_LOW = Text(
    "las fuerzas sísmicas se redujeron para ductilidad {required}; "
    "no puede detallarse con «{given}»",
    'the seismic forces were reduced for {required} ductility; "{given}" detailing is not enough',
)


class Standard(NamedTuple):
    rules: ConcreteRules
    level: Label
    code: Provisions

    @property
    def title(self) -> Text:
        return Text("{title}; ductilidad {level}", "{title}; {level} ductility").format(
            title=self.rules.title, level=self.level
        )


def _rules(form: Row, catalogue: Catalogue, usual: str | None) -> ConcreteRules:
    name = form["rules"] or usual
    if name is None:
        raise form.mistake("rules", _NO_RULES.format(names=joined(installed_rules(catalogue))))
    try:
        return find_rules(catalogue, name)
    except InputError as error:
        raise error.at(form.place("rules")) from None


def _level(form: Row, rules: ConcreteRules, required: Label | None) -> Label:
    typed = form["ductility"] or required
    if typed is None:
        raise form.mistake("ductility", _NO_LEVEL.format(levels=joined(rules.levels)))
    try:
        level = rules.level(typed.text.say())
    except InputError as error:
        raise error.at(form.place("ductility")) from None
    if required and DUCTILITIES.index(level) < DUCTILITIES.index(required):
        raise form.mistake("ductility", _TOO_LOW.format(required=required, given=level))
    return level


def read_standard(
    inputs: Inputs,
    form: Row,
    catalogue: Catalogue,
    usual: str | None = None,
    seismic: Values | None = None,
) -> Standard:
    """A blank takes the `usual` standard, and the level that the `seismic` parameters call for."""
    rules = _rules(form, catalogue, usual)
    level = _level(form, rules, None if seismic is None else rules.ductility_for(seismic))
    code = rules.levels[level]
    for row in inputs.tables[FACTORS.key]:
        with inputs.mistakes.gathering():
            name, value = row["name"], row["value"]
            try:
                code = replaced(code, name, value)
            except InputError as error:
                raise error.at(row.place()) from None
    return Standard(rules, level, code)


def read_detailing(form: Row) -> Detailing:
    return Detailing(*(required(form, field) for field in DETAILING))


def required(row: Row, field: Field) -> Any:
    """A value that may be blank only when something else is."""
    if row[field.key] is None:
        try:
            field.kind.read(None)
        except InputError as error:
            raise error.at(row.place(field.key)) from None
    return row[field.key]
