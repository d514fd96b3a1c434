"""NTC-Mampostería as the member rules of a building."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple, Self

from calcserver.base import Check, Label, Text, units, warn
from calcserver.base.checks import PASSING_RATIO
from calcserver.design import masonry
from calcserver.design.code import Values
from calcserver.design.concrete.bars import numbered_bar
from calcserver.design.masonry import ConfinedWall, Forces, WallLoads
from calcserver_masonry.common.confined import ConfinedRules, StoreyWalls, Symbols, Working
from calcserver_masonry.common.requirements import Confining, Requirement, confining_members
from calcserver_masonry.ntc import details, horizontal
from calcserver_masonry.ntc.editions import EDITIONS, source
from calcserver_masonry.ntc.factors import FACTORS
from calcserver_masonry.ntc.functions import compression, materials, shear, storey
from calcserver_masonry.ntc.horizontal import Web

# Cold-drawn wires of 5/32, 3/16 and 1/4 in, one or two to a joint.
_WIRE_DIAMETERS = tuple(size * units.MM for size in (3.97, 4.76, 6.35))
_WIRES_A_JOINT = (1, 2)


class System(NamedTuple):
    """What a row of the seismic code's table of systems takes for granted in every wall."""

    solid: bool
    with_steel: bool


_SYSTEMS = {
    "confined_solid_steel": System(solid=True, with_steel=True),
    "confined_solid": System(solid=True, with_steel=False),
    "confined_hollow_steel": System(solid=False, with_steel=True),
    "confined_hollow": System(solid=False, with_steel=False),
}
_SYSTEM_KEYS = ("system", "system_y")
_OTHER_SYSTEM = Text(
    "Los muros se revisan como confinados: compruebe que les corresponde el sistema «{system}».",
    'The walls are checked as confined: make sure that the system "{system}" is theirs.',
)
_NO_LEAST_AXIAL = Text(
    "falta la menor carga axial sin factorizar", "the smallest unfactored axial load is missing"
)
_LEAST_AXIAL = Text("Menor carga axial, sin factorizar", "Smallest axial load, unfactored")
_MESH_STEEL = Text("ph·fyh de la malla", "ph·fyh of the mesh")


def _web(wall: ConfinedWall) -> Web:
    return Web(wall.height, wall.length, wall.thickness, wall.vm, wall.fm, wall.net_area_ratio)


def _wire_steel(wall: ConfinedWall) -> float:
    return shear.wires_of(
        wall.wire_area, wall.spacing, wall.fyh, wall.thickness, wall.course_height
    )


def _mesh_steel(wall: ConfinedWall) -> float:
    if not (wall.mesh and wall.mesh_faces and wall.mesh_fy):
        return 0.0
    area = horizontal.mesh_wire_area(wall.mesh)
    return horizontal.mesh_steel(area, wall.mesh_faces, wall.mesh_fy, wall.thickness)


def _all_steel(wall: ConfinedWall) -> float:
    return _wire_steel(wall) + _mesh_steel(wall)


