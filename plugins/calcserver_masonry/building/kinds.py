"""The kinds of concrete, masonry and confinement that walls and beams refer to by name."""

from typing import NamedTuple

from calcserver.base import Text, units
from calcserver.design.cross_sections import CONCRETE, MASONRY, Material
from calcserver.sheets.building.materials import read_materials
from calcserver.sheets.building.places import named_rows
from calcserver.sheets.inputs import Inputs, Row
from calcserver_masonry.common.confined import ConfinedRules

_MOST_SHEAR_RATIO = 0.5
_LIGHTEST_FINISH = 2 * units.KGF_M2
_NOT_CONCRETE = Text("«{name}» no es un concreto", '"{name}" is not a concrete')
_STIFF_IN_SHEAR = Text("Gm no puede superar la mitad de Em", "Gm cannot exceed half of Em")
_TOO_LIGHT = Text(
    "el peso es inverosímil (¿está en tf/m² o kN/m²?); se admite 0, o desde 2 kgf/m²",
    "the weight is implausible (is it in tf/m² or kN/m²?); allowed: 0, or from 2 kgf/m²",
)


class Masonry(NamedTuple):
    row: Row
    material: Material

    def face_weight(self, thickness: float) -> float:
        """Per unit area of wall, with its finishes."""
        return self.material.unit_weight * thickness + float(self.row["finishes"])


class Confinement(NamedTuple):
    row: Row
    concrete: Material


class Kinds:
    def __init__(self, inputs: Inputs, rules: ConfinedRules) -> None:
        self._rules, tables, mistakes = rules, inputs.tables, inputs.mistakes
        self.materials = read_materials(inputs)
        what = Text("los tipos de mampostería", "the kinds of masonry")
        self.masonry = named_rows(tables["masonry"], what, self._masonry, mistakes)
        what = Text("los castillos y dalas", "the kinds of confinement")
        self.confinement = named_rows(tables["confinement"], what, self._confinement, mistakes)

    def concrete(self, row: Row) -> Material:
        material = self.materials.of(row, "concrete")
        if material.family != CONCRETE:
            raise row.mistake("concrete", _NOT_CONCRETE.format(name=material.name))
        return material

    def _confinement(self, row: Row) -> Confinement:
        return Confinement(row, self.concrete(row))

    def _masonry(self, row: Row) -> Masonry:
        usual_em, usual_gm = self._rules.moduli(row["unit"], row["fm"])
        em = row["em"] or usual_em
        gm = row["gm"] or em * usual_gm / usual_em
        if gm > _MOST_SHEAR_RATIO * em:
            raise row.mistake("gm", _STIFF_IN_SHEAR)
        if 0 < row["finishes"] < _LIGHTEST_FINISH:
            raise row.mistake("finishes", _TOO_LIGHT)
        return Masonry(row, Material(row["name"], MASONRY, em, gm, row["unit_weight"], row["fm"]))
