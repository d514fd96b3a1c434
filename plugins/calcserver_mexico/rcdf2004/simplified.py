"""The simplified method of 2004, for low buildings of bearing walls."""

from typing import TYPE_CHECKING

import numpy as np

from calcserver.base import Array, Check, InputError, Text, note, units
from calcserver.design.building import Column, Wall
from calcserver.design.calculation import live, parameter
from calcserver.design.code import DEAD, Spectrum
from calcserver_mexico.common.forces import StaticLaw
from calcserver_mexico.common.provisions import Action, Earthquake, Facts
from calcserver_mexico.rcdf2004.functions import general
from calcserver_mexico.rcdf2004.provisions import MainBody

if TYPE_CHECKING:
    from calcserver.design.structure import Structure

_SCOPE = Text(
    "El método simplificado solo pide revisar el cortante de cada entrepiso. Aquí los elementos "
    "llevan además torsión y volteo, y las distorsiones son informativas.",
    "The simplified method asks only for each storey's shear strength. Here members also carry "
    "torsion and overturning, and drifts are for information.",
)
_NEEDS = Text(
    "wall_units: el método simplificado necesita el tipo de muros y las alturas de los pisos, y no "
    "admite un espectro tabulado",
    "wall_units: the simplified method needs the kind of walls and the storey heights, and takes "
    "no tabulated spectrum",
)
_HOLDS = Text(
    "coeficiente del método simplificado, ya reducido y con el grupo",
    "coefficient of the simplified method, already reduced and with the group",
)


class Simplified(MainBody):
    def earthquakes(self, facts: Facts) -> list[Earthquake]:
        if facts.heights is None or self.values["wall_units"] is None or self.table is not None:
            raise InputError(_NEEDS)
        note(_SCOPE)
        height = float(facts.heights[-1])
        return [Earthquake("", [self._action(facts, height, direction) for direction in range(2)])]

    def _action(self, facts: Facts, height: float, direction: int) -> Action:
        trail, period = self.begin(
            Text("Sismo de diseño", "Design earthquake"), "", facts, direction
        )
        top = trail.add("height", "H", Text("Altura", "Height"), height, None, units.LENGTH)
        zone, walls, group = (parameter(self.values, k) for k in ("zone", "wall_units", "group"))
        found = live(general.simplified_coefficient, zone, top, walls, group)
        label = Text("Coeficiente sísmico reducido", "Reduced seismic coefficient")
        ordinate = trail.add("ordinate", "c'", label, found, self.source("simplified"))
        flat = Spectrum(lambda t: np.full(np.shape(t), ordinate.value), _HOLDS, ordinate.formula)
        q = parameter(self.values, self.directed("q", direction))
        drift = self._drift_limit(trail, q)._replace(informative=True)
        return Action(trail, period, flat, ordinate, [drift], StaticLaw())

    def static_eccentricities(self, static: Array, widths: Array, shears: Array) -> list[Array]:
        return []

    def further_checks(self, facts: Facts, structure: "Structure | None") -> list[Check]:
        if structure is None:
            title = Text("Requisitos del método simplificado", "The simplified method's conditions")
            reason = Text(
                "las tablas no describen la planta", "the tables do not describe the plan"
            )
            return [Check("simplified", title, self.source("methods"), reason=reason)]
        levels, eccentricity = structure.levels, facts.measures.values["eccentricity"].max()
        length, width = levels.plan_sizes[0].tolist()
        return general.simplified_checks(
            float(levels.heights[-1]), length, width, _wall_share(structure), float(eccentricity)
        )


def _wall_share(structure: "Structure") -> float:
    """The least share of a storey's dead load that its walls carry."""
    model, axial = structure.model, structure.gravity[DEAD].member_forces[:, 0]
    on_walls, on_all = (
        np.bincount(model.storeys[bars], axial[bars], len(structure.levels.names))
        for bars in (model.bars_of(Wall), model.bars_of(Wall, Column))
    )
    return float((on_walls / on_all).min())
