"""DS60 (2011), which amends ACI 318S-08, above all for walls."""

from dataclasses import replace

from calcserver.base import STANDARD, Source, Text, Unconfirmed
from calcserver.base.units import CM
from calcserver.design.concrete.factors import HoopSpacing
from calcserver.design.concrete.findings import Finding
from calcserver.design.concrete.members import WallSetting
from calcserver.design.concrete.rules import OVERRIDES, Boundary, Clause, doubtful
from calcserver.design.concrete.walls import ENDS, WallCheck, curvature_demand
from calcserver_chile.concrete.nch430_2007 import BOUNDARY, CLAUSES, JOINT, SPECIAL, NCh430

EDGE_STRAIN = 0.008
SLENDER_FROM = 3.0
_BRACED_HEIGHTS = 16

KEPT_SPACING = Unconfirmed(
    "DS60 21.9.6.4",
    Text(
        "que los límites 6·db y so de ACI 318-08 sigan rigiendo en el elemento de borde",
        "that the limits 6·db and so of ACI 318-08 still hold in a boundary element",
    ),
    OVERRIDES,
)
_NEEDS_STABILITY = Text(
    "el espesor es menor que lu/16: la norma exige estudiar el pandeo lateral, que aquí no se hace",
    "the thickness is under lu/16: the standard asks for a buckling study, not made here",
)
_NO_DISPLACEMENT = Text(
    "falta el desplazamiento de diseño δu", "the design displacement δu is missing"
)


def _decree(clause: str) -> Clause:
    return Clause(Source(f"DS60 {clause}", STANDARD))


class DS60(NCh430):
    def boundary_drift(self, setting: WallSetting, least: float) -> float | None:
        """δ'u / h'w, between the section and the top of the wall."""
        if setting.displacement is None or setting.displacement_at is None:
            return super().boundary_drift(setting, least)
        above = setting.displacement - setting.displacement_at
        return max(above / (setting.height - setting.elevation), least)

    def boundary_length(self, length: float, thickness: float, depth: float, limit: float) -> float:
        return max(depth - limit, thickness)

    def boundary(self, wall: WallCheck, end: int) -> Boundary:
        """Every section is tested, not only those of the hinge."""
        least = self.wall.boundary.least_drift if self.wall.boundary else 0.0
        drift = self.boundary_drift(wall.setting, least)
        if drift is None:
            return super().boundary(wall, end)
        test = wall.depth_test(end, drift)
        needed = test.ratio > 1 or (wall.in_hinge and wall.setting.boundary_below)
        length = self.boundary_length(
            wall.section.length, wall.section.thickness, test.demand, test.limit
        )
        return Boundary(length if needed else 0.0, test)

    def further_wall_findings(self, wall: WallCheck) -> list[Finding]:
        least, thickness = float(wall.loads.length.max()) / _BRACED_HEIGHTS, wall.section.thickness
        reason = _NEEDS_STABILITY if least > thickness * (1 + 1e-9) else None
        findings = [Finding("wall.thickness", least, thickness, reason=reason)]
        setting, least_height = wall.setting, SLENDER_FROM * wall.section.length * (1 - 1e-9)
        is_critical = setting.elevation == setting.setback
        if is_critical and setting.height - setting.elevation >= least_height:
            findings.append(_edge_strain(wall))
        return findings


def _edge_strain(wall: WallCheck) -> Finding:
    """At a critical section, for the part of the wall above it."""
    setting = wall.setting
    if setting.displacement is None:
        return Finding("wall.curvature", float("nan"), EDGE_STRAIN, reason=_NO_DISPLACEMENT)
    displacement = setting.displacement - (setting.displacement_at or 0.0)
    height = setting.height - setting.elevation
    curvature = curvature_demand(wall.section.length, height, displacement)
    depth = max(wall.neutral_depth(end) for end in ENDS)
    values = {"Pu": wall.seismic_axial, "c": depth, "curvature": curvature}
    return Finding("wall.curvature", curvature * depth, EDGE_STRAIN, wall.most_loaded, values)


SPECIAL_2011 = DS60(
    SPECIAL.materials,
    SPECIAL.beam,
    replace(SPECIAL.column, spiral=replace(SPECIAL.column.spiral, compression=0.75)),
    replace(JOINT, roof_exempt=True),
    replace(
        SPECIAL.wall,
        most_axial=0.35,
        tie_spacing_bars=6,
        bar_of_thickness=1 / 9,
        tie_of_bar=1 / 3,
        boundary=replace(
            BOUNDARY,
            least_drift=0.0,
            least_thickness=30 * CM,
            confinement=replace(
                BOUNDARY.confinement,
                spacing=HoopSpacing(size=1 / 2, bars=6, by_legs=True),
                most_held_spacing=20 * CM,
                held_spacing_share=1 / 2,
            ),
        ),
    ),
    CLAUSES
    | {
        "wall.thickness": _decree("21.9.1.1"),
        "wall.curtains": _decree("21.9.2.2"),
        "wall.bar_size": _decree("21.9.2.4"),
        "wall.hoop_size": _decree("21.9.2.4"),
        "wall.axial": _decree("21.9.5.3"),
        "wall.curvature": _decree("21.9.5.4"),
        "wall.boundary": _decree("21.9.6.2"),
        "wall.boundary.stress": CLAUSES["wall"]._replace(stand_in=_NO_DISPLACEMENT),
        "wall.boundary_length": _decree("21.9.6.4"),
        "wall.boundary_thickness": _decree("21.9.6.4"),
        "wall.held_spacing": _decree("21.9.6.4"),
        "wall.end_spacing": doubtful("DS60 21.9.6.4", KEPT_SPACING),
        "wall.untied_edge": _decree("21.9.6.5"),
        "wall.tie_spacing": _decree("21.9.6.5"),
    },
)
