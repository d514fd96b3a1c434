"""FONDONORMA 1753:2006, at its design levels ND1, ND2 and ND3."""

from dataclasses import replace

import numpy as np

from calcserver.base import STANDARD, Source, Text, Unconfirmed
from calcserver.base.units import CM, KGF_CM2
from calcserver.design.concrete.bars import numbered_bar
from calcserver.design.concrete.factors import (
    BeamFactors,
    BoundaryFactors,
    ColumnFactors,
    Confinement,
    HoopSpacing,
    JointFactors,
    MaterialFactors,
    Reduction,
    ShearFactors,
    WallFactors,
    with_factors,
)
from calcserver.design.concrete.findings import Finding
from calcserver.design.concrete.rules import OVERRIDES, Boundary, Clause, Provisions, doubtful
from calcserver.design.concrete.walls import WallCheck
from calcserver.solver.sections.strength import axial_strengths

NAME = "FONDONORMA 1753:2006"

BOUNDARY_HOOPS = Unconfirmed(
    f"{NAME} 14.6",
    Text(
        "los estribos de un elemento de borde toman la separación de los de una columna ND3",
        "the hoops of a boundary element take the spacing of those of an ND3 column",
    ),
    OVERRIDES,
)
ORDINARY_DETAILS = Unconfirmed(
    NAME,
    Text(
        "en ND1, el acero mínimo, las cuantías y las mallas son los de ND3, y las ligaduras de "
        "columna van a 16·db, 48·de o el lado menor",
        "in ND1 the least steel, the ratios and the curtains are those of ND3, and column ties "
        "go at 16·db, 48·de or the least side",
    ),
    OVERRIDES,
)


class Fondonorma(Provisions):
    def hinge_zone(self, depth: float, span: float) -> float:
        return min(max((span + 2 * depth) / 6, depth), self.beam.hinge_depths * depth)

    def widest_beam(self, column_width: float, column_depth: float, beam_depth: float) -> float:
        return column_width + 1.5 * beam_depth

    def boundary(self, wall: WallCheck, end: int) -> Boundary:
        """An edge is exempt by its displacement, or by the loads of Table 14.6."""
        if self.wall.boundary is None:
            return Boundary(0.0)
        by_loads = self._table_test(wall)
        if wall.setting.displacement is not None:
            by_displacement = super().boundary(wall, end)
            if not by_displacement.length or by_loads.ratio > 1 or wall.setting.boundary_below:
                return by_displacement
        if by_loads.ratio <= 1:
            return Boundary(0.0, by_loads)
        section, layout = wall.section, wall.layout
        squash, _ = axial_strengths(layout.area, layout.steel_area, self.nominal(section.grades))
        share = float(np.interp(wall.seismic_axial / squash, [0.15, 0.35], [0.15, 0.30]))
        by_depth = self.boundary_length(
            section.length, section.thickness, wall.neutral_depth(end), 0.0
        )
        return Boundary(max(share * section.length, 45 * CM, by_depth), by_loads)

    def _table_test(self, wall: WallCheck) -> Finding:
        section, loads = wall.section, wall.loads.take(wall.loads.in_earthquake)
        moment, shear = float(np.abs(loads.moment).max()), float(np.abs(loads.shear).max())
        axial_limit = (0.10 if section.symmetric else 0.05) * section.web_area * section.grades.fc
        slenderness = moment / max(shear * section.length, 1e-9)
        by_shear = shear / (0.79 * self.shear_root(section.grades.fc) * section.web_area)
        ratio = max(
            wall.seismic_axial / axial_limit, min(slenderness, max(by_shear, slenderness / 3))
        )
        return Finding(
            "wall.boundary.loads", ratio, 1.0, None, {"Pu": wall.seismic_axial, "Mu": moment}
        )


def _clause(number: str) -> Clause:
    return Clause(Source(f"{NAME} {number}", STANDARD))


def _clauses(beam: Clause, column: Clause, joint: Clause, walls: Clause) -> dict[str, Clause]:
    shear = _clause("11.2-11.4")
    return {
        **dict.fromkeys(
            ("section", "beam.flexure", "column.flexure", "wall.flexure"), _clause("9.4, 10.2")
        ),
        **{
            f"{member}.{topic}": shear
            for member in ("beam", "column")
            for topic in ("shear_limit", "least_stirrups", "spacing")
        },
        **{f"{member}.fc": _clause("5.2.1") for member in ("beam", "column", "wall")},
        "beam": beam,
        "beam.strain": _clause("10.2, 10.4.1"),
        "column": column,
        "column.spacing.ties": column,
        "joint": joint,
        "joint.strong_column": column,
        "joint.beam_bars": column,
        "joint.column_bars": beam,
        "joint.beam_width": beam,
        "wall": walls,
        "wall.end_spacing": doubtful(f"{NAME} 14.6", BOUNDARY_HOOPS),
        "wall.held_spacing": doubtful(f"{NAME} 14.6", BOUNDARY_HOOPS),
    }


