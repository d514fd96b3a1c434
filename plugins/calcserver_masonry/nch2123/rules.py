"""NCh2123 as the member rules of a building. Neither of its reliefs under earthquake is used."""

from collections.abc import Mapping
from typing import Self

from calcserver.base import Check, Label, Text, units, warn
from calcserver.design import masonry
from calcserver.design.code import Values
from calcserver.design.concrete.bars import metric_bar
from calcserver.design.masonry import ConfinedWall, Forces
from calcserver_masonry.common.confined import ConfinedRules, Symbols, Working
from calcserver_masonry.common.requirements import Confining, Requirement, confining_members
from calcserver_masonry.nch2123 import details, functions
from calcserver_masonry.nch2123.factors import FACTORS, LEVER_ARM, STEEL_STRESS

_SPAN = Text("Menor separación entre pilares o cadenas", "Lesser spacing of confining members")
_SCOPE = Text(
    "NCh2123 se escribió para edificios de hasta cuatro pisos. No se verifican el corte en las "
    "zonas críticas de pilares y cadenas ni la flexión fuera del plano, y no se aplican los "
    "alivios por sismo.",
    "NCh2123 was written for buildings of up to four storeys. Shear in the critical zones of "
    "confining members and out-of-plane bending are not checked, and no seismic relief is taken.",
)


def _span(wall: ConfinedWall) -> float:
    return min(wall.tie_column_spacing, wall.bond_beam_spacing)


class Nch2123(ConfinedRules):
    id = "NCh2123"
    title = Text("NCh2123.Of1997 mod. 2003", "NCh2123.Of1997 mod. 2003")
    allowable_stress = True
    known_factors = FACTORS
    bar_sizes = tuple(map(metric_bar, (10, 12, 16, 18, 22)))
    symbols: Mapping[str, Symbols] = {
        masonry.AXIAL: Symbols("N", "Na", functions.AXIAL_SOURCE),
        masonry.FLEXURE: Symbols("M", "Ma", functions.FLEXURE_SOURCE),
        masonry.SHEAR: Symbols("V", "Va", functions.SHEAR_SOURCE),
    }

    def under(self, values: Values) -> Self:
        warn(_SCOPE)
        return super().under(values)

    def moduli(self, unit: Label, fm: float) -> tuple[float, float]:
        found = functions.moduli(fm)
        return found["Em"], found["Gm"]

    def axial_limit(self, wall: ConfinedWall) -> float:
        return functions.allowable_compression(
            wall.length, wall.thickness, wall.fm, _span(wall), factors=self.factors
        )

    def tension_limit(self, wall: ConfinedWall) -> float:
        stress = self.factors.of(STEEL_STRESS) * wall.fy
        return self.factors.of(LEVER_ARM) * wall.steel_area * stress

    def moment_limit(self, wall: ConfinedWall, axial_limit: float, axial: float) -> float:
        section = wall.length, wall.tie_column_depth, wall.end_steel_area, wall.fy
        return functions.allowable_moment(*section, axial_limit, axial, factors=self.factors)

    def shear_limit(self, wall: ConfinedWall, axial: float) -> float:
        return functions.allowable_shear(
            wall.length, wall.thickness, wall.vm, axial, factors=self.factors
        )

    def record_axial(self, working: Working, key: str) -> None:
        cells = working.given("length", "thickness", "fm") | {"span": "span"}
        working.state("span", "h", _SPAN, _span(working.wall), units.LENGTH)
        working.record(key, "Na", functions.allowable_compression, cells)

    def record_flexure(self, working: Working, forces: Forces) -> None:
        self.record_axial(working, "axial_resistance")
        cells = working.given("length", "tie_column_depth", "end_steel_area", "fy")
        cells["axial_resistance"] = "axial_resistance"
        cells["axial_load"] = working.axial_load("N", forces.axial)
        working.record("limit", "Ma", functions.allowable_moment, cells)

    def record_shear(self, working: Working, forces: Forces) -> None:
        cells = working.given("length", "thickness", "vm")
        cells["axial_load"] = working.axial_load("N", forces.axial)
        working.record("limit", "Va", functions.allowable_shear, cells)

    def member_requirements(self, wall: ConfinedWall, member: Confining) -> list[Requirement]:
        return details.member_requirements(member, wall.thickness)

    def detail_checks(self, wall: ConfinedWall, place: Text | str = "") -> list[Check]:
        panel = wall.thickness, wall.tie_column_spacing, wall.bond_beam_spacing
        layout = details.layout_requirements(*panel, self.factors, handmade=wall.handmade)
        members = (
            one for m in confining_members(wall) for one in self.member_requirements(wall, m)
        )
        return [
            *(one.check(details.LAYOUT_SOURCE, place) for one in layout),
            *(one.check(details.MEMBER_SOURCE, place) for one in members),
        ]


MEMBER_RULES = [Nch2123()]
