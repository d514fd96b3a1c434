"""Masonry piers under the combinations that ETABS made, checked as confined walls."""

from typing import Any

from calcserver.base import (
    PASS,
    Check,
    Column,
    InputError,
    Text,
    governing,
    overall_verdict,
    units,
)
from calcserver.design import masonry
from calcserver.design.cross_sections import MASONRY
from calcserver.design.masonry import ConfinedWall, Forces, MasonryRules, WallLoads
from calcserver.formats.etabs.piers import Pier, Size
from calcserver.sheets.books.etabs import wall_inputs
from calcserver.sheets.books.etabs.inputs import (
    FACTORED,
    FACTORED_SEISMIC,
    SERVICE,
    SERVICE_SEISMIC,
)
from calcserver.sheets.books.etabs.model import Model
from calcserver.sheets.books.etabs.piers import Wall
from calcserver.sheets.building.places import named_rows
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.macro import Context

_NO_RULES = Text(
    "la norma sísmica no indica una de mampostería; escriba una de {names}",
    "the seismic code names no masonry standard; type one of {names}",
)
_STRENGTHS = (
    (masonry.AXIAL, Text("Carga axial", "Axial load"), units.FORCE),
    (masonry.FLEXURE, Text("Momento", "Moment"), units.MOMENT),
    (masonry.SHEAR, Text("Cortante", "Shear"), units.FORCE),
)
MASONRY_COLUMNS = [
    *(
        column
        for key, label, dimension in _STRENGTHS
        for column in (
            Column(key, label, dimension, 2, width=60),
            Column(f"{key}_limit", Text("Resiste", "Strength"), dimension, 2, width=60),
            Column(f"{key}_use", Text("Uso", "Use"), decimals=2, width=48),
        )
    ),
    Column("verdict", Text("Resultado", "Verdict"), is_text=True, width=96),
    Column(
        "unmet",
        Text("No cumple o no se verificó", "Failed or not checked"),
        is_text=True,
        width=160,
    ),
]


class MasonryWalls:
    def __init__(self, inputs: Inputs, context: Context, model: Model) -> None:
        self.rules = _rules(inputs, context).under(inputs.codes["seismic"].values)
        gravity, self.seismic_role = (
            (SERVICE, SERVICE_SEISMIC)
            if self.rules.allowable_stress
            else (FACTORED, FACTORED_SEISMIC)
        )
        self.combinations = model.names(gravity, self.seismic_role)
        self._unfactored = model.names(SERVICE_SEISMIC)
        self._parts = {
            key: named_rows(inputs.tables[table.key], table.title, dict, inputs.mistakes)
            for key, table in wall_inputs.MASONRY_PARTS.items()
        }

    def check(self, wall: Wall, size: Size, storey_height: float) -> list[Check]:
        row, values = wall.row, dict(wall.row)
        for key, named in self._parts.items():
            values |= {} if row[key] is None else named.of(row, key)
        height = row["clear_height"] or storey_height
        try:
            confined = ConfinedWall.of(size.length, size.thickness, height, values)
            return [
                *self.rules.strength_checks(confined, self._loads(wall.pier), wall.place),
                *self.rules.detail_checks(confined, wall.place),
            ]
        except InputError as error:
            raise error.at(wall.place).at(row.place()) from None

    def _loads(self, pier: Pier) -> WallLoads:
        forces = [
            Forces(name, float(axial), float(shear[0]), float(moment[0]))
            for name in self.combinations
            for axials, shear, moment in zip(*pier.forces[name], strict=True)
            for axial in axials
        ]
        if not self._unfactored or not pier.forces.keys() >= set(self._unfactored):
            return WallLoads(forces)
        return WallLoads(forces, min(float(pier.forces[n].axial.min()) for n in self._unfactored))


def _rules(inputs: Inputs, context: Context) -> MasonryRules:
    form, installed = inputs.forms[wall_inputs.MASONRY.key], context.catalogue.member_rules
    name = form["masonry_rules"] or inputs.codes["seismic"].code.member_rules.get(MASONRY)
    if name is None:
        names = ", ".join(key for key, rules in installed.items() if rules.family == MASONRY)
        raise form.mistake("masonry_rules", _NO_RULES.format(names=names or "-"))
    key = "masonry_rules"
    try:
        rules, key = masonry.find_rules(context.catalogue, name), "masonry_factors"
        return rules.with_factors(form[key]) if form[key] else rules
    except InputError as error:
        raise error.at(form.place(key)) from None


def masonry_row(checks: list[Check]) -> dict[str, Any]:
    worst = governing(check for check in checks if not check.informative)
    row: dict[str, Any] = {
        "verdict": overall_verdict(checks),
        "unmet": None if worst.verdict == PASS else worst.title,
    }
    for key, _, _ in _STRENGTHS:
        check = governing(check for check in checks if check.id == key)
        use = "∞" if check.ratio == float("inf") else check.ratio
        row |= {key: check.demand, f"{key}_limit": check.limit, f"{key}_use": use}
    return row
