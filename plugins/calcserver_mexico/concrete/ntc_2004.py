"""NTC-Concreto 2004, which works with f*c = 0.8·f'c. Its clause numbers were not seen in print."""

from dataclasses import replace
from math import inf

import numpy as np

from calcserver.base import SECONDARY, Array, Source, Text, Unconfirmed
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
)
from calcserver.design.concrete.findings import Finding, worst_row
from calcserver.design.concrete.members import WallSection
from calcserver.design.concrete.rules import OVERRIDES, Clause, Provisions, Web, doubtful
from calcserver.design.concrete.walls import WallCheck
from calcserver.solver.sections.strength import axial_strengths

_WALL_AXIAL_SHARE = 0.3
_AS_A_COLUMN = Text(
    "con Pu ≥ 0.3·f'c·Ag el muro debe diseñarse como columna",
    "with Pu ≥ 0.3·f'c·Ag the wall must be designed as a column",
)


def _clause(section: str) -> str:
    return f"NTC-Concreto 2004 §{section}"


def _recalled(section: str, es: str, en: str) -> Unconfirmed:
    return Unconfirmed(_clause(section), Text(es, en), OVERRIDES)


STRENGTH = _recalled(
    "2.2, §2.3",
    "el bloque de compresión, Es, el acero balanceado y la excentricidad mínima",
    "the stress block, Es, the balanced steel and the least eccentricity",
)
MODULUS = Unconfirmed(
    _clause("1.5.1.4"),
    Text("Ec con agregado basáltico, o de clase 2", "Ec with basalt aggregate, or of class 2"),
)
SHEAR = _recalled(
    "2.5",
    "VcR, el efecto de la carga axial, el estribo mínimo, su separación y el tope de cortante",
    "VcR, the effect of axial load, the least stirrups, their spacing and the cap on shear",
)
FRAMES = _recalled(
    "7",
    "el cortante por capacidad, las proporciones, los estribos de columna y los nudos",
    "the shear by capacity, the proportions, the column hoops and the joints",
)
ORDINARY_COLUMNS = _recalled(
    "2.3",
    "la cuantía de 1 a 6 % y la separación de estribos de columnas no dúctiles",
    "the ratio of 1 to 6 % and the tie spacing of columns that are not ductile",
)
WALLS = _recalled(
    "6.5.2",
    "VcR, la separación del refuerzo y los elementos de borde de los muros",
    "VcR, the bar spacing and the boundary elements of walls",
)


class Ntc(Provisions):
    """What the 2004 and 2017 editions share."""

    def transition(self, fy: float) -> tuple[float, float]:
        """FR jumps at the balanced point."""
        return fy / self.materials.es, fy / self.materials.es

    def size_factor(self, web: Web) -> float:
        return min(max(1 - 0.004 * (web.depth / CM - 70), 0.8), 1.0)

    def concrete_shear(self, factors: ShearFactors, web: Web, axial: Array) -> Array:
        """Compression helps up to a load, from which the strength falls to nil at PR0."""
        by_steel = min(0.4 + 40 * web.tension_steel / web.area, 1.0)
        fc, steel = self.materials.design_share * web.grades.fc, web.total_steel
        helps_to = factors.phi * (0.7 * fc * web.gross_area + 2000 * KGF_CM2 * steel)
        squash, _ = axial_strengths(web.gross_area, steel, self.nominal(web.grades))
        fading = np.interp(
            axial, [helps_to, max(self.column.tied.compression * squash, helps_to + 1)], [1, 0]
        )
        plain = super().concrete_shear(factors, web, np.minimum(axial, helps_to))
        return by_steel * self.size_factor(web) * fading * plain

    def wall_concrete_shear(
        self, wall: WallSection, aspect: float, axial: Array, edge_area: float
    ) -> Array:
        """A slender wall takes the beam's formula, counting tension and not compression."""
        web = Web(
            wall.thickness,
            0.8 * wall.length,
            wall.length,
            wall.web_area,
            edge_area,
            2 * edge_area,
            wall.grades,
        )
        factors = replace(self.beam.shear, concrete=self.wall.slender)
        slender = self.concrete_shear(factors, web, np.minimum(axial, 0.0))
        squat = self.wall.squat * self.shear_root(wall.grades.fc) * wall.web_area
        return squat + float(np.interp(aspect, [1.5, 2.0], [0, 1])) * (slender - squat)

    def least_vertical_ratio(self, aspect: float, provided: float, required: float) -> float:
        least = self.wall.least_ratio
        extra = max(required - least, 0.0)
        return least + extra * min(max(0.5 * (2.5 - aspect), 0.0), 1.0)


