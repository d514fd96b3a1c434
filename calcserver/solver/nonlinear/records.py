"""Laws as the records that the kernels read."""

from collections.abc import Sequence

import numpy as np

from calcserver.base.arrays import Array
from calcserver.solver.nonlinear.kernels import layout
from calcserver.solver.nonlinear.kernels.layout import Record, Records
from calcserver.solver.nonlinear.laws import (
    Bearing,
    Bilinear,
    BucklingBrace,
    Elastic,
    PeakOriented,
    RubberBearing,
    Spring,
    Viscous,
)
from calcserver.solver.nonlinear.member_ends import (
    Backbone,
    FibreEnds,
    Fibres,
    FibreSection,
    PlasticHinge,
)
from calcserver.solver.sections.laws import KentPark

_NEVER = 1e30  # the strength of what does not yield; infinity would not survive the arithmetic
_LEAST_STRENGTH = 1e-3  # of the largest in an interaction diagram, left at its tips
_FLAT = 1e-12  # m²: a section with a smaller squared radius of gyration has no depth
_NO_HINGE = PlasticHinge(Backbone(_NEVER))


def _springs(k: Array) -> Records:
    springs = np.zeros(len(k), layout.SPRING)
    springs["k"], springs["unloading"] = k, k[:, None]
    springs["loss_at"] = springs["break_at"] = np.inf
    springs["retained"] = springs["accepted_retained"] = 1.0
    springs["least_strength"], springs["first_yield"] = -_NEVER, np.nan
    return springs


def flexibility_of_brace(spring: Spring) -> float:
    return 1 / spring.brace_stiffness if spring.brace_stiffness else 0.0


def _link_law(spring: Spring) -> tuple[float, ...]:
    """k, strengths, slopes, least strength in compression, peak-oriented, unloading exponent."""
    law, brace = spring.law, flexibility_of_brace(spring)
    match law:
        case Bilinear(k, fy, b):
            slope = b * k / (1 + b * k * brace)
            return k / (1 + k * brace), fy, fy, slope, slope, -_NEVER, False, 0.0
        case PeakOriented(k, fy, b, unloading):
            return k, fy, fy, b * k, b * k, -_NEVER, True, unloading
        case BucklingBrace(k, tension, compression, b, residual, residual_at):
            fall = k * (residual - 1) / (residual_at - 1)
            return k, tension, compression, b * k, fall, residual * compression, True, 0.0
    assert isinstance(law, Elastic)
    return law.k, _NEVER, _NEVER, 0.0, 0.0, -_NEVER, False, 0.0


def link_records(springs: Sequence[Spring]) -> Records:
    table = np.array([_link_law(spring) for spring in springs], float).reshape(-1, 8)
    records = _springs(table[:, 0])
    records["strength"], records["slope"] = table[:, 1:3], table[:, 3:5]
    records["least_strength"][:, layout.NEGATIVE] = table[:, 5]
    records["peak_oriented"], records["unloading_exponent"] = table[:, 6], table[:, 7]
    return records


def damper_records(springs: Sequence[Spring]) -> Records:
    records = np.zeros(len(springs), layout.DAMPER)
    for record, spring in zip(records, springs, strict=True):
        assert isinstance(spring.law, Viscous)
        record["c"], record["alpha"] = spring.law.c, spring.law.alpha
        record["flexibility"] = flexibility_of_brace(spring)
    return records


def isolator_records(bearings: Sequence[Bearing]) -> Records:
    records = np.zeros(len(bearings), layout.ISOLATOR)
    for record, bearing in zip(records, bearings, strict=True):
        record["k"] = record["hysteretic_k"] = bearing.k
        if isinstance(bearing, RubberBearing):
            record["slope"], record["strength"] = (
                bearing.b * bearing.k,
                (1 - bearing.b) * bearing.fy,
            )
            record["hysteretic_k"] -= record["slope"]
        else:
            record["friction"], record["curvature"] = bearing.friction, 1 / bearing.radius
    return records


