"""NCh430:2007. The whole country is of high seismic risk, so frames and walls are special."""

from dataclasses import replace

from calcserver.base import SECONDARY, Source, Text, Unconfirmed
from calcserver.base.units import CM, KGF_CM2, MPA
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
from calcserver.design.concrete.rules import OVERRIDES, Clause, Provisions, doubtful

_USUAL_FY = 420 * MPA

STRENGTH = Unconfirmed(
    "ACI 318-08 §9.3, §10.2",
    Text(
        "el bloque de compresión, Es, la transición de φ y el tope de carga axial",
        "the stress block, Es, the transition of φ and the cap on axial load",
    ),
    OVERRIDES,
)
SHEAR = Unconfirmed(
    "ACI 318-08 §11",
    Text(
        "los límites de Vs, el estribo mínimo, su separación y el efecto de la tracción en Vc",
        "the limits on Vs, the least stirrups, their spacing and the effect of tension on Vc",
    ),
    OVERRIDES,
)
BEAM_LIMITS = Unconfirmed(
    "ACI 318-08 §21.5",
    Text(
        "el acero mínimo y los límites de ancho de las vigas",
        "the least steel and the width limits of beams",
    ),
    OVERRIDES,
)
EARLIER_EDITION = Unconfirmed(
    "ACI 318-08 §21",
    Text(
        "regla leída en ACI 318-99; no se confirmó que siga igual, ni su constante en kgf/cm²",
        "rule read in ACI 318-99; neither its survival nor its constant in kgf/cm² is confirmed",
    ),
    OVERRIDES,
)


def _aci(section: str) -> str:
    return f"NCh430, ACI 318-08 §{section}"


def _secondary(section: str) -> Clause:
    return Clause(Source(_aci(section), SECONDARY))


CLAUSES = {
    "section": doubtful(_aci("10.2"), STRENGTH),
    "beam": _secondary("21.5"),
    "beam.flexure": doubtful(_aci("10.2"), STRENGTH),
    "beam.least_steel": doubtful(_aci("21.5"), BEAM_LIMITS),
    "beam.width": doubtful(_aci("21.5"), BEAM_LIMITS),
    "beam.span": doubtful(_aci("21.5"), EARLIER_EDITION),
    "beam.shear": doubtful(_aci("11, §21.5"), SHEAR, EARLIER_EDITION),
    "beam.shear_limit": doubtful(_aci("11"), SHEAR),
    "beam.least_stirrups": doubtful(_aci("11"), SHEAR),
    "beam.spacing": doubtful(_aci("11, §21.5"), SHEAR),
    "column": _secondary("21.6"),
    "column.flexure": doubtful(_aci("10.2"), STRENGTH),
    "column.shear": doubtful(_aci("11, §21.6"), SHEAR, EARLIER_EDITION),
    "column.shear_limit": doubtful(_aci("11"), SHEAR),
    "column.least_stirrups": doubtful(_aci("11"), SHEAR),
    "column.spacing": doubtful(_aci("11, §21.6"), SHEAR, EARLIER_EDITION),
    "column.spiral": doubtful(_aci("21.6"), EARLIER_EDITION),
    "joint": doubtful(_aci("21.7"), EARLIER_EDITION),
    "joint.strong_column": _secondary("21.6"),
    "joint.beam_width": doubtful(_aci("21.5"), BEAM_LIMITS),
    "wall": _secondary("21.9"),
    "wall.flexure": doubtful(_aci("10.2"), STRENGTH),
    "wall.shear": doubtful(_aci("21.9"), EARLIER_EDITION),
    "wall.shear_limit": doubtful(_aci("21.9"), EARLIER_EDITION),
    "wall.spacing": doubtful(_aci("21.9"), EARLIER_EDITION),
}

_SHEAR = ShearFactors(
    phi=0.75,
    concrete=0.53,
    most=2.1,
    dense_above=1.06,
    least_steel=0.2,
    least_steel_floor=3.5 * KGF_CM2,
    most_spacing=60 * CM,
    hinge_share=0.5,
)
_TIED = Reduction(tension=0.9, compression=0.65, cap=0.8)
_CONFINEMENT = Confinement(HoopSpacing(size=1 / 4, bars=6, by_legs=True), most_held_spacing=35 * CM)
BOUNDARY = BoundaryFactors(
    replace(_CONFINEMENT, core=0.0, spacing=HoopSpacing(size=1 / 3, bars=6, by_legs=True))
)
JOINT = JointFactors(
    phi=0.85,
    overstrength=1.25,
    confined=5.3,
    partly_confined=4.0,
    unconfined=3.2,
    strong_column=1.2,
    delivered=1.0,
)


class NCh430(Provisions):
    def transition(self, fy: float) -> tuple[float, float]:
        start, end = super().transition(fy)
        return min(start, 0.002) if fy <= _USUAL_FY * (1 + 1e-9) else start, end

    def widest_beam(self, column_width: float, column_depth: float, beam_depth: float) -> float:
        return column_width + 2 * min(column_width, 0.75 * column_depth)


SPECIAL = NCh430(
    MaterialFactors(es=2.04e6 * KGF_CM2, least_fc=210 * KGF_CM2, most_fy=_USUAL_FY),
    BeamFactors(
        _TIED,
        _SHEAR,
        least_steel=0.8,
        least_steel_floor=14 * KGF_CM2,
        most_ratio=0.025,
        overstrength=1.25,
        positive_share=1 / 2,
        least_share=1 / 4,
        least_width=25 * CM,
        width_of_depth=0.3,
        either_width=True,
        span_of_effective_depth=4,
        hinge_depths=2,
        hinge_spacing=HoopSpacing(size=1 / 4, bars=8, hoops=24, most=30 * CM),
    ),
    ColumnFactors(
        _TIED,
        # This edition adopts ACI 318-05, which had not yet raised the factor of spirals.
        Reduction(tension=0.9, compression=0.70, cap=0.85),
        _SHEAR,
        HoopSpacing(bars=6, most=15 * CM),
        _CONFINEMENT,
        overstrength=1.25,
        least_side=30 * CM,
        side_ratio=2.5,
    ),
    JOINT,
    WallFactors(
        _TIED,
        phi_shear=0.6,
        phi_shear_ductile=0.75,
        squat=0.8,
        slender=0.53,
        most_shear=2.12,
        most_spacing=45 * CM,
        boundary=BOUNDARY,
        tied_above=28 * KGF_CM2,
    ),
    CLAUSES,
)
