"""A building analysed and checked under either edition."""

from dataclasses import replace

import numpy as np

from calcserver.base import Array, Check, ModelError, Step, Text, joined, note, units, warn
from calcserver.design.code import DEAD, LIVE, ROOF_LIVE, Combination, Design, Direction
from calcserver.design.combinations import combination_name
from calcserver.design.cross_sections import CONCRETE
from calcserver.design.drift import AXES, SUFFIXES
from calcserver.design.response import Response, along, envelope, root_sum_of_squares
from calcserver.design.structure import Structure
from calcserver_venezuela.common import combinations, earthquakes, level_tables, measures
from calcserver_venezuela.common.calculation import CoveninCalculation, Outline
from calcserver_venezuela.common.deformations import needs_second_order, stability_coefficients
from calcserver_venezuela.common.earthquakes import Earthquake

_CASES = {"CP": DEAD, "CV": LIVE, "CVt": ROOF_LIVE}

_STATIC = Text("Estático equivalente, con torsión", "Equivalent static, with torsion")
_MODAL = Text(
    "Dinámico espacial, CQC, con torsión accidental",
    "Spatial dynamic, CQC, with accidental torsion",
)
_SKEW = Text(
    "hay vigas, muros o diagonales oblicuos: declare b.3 si son una parte importante del sistema",
    "some beams, walls or braces are skew: declare b.3 if they are an important part of the system",
)
_SECOND_ORDER = Text(
    "sismo en {axis}: θ = {theta:.3f}; derivas y solicitaciones se amplifican por 1/(1 − θ)",
    "earthquake in {axis}: θ = {theta:.3f}; drifts and member forces are amplified by 1/(1 − θ)",
)
_NO_OVERSTRENGTH = Text(
    "estas columnas deben resistir las combinaciones con Ω0, que este libro no les aplica: use "
    "VE_COVENIN2001_OVERSTRENGTH",
    "these columns must resist the combinations with Ω0, which this workbook does not apply to "
    "them: use VE_COVENIN2001_OVERSTRENGTH",
)
_UNSTABLE = Text(
    "el piso {storey} es inestable en {axis} bajo su peso (θ = {theta:.2f}): redimensione",
    "storey {storey} is unstable in {axis} under its weight (θ = {theta:.2f}): resize it",
)


def outline_of(structure: Structure) -> Outline:
    levels = structure.levels
    return Outline(
        levels.names,
        float(levels.heights[-1]),
        structure.weight,
        measures.measures_of(structure),
        measures.has_pinned_bases(structure.building),
    )