_WALLS = _clause("14.2, 14.5, 14.6")
_ND2_FRAMES = _clause("18.7-18.9")
_ADOPTED = doubtful(NAME, ORDINARY_DETAILS)
_SHEAR = ShearFactors(
    phi=0.75,
    concrete=0.53,
    most=2.12,
    dense_above=1.06,
    least_steel=0.2,
    least_steel_floor=3.5 * KGF_CM2,
    most_spacing=60 * CM,
    compression_stress=KGF_CM2 / 0.007,
    tension_stress=KGF_CM2 / 0.028,
)
_TIED = Reduction(tension=0.9, compression=0.65, cap=0.8)
_CONFINEMENT = Confinement(
    HoopSpacing(size=1 / 4, bars=6, by_legs=True), to_hoop_centres=True, most_held_spacing=35 * CM
)

ND1 = Fondonorma(
    MaterialFactors(
        es=2.1e6 * KGF_CM2,
        most_shear_root=26 * KGF_CM2,
        most_shear_fy=4200 * KGF_CM2,
        least_fc=210 * KGF_CM2,
    ),
    BeamFactors(
        _TIED, _SHEAR, least_steel=0.79, least_steel_floor=14 * KGF_CM2, least_strain=0.004
    ),
    ColumnFactors(
        _TIED, Reduction(0.9, 0.70, 0.85), _SHEAR, HoopSpacing(size=1, bars=16, hoops=48)
    ),
    None,
    WallFactors(
        _TIED,
        phi_shear=0.75,
        squat=0.79,
        slender=0.53,
        most_shear=2.12,
        most_spacing=25 * CM,
        spacing_of_length=0.2,
        spacing_of_thickness=3,
        two_curtains_above=0.53,
    ),
    _clauses(_ADOPTED, _ADOPTED, _ADOPTED, _ADOPTED)
    | dict.fromkeys(("beam.shear", "column.shear"), _clause("11.2-11.4"))
    | dict.fromkeys(("wall.shear", "wall.shear_limit"), _WALLS),
)
ND3 = Fondonorma(
    ND1.materials,
    replace(
        ND1.beam,
        shear=replace(_SHEAR, hinge_share=0.0, hinge_everywhere=True),
        most_ratio=0.025,
        overstrength=1.40,
        positive_share=1 / 2,
        least_share=1 / 4,
        least_bar=numbered_bar(4).diameter,
        least_hoop=numbered_bar(3).diameter,
        least_width=25 * CM,
        width_of_depth=0.3,
        span_of_depth=4,
        hinge_depths=2,
        hinge_spacing=HoopSpacing(size=1 / 4, bars=8, hoops=24, most=30 * CM),
    ),
    replace(
        ND1.column,
        shear=replace(_SHEAR, hinge_share=0.0),
        spacing=HoopSpacing(bars=6, most=15 * CM),
        confinement=_CONFINEMENT,
        overstrength=1.40,
        most_axial=0.75,
        least_side=30 * CM,
        side_ratio=2.5,
    ),
    JointFactors(
        phi=0.85,
        overstrength=1.40,
        confined=5.3,
        partly_confined=4.0,
        unconfined=3.2,
        strong_column=1.2,
        roof_exempt=True,
        roof_confined=True,
        beam_bar_depths=0.0,
        beam_bar_bond=0.10,
        wide_beam_bar_depths=24,
        column_bar_depths=15,
        delivered=1.0,
    ),
    replace(
        ND1.wall,
        phi_shear=0.6,
        boundary=BoundaryFactors(replace(_CONFINEMENT, core=0.0), thickness_of_height=1 / 16),
    ),
    _clauses(_clause("18.3"), _clause("18.4"), _clause("18.5"), _WALLS),
)
ND2 = with_factors(
    replace(ND3, clauses=_clauses(_ND2_FRAMES, _ND2_FRAMES, _ND2_FRAMES, _WALLS)),
    {
        "beam.positive_share": 1 / 3,
        "beam.least_share": 1 / 5,
        "beam.overstrength": 1.0,
        "beam.shear.hinge_share": 0.5,
        "column.overstrength": 1.0,
        "column.spacing": HoopSpacing(bars=8, most=20 * CM),
        "column.confinement.spacing": HoopSpacing(bars=8, most=15 * CM),
        "joint.strong_column": 1.1,
        "joint.overstrength": 1.1,
    },
)

# Low-carbon bars harden less than the high-carbon ones that the levels above assume.
_WELDABLE_BOND = {"joint.beam_bar_bond": 0.08}
ND2_WELDABLE = with_factors(ND2, _WELDABLE_BOND)
ND3_WELDABLE = with_factors(
    ND3, _WELDABLE_BOND | {f"{member}.overstrength": 1.25 for member in ("beam", "column", "joint")}
)