class Ntc2004(Ntc):
    def least_vertical_ratio(self, aspect: float, provided: float, required: float) -> float:
        return max(
            super().least_vertical_ratio(aspect, provided, required), required * (aspect <= 2)
        )

    def further_wall_findings(self, wall: WallCheck) -> list[Finding]:
        section = wall.section
        most = _WALL_AXIAL_SHARE * section.grades.fc * wall.layout.area
        axial = worst_row("wall.axial", np.maximum(wall.loads.axial, 0.0), most)
        heavy = axial.ratio > 1
        return [
            axial._replace(reason=_AS_A_COLUMN if heavy else None),
            Finding("wall.thickness", section.length / (40 if heavy else 70), section.thickness),
        ]


_WEB = {
    f"{member}.{topic}": doubtful(_clause("2.5"), SHEAR)
    for member in ("beam", "column")
    for topic in ("shear", "shear_limit", "least_stirrups", "spacing")
}
_CLAUSES = _WEB | {
    "section": doubtful(_clause("2.2"), STRENGTH),
    "beam": doubtful(_clause("2.2"), STRENGTH),
    "beam.least_steel": Clause(Source(_clause("2.2"), SECONDARY)),
    "column": doubtful(_clause("2.3"), ORDINARY_COLUMNS),
    "column.flexure": doubtful(_clause("2.3"), STRENGTH),
    "column.spacing.ties": doubtful(_clause("2.3"), ORDINARY_COLUMNS),
    "wall": doubtful(_clause("6.5.2"), WALLS),
    "wall.flexure": doubtful(_clause("6.5.2"), STRENGTH),
    "wall.horizontal_steel": Clause(Source(_clause("6.5.2"), SECONDARY)),
    "wall.vertical_steel": Clause(Source(_clause("6.5.2"), SECONDARY)),
}
_DUCTILE_CLAUSES = _CLAUSES | {
    "beam": Clause(Source(_clause("7.2"), SECONDARY)),
    "beam.flexure": _CLAUSES["beam"],
    "beam.most_steel": doubtful(_clause("2.2, §7.2"), STRENGTH),
    "beam.width": doubtful(_clause("7.2"), FRAMES),
    "beam.span": doubtful(_clause("7.2"), FRAMES),
    "beam.shear": doubtful(_clause("2.5, §7.2"), SHEAR, FRAMES),
    "column": Clause(Source(_clause("7.3"), SECONDARY)),
    "column.axial": doubtful(_clause("7.3"), FRAMES),
    "column.shear": doubtful(_clause("2.5, §7.3"), SHEAR, FRAMES),
    "column.end_spacing": doubtful(_clause("7.3"), FRAMES),
    "column.spiral": doubtful(_clause("7.3"), FRAMES),
    "column.spacing.ties": doubtful(_clause("7.3"), FRAMES),
    "joint": doubtful(_clause("7.4"), FRAMES),
    "joint.strong_column": Clause(Source(_clause("7.3"), SECONDARY)),
}

