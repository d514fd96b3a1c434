"""The checks that only the 2001 edition has."""

from collections.abc import Sequence
from dataclasses import replace

from calcserver.base import Array, Check, Step, Text, joined, units, warn
from calcserver.design.building import Wall
from calcserver.design.drift import AXES, SUFFIXES
from calcserver.design.structure import Structure
from calcserver_venezuela.common.arguments import DESIGN_LEVELS
from calcserver_venezuela.common.calculation import METHOD_TITLE, CoveninCalculation
from calcserver_venezuela.covenin2001 import tables
from calcserver_venezuela.covenin2001.functions.deformations import SEPARATION_SOURCE
from calcserver_venezuela.covenin2001.functions.dynamics import MODES_SOURCE, least_modes
from calcserver_venezuela.covenin2001.functions.parameters import design_levels
from calcserver_venezuela.covenin2001.functions.regularity import least_method
from calcserver_venezuela.covenin2001.tables import clause

_RANKS = Text("Escala de n", "Scale of n")
_REQUIRED, _USED = Text("Exigido", "Required"), Text("Usado", "Used")
_AGAINST = Text("exigido: {required}; usado: {used}", "required: {required}; used: {used}")
_CRACKED = Text(
    "el modelo reduce la rigidez a flexión, y 8.3.1 pide secciones no agrietadas",
    "the model lowers the flexural stiffness, and 8.3.1 asks for uncracked sections",
)
_NOT_FRAMES = Text(
    "el modelo tiene muros o diagonales, y se declara tipo I (solo pórticos): revise el tipo",
    "the model has walls or braces, and type I (frames alone) is declared: check the type",
)
_DUAL = Text(
    "tipo II: los pórticos solos deben resistir el 25 % de la acción; no se verifica aquí",
    "type II: the frames alone must resist 25 % of the action; this is not checked here",
)


def _ranked(check: Check, scale: Sequence[str], required: str, used: str) -> Check:
    """A choice must rank no lower than what is required; ranks count from 1."""
    ranks = joined((joined([rank, name], " = ") for rank, name in enumerate(scale, 1)), "; ")
    return replace(
        check,
        demand=scale.index(required) + 1,
        limit=scale.index(used) + 1,
        place=_AGAINST.format(required=required, used=used),
        expression="n,req ≤ n",
        steps=[Step("", _REQUIRED, required), Step("", _USED, used), Step("", _RANKS, ranks)],
    )


def design_level(calculation: CoveninCalculation) -> Check:
    storeys, height = len(calculation.outline.storeys), calculation.outline.height
    title = Text("Nivel de diseño permitido", "Design level permitted")
    check = Check("design_level", title, clause("Tabla 6.2"))
    if height is None:
        return replace(check, reason=calculation.outline.lacks)
    site = calculation["group"], calculation["zone"]
    least = design_levels(*site, storeys, height, calculation["within_limits"])["least"]
    return _ranked(check, DESIGN_LEVELS, str(least), calculation["design_level"])


def method(calculation: CoveninCalculation) -> Check:
    storeys, height = len(calculation.outline.storeys), calculation.outline.height
    check = Check("method", METHOD_TITLE, clause("9.1, 9.2"))
    if height is None:
        return replace(check, reason=calculation.outline.lacks)
    required = least_method(storeys, height, calculation.classes, calculation["required_method"])
    used = tables.EQUIVALENT_STATIC if calculation.is_static else tables.SPATIAL_DYNAMIC
    return _ranked(check, tables.METHODS, required, used)


def mode_count(calculation: CoveninCalculation, periods: Array | None, lacks: Text | None) -> Check:
    check = Check("mode_count", Text("Número de modos", "Number of modes"), MODES_SOURCE)
    if periods is None:
        return replace(check, reason=lacks)
    building = float(periods.max()), calculation["storey_count"], calculation["form_used"]
    least = calculation["least_modes"] or least_modes(*building)["N3"]
    return replace(check, demand=least, limit=len(periods), expression="3·N1 ≤ n")


def separation(calculation: CoveninCalculation, direction: int, lacks: Text | None) -> list[Check]:
    """Only where the engineer gives the gap that there is."""
    suffix, gap = SUFFIXES[direction], calculation.of("gap", direction)
    check = Check(
        f"separation_{suffix}",
        Text("Separación", "Separation"),
        SEPARATION_SOURCE,
        calculation.of("separation", direction),
        gap,
        units.SIZE,
        place=AXES[direction],
        reason=lacks,
        demand_formula="" if lacks else f"{{separation_{suffix}}}",
        limit_formula=f"{{gap_{suffix}}}",
    )
    return [] if gap is None else [check]


def warn_of_model(structure: Structure, types: Sequence[str]) -> None:
    """Where a model does not look like what the parameters say of it."""
    building = structure.building
    members = filter(None, structure.model.members)
    if any((m if isinstance(m, Wall) else m.section).modifiers.flexure < 1 for m in members):
        warn(_CRACKED)
    if set(types) == {"I"} and (building.walls or building.braces):
        warn(_NOT_FRAMES)
    if "II" in types:
        warn(_DUAL)
