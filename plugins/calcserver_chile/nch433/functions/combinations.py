"""The load combinations that go with each edition: its own in Of96, NCh3171's with DS61."""

from collections.abc import Sequence
from typing import Annotated

from calcserver.base import (
    SECONDARY,
    UNCONFIRMED,
    InputError,
    Number,
    Source,
    Text,
    Unconfirmed,
    cell_function,
)
from calcserver.design.combinations import COMBINED_VALUES, Combined, Factors
from calcserver_chile.nch433.arguments import EditionName
from calcserver_chile.nch433.tables import EDITIONS
from calcserver_chile.nch3171 import effects
from calcserver_chile.nch3171.combinations import ALLOWABLE, STRENGTH, STRENGTH_SOURCE, replacing

OF96_SOURCE = Source("NCh433.Of96 5.2; ACI 318 9.2", SECONDARY)

_OF96_STRENGTH: tuple[Factors, ...] = (
    {"D": 1.4, "L": 1.7, "Lr": 1.7},
    {"D": 1.4, "L": 1.4, "Lr": 1.4, "E": 1.4},
    {"D": 0.9, "E": 1.4},
)
_OF96_ALLOWABLE: tuple[Factors, ...] = (
    {"D": 1.0, "L": 1.0, "Lr": 1.0},
    {"D": 1.0, "L": 1.0, "Lr": 1.0, "E": 1.0},
    {"D": 1.0, "E": 1.0},
)
OF96_ALLOWABLE = Unconfirmed(
    "NCh433.Of96 5.2",
    Text(
        "las combinaciones para tensiones admisibles, D + L ± E y D ± E",
        "the allowable-stress combinations, D + L ± E and D ± E",
    ),
    "allowable_factor",
)
ALLOWABLE_FACTOR = Number(
    Text(
        "Factor de E en las tensiones admisibles de Of96; vacío toma 1",
        "Factor on E in the allowable-stress combinations of Of96; blank takes 1",
    ),
    0.5,
    2,
)
_IDLE_FACTOR = Text(
    "solo se admite con Of96 y tensiones admisibles", "allowed only with Of96 and allowable stress"
)

_SOURCE = Source("NCh3171:2017 9.1.1, 9.2.1 (DS61); NCh433.Of96 5.2 (Of96)", SECONDARY)


def strength_rules(edition: str) -> tuple[Sequence[Factors], Source]:
    return (
        (STRENGTH, STRENGTH_SOURCE) if EDITIONS[edition].amended else (_OF96_STRENGTH, OF96_SOURCE)
    )


def allowable_rules(edition: str, factor: float | None) -> tuple[Sequence[Factors], Source]:
    if EDITIONS[edition].amended:
        return ALLOWABLE, Source("NCh3171 9.2.1", STRENGTH_SOURCE.status)
    if factor is None:
        OF96_ALLOWABLE.flag()
    rules = replacing(_OF96_ALLOWABLE, "E", {1.0: factor} if factor else {})
    return rules, Source(OF96_ALLOWABLE.clause, UNCONFIRMED)


def _rules(edition: str, basis: str, allowable_factor: float | None) -> Sequence[Factors]:
    by_strength = basis == effects.STRENGTH_DESIGN
    if allowable_factor and (by_strength or EDITIONS[edition].amended):
        raise InputError(_IDLE_FACTOR).at("allowable_factor")
    rules, _ = (
        strength_rules(edition) if by_strength else allowable_rules(edition, allowable_factor)
    )
    return rules


@cell_function(
    "CL_NCH433_COMBINATIONS",
    Text("Combinaciones sísmicas de un efecto", "Seismic load combinations of one effect"),
    _SOURCE,
    COMBINED_VALUES,
)
def combinations(
    edition: EditionName,
    dead: effects.Dead,
    live: effects.Live,
    ex: effects.QuakeX,
    ey: effects.QuakeY,
    roof_live: effects.RoofLive | None = None,
    basis: effects.Basis = effects.STRENGTH_DESIGN,
    *,
    allowable_factor: Annotated[float | None, ALLOWABLE_FACTOR] = None,
) -> Combined:
    cases = {"D": dead, "L": live, "Lr": roof_live, "Ex": ex, "Ey": ey}
    return effects.combined(_rules(edition, basis, allowable_factor), cases)


@cell_function(
    "CL_NCH433_ENVELOPE",
    Text("Envolvente sísmica de un efecto", "Envelope of one effect's seismic combinations"),
    _SOURCE,
    effects.ENVELOPE_VALUES,
)
def envelope(
    edition: EditionName,
    dead: effects.Dead,
    live: effects.Live,
    ex: effects.QuakeX,
    ey: effects.QuakeY,
    roof_live: effects.RoofLive | None = None,
    basis: effects.Basis = effects.STRENGTH_DESIGN,
    *,
    allowable_factor: Annotated[float | None, ALLOWABLE_FACTOR] = None,
) -> dict[str, float | str]:
    return effects.extremes(
        combinations(
            edition, dead, live, ex, ey, roof_live, basis, allowable_factor=allowable_factor
        )
    )