_SHEAR = ShearFactors(
    phi=0.8,
    concrete=0.5,
    most=2.5,
    dense_above=1.5,
    least_steel=0.3,
    on_steel=False,
    compression_stress=KGF_CM2 / 0.007,
    tension_stress=KGF_CM2 / 0.03,
)
_UNCONFINED, _CONFINED = Reduction(0.8, 0.7), Reduction(0.8, 0.8)
CONFINEMENT = Confinement(HoopSpacing(size=1 / 4, bars=6, most=10 * CM))
JOINT = JointFactors(
    phi=0.8,
    overstrength=1.25,
    confined=5.5,
    partly_confined=4.5,
    unconfined=3.5,
    strong_column=1.5,
    mean_width=True,
    column_bar_depths=20,
    delivered=1.5,
    delivers_nominal=True,
)

ORDINARY = Ntc2004(
    MaterialFactors(es=2e6 * KGF_CM2, design_share=0.8),
    BeamFactors(
        Reduction(0.9, 0.9), _SHEAR, least_steel=0.7, most_of_balanced=0.75, least_slenderness=5
    ),
    ColumnFactors(
        _UNCONFINED,
        _CONFINED,
        replace(_SHEAR, most=2.0),
        HoopSpacing(size=1 / 2, bars_by_fy=850, hoops=48),
        eccentricity=0.05,
        least_eccentricity=2 * CM,
    ),
    None,
    WallFactors(
        _UNCONFINED,
        phi_shear=0.8,
        squat=0.85,
        slender=0.5,
        most_shear=2.0,
        most_spacing=35 * CM,
        two_curtains_above=0.6,
        two_curtains_thicker=15 * CM,
        least_thickness=13 * CM,
        thickness_of_height=0.06,
        tied_above=28 * KGF_CM2,
        holds_base_moment=True,
    ),
    _CLAUSES,
)
DUCTILE = Ntc2004(
    replace(ORDINARY.materials, least_fc=250 * KGF_CM2, most_fy=4200 * KGF_CM2),
    replace(
        ORDINARY.beam,
        shear=replace(_SHEAR, hinge_share=0.5, hinge_axial=inf),
        most_ratio=0.025,
        overstrength=1.25,
        positive_share=1 / 2,
        least_share=1 / 4,
        least_bar=numbered_bar(4).diameter,
        least_hoop=numbered_bar(2.5).diameter,
        least_width=25 * CM,
        width_of_depth=1 / 3,
        span_of_effective_depth=4,
        span_of_width=30,
        hinge_depths=2,
        hinge_spacing=HoopSpacing(size=1 / 4, bars=8, hoops=24, most=30 * CM),
    ),
    replace(
        ORDINARY.column,
        tied=_CONFINED,
        shear=replace(ORDINARY.column.shear, hinge_share=0.5),
        confinement=CONFINEMENT,
        most_ratio=0.04,
        overstrength=1.25,
        most_axial=0.5,
        least_side=30 * CM,
        side_ratio=2.5,
        height_of_side=15,
        least_hoop=numbered_bar(3).diameter,
        least_end_zone=60 * CM,
        confined_on_foundation=True,
    ),
    JOINT,
    replace(
        ORDINARY.wall,
        boundary=BoundaryFactors(
            Confinement(HoopSpacing(size=1 / 2, bars=6, most=15 * CM), core=0.0)
        ),
    ),
    _DUCTILE_CLAUSES,
)
# Lower strength factors on the forces of the analysis replace the design by capacity.
DUCTILE_BY_ANALYSIS = replace(
    DUCTILE,
    beam=replace(DUCTILE.beam, overstrength=0.0, shear=replace(DUCTILE.beam.shear, phi=0.6)),
    column=replace(
        DUCTILE.column,
        tied=Reduction(0.6, 0.6),
        spiral=Reduction(0.6, 0.6),
        overstrength=0.0,
        shear=replace(DUCTILE.column.shear, phi=0.5),
    ),
    joint=replace(JOINT, strong_column=0.0),
)
