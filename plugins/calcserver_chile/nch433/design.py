"""A building analysed and checked under NCh433."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calcserver.base import (
    STANDARD,
    Array,
    Check,
    Label,
    Passage,
    Source,
    Text,
    collecting_notes,
    joined,
    note,
    units,
    warn,
)
from calcserver.design.building import Brace, Building, Column
from calcserver.design.code import Combination, Design, Direction, Values
from calcserver.design.cross_sections import CONCRETE, MASONRY
from calcserver.design.drift import SUFFIXES
from calcserver.design.parameters import STATIC
from calcserver.design.response import Response, along
from calcserver.design.structure import Structure
from calcserver_chile.common import earthquakes, level_tables, shear, steps
from calcserver_chile.common.arguments import SHIFT
from calcserver_chile.common.earthquakes import Earthquake
from calcserver_chile.nch433 import deformations
from calcserver_chile.nch433.calculation import Nch433Calculation, criterion_a
from calcserver_chile.nch433.functions.combinations import allowable_rules, strength_rules
from calcserver_chile.nch433.functions.deformations import ROOF_FACTOR
from calcserver_chile.nch433.functions.static import static_conditions
from calcserver_chile.nch433.spectrum import design_spectrum, elastic_spectrum
from calcserver_chile.nch433.tables import (
    CONCRETE_SYSTEMS,
    LEAST_WALL_SHARE,
    MIXED_RC,
    MODAL_MASS,
    MODAL_MASS_SOURCE,
    RC_FRAMES,
    RC_WALLS,
    Edition,
)
from calcserver_chile.nch3171.combinations import EARTHQUAKES

_STATIC = Text("Estático, con torsión accidental (6.2)", "Static, with accidental torsion (6.2)")
_MODAL = Text(
    "Modal espectral (6.3), CQC; torsión: {torsion}",
    "Modal spectral (6.3), CQC; torsion: {torsion}",
)
_FEW_WALLS = Text(
    "los muros de hormigón toman q = {q:.2f} del corte, menos de 0,5: no se aplica el factor f",
    "the RC walls take q = {q:.2f} of the shear, below 0.5: the factor f is not applied",
)
_ALREADY_CRACKED = Text(
    "el modelo ya tiene secciones agrietadas, y δu usa 1,5·T*: dé los períodos agrietados",
    "the model already has cracked sections, and δu uses 1.5·T*: give the cracked periods",
)
_OTHER_MATERIALS = Text(
    "el sistema declarado es de hormigón armado, y hay muros, columnas o diagonales de otro "
    "material ({families}): un sistema mixto toma los menores R y R0 (NCh433 5.7.2, 5.7.3)",
    "the system declared is of reinforced concrete, and some walls, columns or braces are of "
    "another material ({families}): a mixed system takes the lowest R and R0 (NCh433 5.7.2, 5.7.3)",
)
_SHIFTED = Text(
    "los modelos con masas desplazadas usan el R* del modelo sin desplazar, y cada uno se "
    "escala con su propio corte basal",
    "the models with shifted masses use the R* of the unshifted one, and each is scaled by its "
    "own base shear",
)


def _is_cracked(building: Building) -> bool:
    modifiers = [column.section.modifiers for column in building.columns]
    return any(
        one.flexure < 1 for one in (*modifiers, *(wall.modifiers for wall in building.walls))
    )


def _resisting_families(building: Building) -> set[Label]:
    bars: list[Column | Brace] = [*building.columns, *building.braces]
    materials = (*(bar.section.material for bar in bars), *(w.material for w in building.walls))
    return {material.family for material in materials}


class BuildingDesign:
    def __init__(self, edition: Edition, values: Values, structure: Structure) -> None:
        self.edition, self.values, self.structure = edition, values, structure
        self.levels = structure.levels
        self.is_static = values["method"] == STATIC
        self.calculation = Nch433Calculation(edition, values, len(self.levels.names))
        ordinates = elastic_spectrum(edition, values).ordinates
        self.elastic = [structure.spectral(direction, ordinates) for direction in range(2)]

    def run(self) -> Design:
        self._warn_of_other_materials()
        self._weight_and_limits()
        (along_x, quake_x), (along_y, quake_y) = map(self._direction, range(2))
        quakes, responses = (quake_x, quake_y), (along_x.response, along_y.response)
        heights = self.levels.storey_heights[:, None]
        centre = along([response.drifts for response in responses])
        excess = np.column_stack([quake.excess_drifts for quake in quakes])
        moves = along([response.worst_displacements for response in responses])
        gaps, gap_checks = deformations.separations(
            self.calculation, self.levels.names, self.levels.heights, moves
        )
        return Design(
            self.structure,
            _STATIC if self.is_static else _MODAL.format(torsion=self.values["torsion"]),
            (along_x, along_y),
            dict(zip(EARTHQUAKES, responses, strict=True)),
            earthquakes.building_combinations(*strength_rules(self.edition.key)),
            [
                deformations.centre_rule(centre / heights),
                deformations.excess_rule(excess / heights),
            ],
            [*self._method_checks(quakes), *self._system_checks(), *gap_checks],
            self.calculation.steps,
            [*self._level_tables(quakes), gaps],
            self._allowable_combinations(),
        )

    def _warn_of_other_materials(self) -> None:
        others = _resisting_families(self.structure.building) - {CONCRETE}
        has_own_factor = self.values["r" if self.is_static else "r0"] is not None
        if others and self.values["system"] in (RC_WALLS, RC_FRAMES) and not has_own_factor:
            warn(_OTHER_MATERIALS.format(families=joined(sorted(others))))

    def _allowable_combinations(self) -> list[Combination]:
        """Only masonry is designed with them, so only then do they bear on a result."""
        is_used = MASONRY in _resisting_families(self.structure.building)
        with collecting_notes(pass_on=is_used):
            rules = allowable_rules(self.edition.key, self.values.get("allowable_factor"))
        return earthquakes.building_combinations(*rules)

    def _weight_and_limits(self) -> None:
        calculation = self.calculation
        calculation.heading(steps.BUILDING)
        steps.state_weight(calculation, self.structure.weight, self.edition.clause("5.5.1"))
        steps.state_height(calculation, float(self.levels.heights[-1]))
        if self.values["wall_factor"]:
            q = float(self._wall_shares()[: math.ceil(len(self.levels.names) / 2)].min())
            if q >= LEAST_WALL_SHARE:
                calculation.wall_share(min(q, 1.0))
            else:
                warn(_FEW_WALLS.format(q=q))
        if not self.is_static:
            calculation.shear_limits()

    def _wall_shares(self) -> Array:
        """(n, 2) the share of each storey shear in the concrete walls."""
        responses: Sequence[Response] = self.elastic
        if self.is_static:
            responses = [earthquakes.static_response(self.structure, d, 1.0) for d in range(2)]
        return along([one.wall_shears for one in responses]) / along(
            [one.shears for one in responses]
        )

    def _direction(self, direction: int) -> tuple[Direction, Earthquake]:
        period = self.structure.dominant_period(direction)
        steps.open_direction(self.calculation, direction, period)
        r_star = self.calculation.reduction(direction)
        quake = self._static(direction) if self.is_static else self._modal(direction, r_star)
        spectrum = design_spectrum(self.edition, self.values, direction, r_star)
        roof = self._roof_displacement(direction)
        scaling = steps.stated_scaling(self.calculation, direction, self.edition.minimum_shear)
        return Direction(period, spectrum, quake.base_shear, quake.response, roof, scaling), quake

    def _static(self, direction: int) -> Earthquake:
        base_shear = self.calculation.static_shear(direction)
        plain = earthquakes.static_response(self.structure, direction, base_shear)
        return earthquakes.with_moments(self.structure, direction, plain, shear.Scaling())

    def _modal(self, direction: int, r_star: float) -> Earthquake:
        calculation = self.calculation
        calculation.design_ordinate(direction)
        steps.state_reduced_shear(
            calculation, direction, float(self.elastic[direction].shears[0, direction])
        )
        scaling = calculation.scaling(direction)
        if self.values["torsion"] != SHIFT:
            reduced = self.elastic[direction].scaled(1 / r_star)
            return earthquakes.with_moments(self.structure, direction, reduced, scaling)
        note(_SHIFTED)
        most = calculation["q_max"] if self.values["limit_to_qmax"] else None
        return earthquakes.with_shifted_masses(
            self.structure,
            direction,
            design_spectrum(self.edition, self.values, direction, r_star).ordinates,
            lambda base_shear: shear.scaling(base_shear, calculation["q_min"], most),
        )

    def _roof_displacement(self, direction: int) -> float | None:
        if self.values["system"] not in CONCRETE_SYSTEMS:
            return None
        suffix = SUFFIXES[direction]
        if self.edition.amended:
            if self.values[f"cracked_period_{suffix}"] is None and _is_cracked(
                self.structure.building
            ):
                warn(_ALREADY_CRACKED)
            return self.calculation.roof_displacement(direction)
        label = Text("Desplazamiento elástico del techo", "Elastic displacement of the roof")
        elastic = float(self.elastic[direction].displacements[-1, direction])
        self.calculation.state(f"elastic_roof_{suffix}", "δe", label, elastic, units.SIZE)
        return self.calculation.state(
            f"roof_{suffix}",
            "δu",
            Text("Desplazamiento del techo, δu", "Roof displacement, δu"),
            ROOF_FACTOR * elastic,
            units.SIZE,
            formula=f"{ROOF_FACTOR}*{{elastic_roof_{suffix}}}",
            source=Source("NCh430:2007", STANDARD),
        )

    def _method_checks(self, quakes: Sequence[Earthquake]) -> list[Check]:
        modal_mass = self.structure.modal_mass_check(MODAL_MASS, MODAL_MASS_SOURCE)
        if not self.is_static:
            return modal_mass
        conditions = static_conditions(
            self.edition.key,
            self.values["zone"],
            self.values["category"],
            len(self.levels.names),
            float(self.levels.heights[-1]),
            [self.structure.dominant_period(direction) for direction in range(2)],
            max(map(self._difference_from_modal, quakes)),
        )
        compares = any(check.id == "static_comparison" for check in conditions)
        return conditions + modal_mass if compares else conditions

    def _difference_from_modal(self, quake: Earthquake) -> float:
        """The largest, in storey shears and overturning moments, at equal base shear."""
        direction, static = quake.direction, quake.plain
        modal = self.elastic[direction]
        modal = modal.scaled(quake.base_shear / modal.shears[0, direction])
        pairs = ((static.shears, modal.shears), (static.overturning, modal.overturning))
        return max(float(np.abs(a[:, direction] / b[:, direction] - 1).max()) for a, b in pairs)

    def _system_checks(self) -> list[Check]:
        if self.values["system"] != MIXED_RC:
            return []
        shares = self._wall_shares().min(axis=1)
        place = Text("Piso ", "Storey ") + self.levels.names[int(shares.argmin())]
        return [replace(criterion_a(self.edition), limit=float(shares.min()), place=place)]

    def _level_tables(self, quakes: Sequence[Earthquake]) -> list[Passage]:
        source = self.edition.clause("6.2.8" if self.is_static else "6.3.4 b)")
        return level_tables.of_earthquakes(self.levels, quakes, source, is_static=self.is_static)