class BuildingDesign:
    def __init__(self, calculation: CoveninCalculation, structure: Structure) -> None:
        self.calculation, self.structure, self.levels = calculation, structure, structure.levels

    def run(self) -> Design:
        calculation, structure = self.calculation, self.structure
        if measures.has_skew_members(structure.building) and "b.3" not in calculation.classes:
            warn(_SKEW)
        (x, quake_x, checks_x), (y, quake_y, checks_y) = map(self._direction, range(2))
        quakes = (quake_x, quake_y)
        drifts = self._worst_drifts(x.response, y.response)
        return Design(
            structure,
            _STATIC if calculation.is_static else _MODAL,
            (x, y),
            self._cases(x.response, y.response),
            self._combinations(),
            [calculation.drift_rule(drifts / self.levels.storey_heights[:, None])],
            [*self._method_checks(), *checks_x, *checks_y, *self._overstrength_checks()],
            calculation.steps,
            [
                level_tables.regularity_table(calculation),
                *quake_x.tables,
                *quake_y.tables,
                level_tables.stability_table(
                    calculation,
                    self.levels,
                    along([quake.plain.drifts for quake in quakes]),
                    along([quake.plain.shears for quake in quakes]),
                    np.column_stack([self._theta(*pair) for pair in enumerate(quakes)]),
                ),
                *calculation.examine(structure),
            ],
        )

    def _direction(self, direction: int) -> tuple[Direction, Earthquake, list[Check]]:
        calculation, structure = self.calculation, self.structure
        calculation.open_direction(direction)
        analyse = (
            earthquakes.static_earthquake if calculation.is_static else earthquakes.modal_earthquake
        )
        quake = analyse(calculation, structure, direction)
        theta = self._theta(direction, quake)
        response = self._second_order(direction, quake.response, theta)
        response = earthquakes.with_member_factors(
            structure, response, calculation.action_factors()
        )
        roof = calculation.roof_displacement(
            direction, float(response.worst_displacements[-1, direction])
        )
        stability = replace(
            calculation.stability_check(direction, theta),
            steps=self._theta_steps(direction, quake, int(theta.argmax())),
            demand_formula=f"MAX({{stability.theta_{SUFFIXES[direction]}}})",
        )
        shear = float(quake.plain.shears[0, direction])
        period = structure.dominant_period(direction)
        result = Direction(
            period, calculation.spectrum(direction), shear, response, roof, quake.scaling
        )
        return result, quake, [stability, *calculation.separation_checks(direction)]

    def _worst_drifts(self, x: Response, y: Response) -> Array:
        """(n, 2), before each component's own amplification.

        Either earthquake may govern either component, through the twist that it causes, and it
        is amplified by the R that reduced it.
        """
        factors = np.array([self.calculation.of("drift_factor", d) for d in range(2)])
        return envelope([x.scaled(factors[0]), y.scaled(factors[1])]).worst_drifts / factors

    def _overstrength_checks(self) -> list[Check]:
        columns = measures.columns_under_walls(self.structure.building)
        names = [c.name for c in columns if c.section.material.family == CONCRETE]
        if not names:
            return []
        title = Text("Columnas bajo muros discontinuos", "Columns under discontinued walls")
        source, place = combinations.OVERSTRENGTH_SOURCE, joined(dict.fromkeys(names))
        return [Check("overstrength", title, source, place=place, reason=_NO_OVERSTRENGTH)]

    def _theta(self, direction: int, quake: Earthquake) -> Array:
        ratios = quake.plain.drifts[:, direction] / self.levels.storey_heights
        return stability_coefficients(ratios, self.levels.weights, quake.plain.shears[:, direction])

    def _theta_steps(self, direction: int, quake: Earthquake, storey: int) -> list[Step]:
        levels, plain = self.levels, quake.plain
        drift, shear = abs(plain.drifts[storey, direction]), plain.shears[storey, direction]
        terms = (
            ("δe", Text("Deriva elástica del centro", "Elastic centre drift"), drift, units.SIZE),
            (
                "ΣW",
                Text("Peso soportado", "Weight above"),
                levels.weights_above[storey],
                units.FORCE,
            ),
            ("V", Text("Cortante", "Shear"), shear, units.FORCE),
            ("h", Text("Altura", "Height"), levels.storey_heights[storey], units.LENGTH),
        )
        return [Step("", label, value, unit, symbol=symbol) for symbol, label, value, unit in terms]

    def _second_order(self, direction: int, response: Response, theta: Array) -> Response:
        worst = {"axis": AXES[direction], "theta": theta.max()}
        if theta.max() >= 1:
            raise ModelError(
                _UNSTABLE.format(storey=self.levels.names[int(theta.argmax())], **worst)
            )
        if not needs_second_order(float(theta.max()), self.calculation["second_order_limit"]):
            return response
        note(_SECOND_ORDER.format(**worst))
        return earthquakes.with_second_order(self.structure, response, theta)

    def _method_checks(self) -> list[Check]:
        calculation, structure = self.calculation, self.structure
        checks = calculation.method_checks(structure.modes.periods)
        if calculation.is_static:
            return checks
        return checks + structure.modal_mass_check(
            calculation.modal_mass(), calculation.clauses.modal
        )

    def _cases(self, x: Response, y: Response) -> dict[str, Response]:
        if self.calculation["directions"] != combinations.SRSS:
            return {"Sx": x, "Sy": y}
        return {"SH": root_sum_of_squares(x, y)}

    def _combinations(self) -> list[Combination]:
        given = (self.calculation[key] for key in ("vertical_share", "gamma", "directions"))
        return [
            Combination(
                combination_name(rule, combinations.REVERSIBLE),
                {_CASES.get(case, case): factor for case, factor in rule.items()},
                combinations.SOURCE,
            )
            for rule in combinations.strength_rules(*given)
        ]
