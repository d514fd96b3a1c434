"""NTC-Concreto 2017. Its text was not available, so every value is unconfirmed."""

from dataclasses import replace
from math import inf

from calcserver.base import Text, Unconfirmed
from calcserver.base.units import CM, KGF_CM2
from calcserver.design.concrete.factors import (
    BoundaryFactors,
    HoopSpacing,
    MaterialFactors,
    Reduction,
)
from calcserver.design.concrete.rules import OVERRIDES, Clause, Web, doubtful
from calcserver_mexico.concrete import ntc_2004

_NAME = "NTC-Concreto 2017"

RECALLED = Unconfirmed(
    _NAME,
    Text(
        "no se dispuso del texto: ningún valor se cotejó con él",
        "the text was not available: no value was compared with it",
    ),
    OVERRIDES,
)
FROM_2004 = Unconfirmed(
    "NTC-Concreto 2017, 2023",
    Text(
        "los estribos de columna fuera de las zonas extremas, y la separación, las mallas y las "
        "amarras de los muros, se toman de la edición de 2004",
        "column ties outside the end zones, and the spacing, curtains and ties of walls, are "
        "taken from the 2004 edition",
    ),
    OVERRIDES,
)
STAND_IN = Text(
    "la regla de las NTC no se conoce y se usó la de ACI 318-19 en su lugar: el valor orienta, "
    "pero no acredita cumplimiento",
    "the NTC rule is not known and that of ACI 318-19 stands in for it: the value is a guide, "
    "and is no proof of compliance",
)


def shared_clauses(name: str, doubt: Unconfirmed) -> dict[str, Clause]:
    """What neither later edition is known to say."""
    borrowed = (
        "column.spacing.ties",
        "wall.spacing",
        "wall.curtains",
        "wall.untied_edge",
        "wall.tie_spacing",
    )
    stand_in = doubtful(name, doubt)._replace(stand_in=STAND_IN)
    return {topic: doubtful(name, FROM_2004) for topic in borrowed} | {
        "column.confinement.axial": stand_in,
        "wall.end_spacing": stand_in,
    }


class Ntc2017(ntc_2004.Ntc):
    def size_factor(self, web: Web) -> float:
        return 1.0 if web.has_stirrups else super().size_factor(web)

    def widest_beam(self, column_width: float, column_depth: float, beam_depth: float) -> float:
        return inf


_UNCONFINED, _CONFINED = Reduction(0.75, 0.65), Reduction(0.75, 0.75)
_ORDINARY, _DUCTILE = ntc_2004.ORDINARY, ntc_2004.DUCTILE
_JOINT = replace(ntc_2004.JOINT, phi=0.75, roof_exempt=True, delivered=inf)
_BOUNDARY_SPACING = HoopSpacing(size=1 / 3, bars=6, most=15 * CM)

LOW = Ntc2017(
    MaterialFactors(es=2e6 * KGF_CM2),
    replace(_ORDINARY.beam, shear=replace(_ORDINARY.beam.shear, phi=0.75), least_steel_waiver=1.33),
    replace(
        _ORDINARY.column,
        tied=_UNCONFINED,
        spiral=_CONFINED,
        shear=replace(_ORDINARY.column.shear, phi=0.75),
    ),
    None,
    replace(
        _ORDINARY.wall,
        flexure=_UNCONFINED,
        phi_shear=0.75,
        least_thickness=0.0,
        thickness_of_height=0.0,
        holds_base_moment=False,
    ),
    dict.fromkeys(("section", "beam", "column", "joint", "wall"), doubtful(_NAME, RECALLED))
    | shared_clauses(_NAME, RECALLED),
)
MEDIUM = replace(
    LOW,
    materials=replace(LOW.materials, least_fc=250 * KGF_CM2),
    beam=replace(
        _DUCTILE.beam,
        shear=replace(_DUCTILE.beam.shear, phi=0.75),
        overstrength=1.0,
        least_width=20 * CM,
        least_share=0.0,
        least_bar=0.0,
        least_hoop=0.0,
        span_of_width=inf,
    ),
    column=replace(
        _DUCTILE.column,
        tied=_CONFINED,
        spiral=_CONFINED,
        shear=replace(_DUCTILE.column.shear, phi=0.75),
        overstrength=1.0,
        least_side=25 * CM,
        least_hoop=0.0,
    ),
    joint=replace(_JOINT, strong_column=1.2),
    wall=replace(
        LOW.wall, boundary=BoundaryFactors(replace(ntc_2004.CONFINEMENT, spacing=_BOUNDARY_SPACING))
    ),
)
HIGH = replace(
    MEDIUM,
    beam=replace(
        MEDIUM.beam,
        overstrength=1.25,
        least_width=25 * CM,
        hinge_spacing=HoopSpacing(size=1 / 4, bars=6, most=15 * CM),
    ),
    column=replace(
        MEDIUM.column,
        overstrength=1.25,
        least_side=30 * CM,
        confinement=replace(ntc_2004.CONFINEMENT, high_axial=0.2),
    ),
    joint=_JOINT,
)