def _sense(backbone: Backbone) -> tuple[float, ...]:
    b = np.inf if backbone.b is None else backbone.b
    return (
        backbone.strength,
        backbone.hardening,
        b if backbone.a is None else backbone.a,
        b,
        backbone.c,
    )


def hinge_records(hinges: Sequence[PlasticHinge | None], k: Array) -> tuple[Records, Array]:
    """The hinges of ends of stiffness `k` in double curvature, and their interaction diagrams."""
    laws = [hinge or _NO_HINGE for hinge in hinges]
    distinct = {id(law): law for law in laws}
    number = {key: n for n, key in enumerate(distinct)}
    which = np.array([number[id(law)] for law in laws], np.intp)
    senses, options, curves, used = [], [], [np.empty((0, 3))], 0
    for law in distinct.values():
        senses.append([_sense(law.positive), _sense(law.negative or law.positive)])
        start, least = used, 0.0
        if law.interaction:
            curves.append(law.interaction.table)
            used, least = used + len(curves[-1]), _LEAST_STRENGTH * curves[-1][:, 1:].max()
        options.append((law.takeda is not None, law.takeda or 0.0, start, used, least))

    records = _springs(k)
    strength, hardening, *loss = np.reshape(senses, (-1, 2, 5))[which].transpose(2, 0, 1)
    records["strength"], records["slope"] = strength, hardening / (1 + hardening / k[:, None])
    records["loss_at"], records["break_at"], records["residual"] = loss
    names = ("peak_oriented", "unloading_exponent", "curve_start", "curve_stop")
    *columns, least_strength = np.reshape(options, (-1, 5))[which].T
    for name, values in zip(names, columns, strict=True):
        records[name] = values
    records["least_strength"] = least_strength[:, None]
    return records, np.ascontiguousarray(np.concatenate(curves))


def _fibre_records(fibres: Fibres) -> Records:
    table, material = fibres.table, fibres.material
    records = np.zeros(table.shape[1], layout.FIBRE)
    records["y"], records["z"], records["area"] = table
    if isinstance(material, KentPark):
        records["concrete"], records["modulus"] = True, 2 * material.peak / material.peak_strain
        records["strength"], records["peak_strain"] = material.peak, material.peak_strain
        records["residual"], records["crushing_strain"] = (
            material.residual,
            material.residual_strain,
        )
    else:
        records["modulus"], records["strength"] = material.E, material.fy
        records["hardening"] = material.b
    return records


def _fill_end(end: Record, section: FibreSection | None, start: int, rigidity: float) -> Records:
    """Describe one end, whose fibres are numbered from `start`, and return those."""
    parts = [_fibre_records(part) for part in section.fibres] if section else []
    fibres = np.concatenate([np.zeros(0, layout.FIBRE), *parts])
    arms = np.array([np.ones(len(fibres)), fibres["z"], fibres["y"]])
    stiffness = (arms * fibres["modulus"] * fibres["area"]) @ arms.T
    flat = np.ones(3, bool)
    if section:
        flat = np.array([False, *(np.ptp(arms[1:], axis=1) ** 2 < _FLAT)])
    end["start"], end["stop"] = start, start + len(fibres)
    end["length"] = section.length if section else 0.0
    end["elastic"] = flat * rigidity
    end["flexibility"] = np.linalg.inv(stiffness + np.diag(flat * rigidity))
    return fibres


def fibre_records(members: Sequence[FibreEnds], rigidity: Array) -> tuple[Records, Records]:
    """The ends (members, 2) and all their fibres; `rigidity` is each member's EA."""
    ends = np.zeros((len(members), 2), layout.FIBRE_END)
    fibres, used = [np.zeros(0, layout.FIBRE)], 0
    for n, member in enumerate(members):
        for end, section in enumerate((member.i, member.j)):
            fibres.append(_fill_end(ends[n, end], section, used, rigidity[n]))
            used += len(fibres[-1])
    return ends, np.concatenate(fibres, dtype=layout.FIBRE)