class NtcRules(ConfinedRules):
    known_factors = FACTORS
    bar_sizes = tuple(map(numbered_bar, (3, 4, 5, 6, 8)))

    def __init__(self, edition: str) -> None:
        self.edition, self.id = edition, f"NTC-Mamposteria-{edition}"
        self.title = Text("NTC-Mampostería {year}", "NTC-Mampostería {year}").format(year=edition)
        self.literals = {"edition": edition}
        self.symbols = {
            masonry.AXIAL: Symbols("Pu", "PR", source(edition, "axial")),
            masonry.FLEXURE: Symbols("Mu", "MR", source(edition, "flexure")),
            masonry.SHEAR: Symbols("Vu", "VR", source(edition, "shear")),
        }

    def under(self, values: Values) -> Self:
        for system in filter(None, map(values.get, _SYSTEM_KEYS)):
            if system not in _SYSTEMS:
                warn(_OTHER_SYSTEM.format(system=system))
        return super().under(values)

    def _systems(self) -> list[System]:
        names = map(self.seismic.get, _SYSTEM_KEYS)
        return [_SYSTEMS[name] for name in names if name in _SYSTEMS]

    def moduli(self, unit: Label, fm: float) -> tuple[float, float]:
        return materials.moduli(self.edition, unit, fm)

    def axial_limit(self, wall: ConfinedWall) -> float:
        fe = wall.fe
        if fe is None:
            support = wall.position, wall.height, wall.thickness, wall.bearing
            fe = compression.reduction_factor(self.edition, *support)
        return compression.axial_resistance(
            self.edition, wall.length, wall.thickness, wall.fm, wall.steel_area, wall.fy, fe
        )

    def moment_limit(self, wall: ConfinedWall, axial_limit: float, axial: float) -> float:
        section = wall.length, wall.tie_column_depth, wall.end_steel_area, wall.fy
        return compression.moment_resistance(
            self.edition, *section, axial_limit, axial, steel_area=wall.steel_area
        )

    def _counted_steel(self, wall: ConfinedWall) -> float:
        steel = _wire_steel(wall), _mesh_steel(wall)
        return horizontal.counted_steel(self.edition, *steel, self.factors)

    def shear_limit(self, wall: ConfinedWall, axial: float) -> float:
        return horizontal.shear_resistance(
            self.edition, _web(wall), axial, self._counted_steel(wall), with_mesh=bool(wall.mesh)
        ).VR

    def record_axial(self, working: Working, key: str) -> None:
        working.given("length", "thickness", "height")
        if working.wall.fe is None:
            support = working.given("position", "height", "thickness", "bearing")
            working.record("fe", "FE", compression.reduction_factor, support)
        cells = working.given("length", "thickness", "fm", "steel_area", "fy", "fe")
        working.record(key, "PR", compression.axial_resistance, cells)

    def record_flexure(self, working: Working, forces: Forces) -> None:
        self.record_axial(working, "axial_resistance")
        cells = working.given("length", "tie_column_depth", "end_steel_area", "fy", "steel_area")
        cells["axial_resistance"] = "axial_resistance"
        cells["axial_load"] = working.axial_load("Pu", forces.axial)
        working.record("limit", "MR", compression.moment_resistance, cells)

    def record_shear(self, working: Working, forces: Forces) -> None:
        cells = working.given("length", "thickness", "height", "vm", "fm", "net_area_ratio")
        cells |= working.given("spacing", "fyh", "course_height")
        cells["steel_area"] = working.given("wire_area")["wire_area"]
        working.state("mesh_steel", "qm", _MESH_STEEL, _mesh_steel(working.wall), units.STRESS)
        cells["mesh_steel"] = "mesh_steel"
        cells["axial_load"] = working.axial_load("P", forces.axial, _LEAST_AXIAL)
        parts = (working.record(key, key, shear.shear, cells, key) for key in ("VmR", "VsR"))
        label = Text("Resistencia a cortante", "Shear resistance")
        working.state("limit", "VR", label, sum(parts), units.FORCE, formula="{VmR}+{VsR}")

    def written(self, kind: str, wall: ConfinedWall, forces: Forces) -> str:
        if kind == masonry.FLEXURE:
            limits = self.tension_limit(wall), self.axial_limit(wall)
            return compression.moment_formula(forces.axial, *limits)
        return compression.AXIAL_FORMULA if kind == masonry.AXIAL else "VmR + VsR"

    def shear_forces(self, loads: WallLoads) -> Sequence[Forces]:
        if loads.least_axial is None:
            return ()
        largest = max(loads.forces, key=lambda forces: abs(forces.shear))
        return [largest._replace(axial=loads.least_axial)]

    def shear_check(self, wall: ConfinedWall, loads: WallLoads, place: Text | str) -> Check:
        if loads.least_axial is None:
            return self.unchecked(masonry.SHEAR, place, _NO_LEAST_AXIAL)
        return super().shear_check(wall, loads, place)

    def tension_limit(self, wall: ConfinedWall) -> float:
        return compression.tension_resistance(wall.steel_area, wall.fy)

    def member_requirements(self, wall: ConfinedWall, member: Confining) -> list[Requirement]:
        return details.member_requirements(
            self.edition, member, wall.thickness, wall.vm, self.factors
        )

    def horizontal_requirements(self, wall: ConfinedWall) -> list[Requirement]:
        is_needed = horizontal.needs_steel(self.edition, wall.vm) or any(
            system.with_steel for system in self._systems()
        )
        if not (is_needed or wall.wires or wall.mesh):
            return []
        most = _web(wall).most_steel
        return details.horizontal_requirements(self.edition, wall, _all_steel(wall), most)

    def detail_checks(self, wall: ConfinedWall, place: Text | str = "") -> list[Check]:
        spacings = wall.tie_column_spacing, wall.bond_beam_spacing
        is_essential = str(self.seismic.get("group", "")).startswith("A")
        is_solid = is_essential or any(system.solid for system in self._systems())
        confinement = [
            details.unit_requirement(wall.net_area_ratio, solid=is_solid),
            *details.layout_requirements(wall.height, wall.thickness, *spacings, self.factors),
            *(one for m in confining_members(wall) for one in self.member_requirements(wall, m)),
        ]
        return [
            requirement.check(source(self.edition, topic), place)
            for topic, requirements in (
                ("details", confinement),
                ("mortar", details.joint_requirements(wall.joint_thickness)),
                ("horizontal", self.horizontal_requirements(wall)),
            )
            for requirement in requirements
        ]

    def horizontal_options(self, wall: ConfinedWall, *, wires: bool) -> Iterable[ConfinedWall]:
        spacings = horizontal.whole_courses(wall.course_height) if wall.course_height else ()
        rewired = (
            replace(wall, wires=count, wire_diameter=size, spacing=step, fyh=horizontal.WIRE_FY)
            for step, count, size in product(spacings, _WIRES_A_JOINT, _WIRE_DIAMETERS)
        )
        jacketed = (
            replace(wall, mesh=mesh, mesh_faces=faces, mesh_fy=horizontal.MESH_FY)
            for faces, mesh in product((1, 2), masonry.MESH_WIRES)
        )
        most = _web(wall).most_steel * PASSING_RATIO
        for options in (rewired, jacketed) if wires else (jacketed,):
            yield from sorted((one for one in options if _all_steel(one) <= most), key=_all_steel)

    def storey_checks(self, along: StoreyWalls) -> list[Check]:
        stress = along.weight / sum(wall.area for wall, _ in along.walls)
        walls = [
            storey.StoreyWall(_web(wall), self._counted_steel(wall), bool(wall.mesh), share)
            for wall, share in along.walls
        ]
        resistance = storey.storey_resistance(self.edition, walls, stress, self.factors)
        return [storey.storey_check(self.edition, along.shear, resistance, along.place)]


MEMBER_RULES = [NtcRules(edition) for edition in EDITIONS]
