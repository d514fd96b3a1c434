"""Rules of size, spacing and amount of steel, as checks and as the answer of one cell."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from calcserver.base import (
    FAIL,
    NOT_CHECKED,
    Check,
    Source,
    Step,
    Text,
    joined,
    overall_verdict,
    units,
    utilisation,
    verdict_of,
)
from calcserver.design.concrete.bars import Bars, Spaced
from calcserver.design.masonry import ConfinedWall
from calcserver_masonry.common.arguments import value

TIE_COLUMN = "tie_column"
BOND_BEAM = "bond_beam"
_MEMBER_NAMES = {
    TIE_COLUMN: Text("Castillo", "Tie-column"),
    BOND_BEAM: Text("Dala", "Bond beam"),
}
_MISSING = Text("faltan datos de este detalle", "this detail was not described")
_TERMS = {
    "t": (Text("Espesor del muro", "Wall thickness"), units.SIZE),
    "H": (Text("Altura libre", "Clear height"), units.LENGTH),
    "bc": (Text("Ancho de la sección", "Width of the section"), units.SIZE),
    "hc": (Text("Peralte de la sección", "Depth of the section"), units.SIZE),
    "s": (Text("Separación de estribos", "Spacing of ties"), units.SIZE),
    "h": (Text("Altura de la hilada", "Height of a course"), units.SIZE),
    "hj": (Text("Espesor de la junta", "Joint thickness"), units.SIZE),
    "f'c": (Text("Resistencia del concreto", "Concrete strength"), units.STRESS),
    "fy": (Text("Fluencia del acero", "Yield stress"), units.STRESS),
    "f'm": (Text("Resistencia de la mampostería", "Masonry strength"), units.STRESS),
    "fan": (Text("Área neta / área bruta", "Net area / gross area"), units.NONE),
}

SUMMARY_VALUES = {
    "verdict": value("Resultado", "Verdict"),
    "ratio": value("Mayor demanda / límite", "Largest demand / limit"),
    "failed": value("Requisitos que no se cumplen", "Requirements not met"),
    "not_checked": value("Requisitos sin verificar", "Requirements not checked"),
}


class Requirement(NamedTuple):
    """Met when `demand` <= `limit`; None stands for what was not given."""

    key: str
    title: Text
    demand: float | None
    limit: float | None
    dimension: units.Dimension = units.NONE
    expression: str = ""
    terms: Mapping[str, float | None] = {}  # by the symbols of _TERMS

    @property
    def fails(self) -> bool:
        if self.demand is None or self.limit is None:
            return False
        return verdict_of(utilisation(self.demand, self.limit)) == FAIL

    def check(self, source: Source, place: Text | str = "") -> Check:
        return Check(
            f"masonry_{self.key}",
            self.title,
            source,
            self.demand,
            self.limit,
            self.dimension,
            place,
            self.expression,
            [
                Step("", _TERMS[symbol][0], term, _TERMS[symbol][1], symbol=symbol)
                for symbol, term in self.terms.items()
                if term is not None
            ],
            reason=_MISSING if self.demand is None or self.limit is None else None,
        )

    def of_member(self, member: str) -> "Requirement":
        title = joined([_MEMBER_NAMES[member], self.title], ": ")
        return self._replace(key=f"{member}_{self.key}", title=title)


class Confining(NamedTuple):
    """A tie-column or a bond beam. `depth` lies in the plane of the wall."""

    member: str
    depth: float | None
    width: float | None
    bars: Bars | None
    ties: Spaced | None
    fy: float | None = None
    fyt: float | None = None
    fc: float | None = None


def confining_members(wall: ConfinedWall) -> list[Confining]:
    """A tie-column for each set of bars that the wall has, then the bond beam."""
    grades = wall.fy, wall.fyt, wall.fc
    sets = [wall.end_bars or wall.bars, *([wall.bars] if wall.tie_columns > 2 else [])]
    column = TIE_COLUMN, wall.tie_column_depth, wall.tie_column_width
    beam = wall.bond_beam_depth, wall.bond_beam_width, wall.bond_beam_bars, wall.bond_beam_ties
    return [
        *(Confining(*column, bars, wall.ties, *grades) for bars in dict.fromkeys(sets)),
        Confining(BOND_BEAM, *beam, *grades),
    ]


def summary(requirements: Sequence[Requirement], source: Source) -> dict[str, Any]:
    """The values of SUMMARY_VALUES."""
    checks = [requirement.check(source) for requirement in requirements]
    failed, unchecked = (
        joined([check.title for check in checks if check.verdict == verdict] or "-", "; ")
        for verdict in (FAIL, NOT_CHECKED)
    )
    ratio = max(check.ratio or 0.0 for check in checks)
    return {
        "verdict": overall_verdict(checks),
        "ratio": ratio if math.isfinite(ratio) else None,
        "failed": failed,
        "not_checked": unchecked,
    }
