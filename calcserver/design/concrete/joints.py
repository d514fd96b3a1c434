"""The checks of a beam-column joint, in one direction of its column."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calcserver.base.units import KGF_CM2
from calcserver.design.concrete.beams import BeamCheck
from calcserver.design.concrete.factors import JointFactors
from calcserver.design.concrete.findings import Finding, applicable, worst_of_each
from calcserver.design.concrete.members import ColumnSection
from calcserver.design.concrete.rules import JointShape, Provisions

_COVERED_SHARE = 0.75


class Joint(NamedTuple):
    """`beams` frame in along `direction`, one on each side at most; both are centred on it.

    `cross_widths` are those of the beams across it. `column_moments` are the least nominal
    strengths of the column below and, unless the joint is in a roof, of the one above. `height`
    runs between their mid-heights, and `column_bar` is their thickest bar.
    """

    column: ColumnSection
    direction: int
    beams: Sequence[BeamCheck]
    cross_widths: Sequence[float]
    column_moments: Sequence[float]
    height: float
    column_bar: float


def sway_moments(beams: Sequence[BeamCheck], overstrength: float = 1.0) -> tuple[float, float]:
    """The sum of the beams' moments in each sense of sway: one beam hogs as the other sags."""
    one, other = (
        sum(beam.capacity((side + sway) % 2, overstrength) for side, beam in enumerate(beams))
        for sway in (0, 1)
    )
    return one, other


def strong_column_factor(factors: JointFactors, *, roof: bool) -> float:
    return 0.0 if roof and factors.roof_exempt else factors.strong_column


def column_demands(
    beams: Sequence[BeamCheck], code: Provisions, *, roof: bool
) -> tuple[float, float]:
    """The moment that a joint requires of its columns together, and the most it can apply."""
    factors = code.joint
    if factors is None or not beams:
        return 0.0, math.inf
    overstrength = 1.0 if factors.delivers_nominal else code.beam.overstrength or 1.0
    required = strong_column_factor(factors, roof=roof) * max(sway_moments(beams))
    return required, factors.delivered * max(sway_moments(beams, overstrength))


def bond_depths(factors: JointFactors, fy: float, fc: float, *, wide: bool = False) -> float:
    """The least depth of a column, in diameters of the beam bars that pass through it.

    A `wide` beam is wider than the column, so some of its bars pass outside the core.
    """
    by_bond = factors.beam_bar_bond * fy / math.sqrt(fc * KGF_CM2)
    return max(factors.beam_bar_depths, by_bond, factors.wide_beam_bar_depths * wide)


def joint_shear(
    code: Provisions,
    factors: JointFactors,
    shape: JointShape,
    sizes: tuple[float, float, float],
    fc: float,
    forces: tuple[float, float],
) -> Finding:
    """`sizes` are the column's width and depth and the beam's width; `forces`, the pull of the
    beams' bars and the column's shear."""
    (width, depth, beam_width), (pull, column_shear) = sizes, forces
    mean = (beam_width + width) / 2 if factors.mean_width else width
    area = depth * min(mean, width, beam_width + depth)
    gamma = code.joint_coefficient(factors, shape)
    root = code.shear_root(fc)
    strength = factors.phi * gamma * root * area
    values = {"pull": pull, "Vcol": column_shear, "phi": factors.phi, "gamma": gamma}
    values |= {"root": root, "Aj": area}
    return Finding("joint.shear", max(pull - column_shear, 0.0), strength, None, values)


def _shears(joint: Joint, factors: JointFactors, code: Provisions) -> list[Finding]:
    column, beams = joint.column, joint.beams
    # A round column works as the square of the same area.
    scale = math.sqrt(column.area / (column.width * column.depth))
    depth, width = (scale * column.size(d) for d in (joint.direction, 1 - joint.direction))
    continues = len(joint.column_moments) > 1
    shape = JointShape(
        along=sum(beam.section.width >= _COVERED_SHARE * width - 1e-9 for beam in beams),
        across=sum(across >= _COVERED_SHARE * depth - 1e-9 for across in joint.cross_widths),
        column_continues=continues,
        beam_continues=len(beams) > 1,
    )
    sizes = width, depth, min(beam.section.width for beam in beams)
    findings = []
    for sway, moment in enumerate(sway_moments(beams, factors.overstrength)):
        pull = factors.overstrength * sum(
            beam.bars((side + sway) % 2).area * beam.section.grades.fy
            for side, beam in enumerate(beams)
        )
        forces = pull, moment / joint.height if continues else 0.0
        findings.append(joint_shear(code, factors, shape, sizes, column.grades.fc, forces))
    return findings


def _fit(joint: Joint, beam: BeamCheck, factors: JointFactors, code: Provisions) -> list[Finding]:
    """Bars that end in the joint are anchored by hooks, which are not checked here."""
    column, section = joint.column, beam.section
    depth, width = column.size(joint.direction), column.size(1 - joint.direction)
    through = max(beam.steel.top.thickest, beam.steel.bottom.thickest) * (len(joint.beams) > 1)
    rising = joint.column_bar * (len(joint.column_moments) > 1)
    across, up = (
        bond_depths(factors, section.grades.fy, column.grades.fc, wide=section.width > width),
        factors.column_bar_depths,
    )
    return applicable(
        Finding("joint.beam_bars", across * through, depth, None, {"k": across, "db": through}),
        Finding("joint.column_bars", up * rising, section.depth, None, {"k": up, "db": rising}),
        Finding("joint.beam_width", section.width, code.widest_beam(width, depth, section.depth)),
    )


def joint_findings(joint: Joint, code: Provisions) -> list[Finding]:
    """None where the standard has no rules for joints at that ductility."""
    factors = code.joint
    if factors is None:
        return []
    required = strong_column_factor(factors, roof=len(joint.column_moments) < 2)
    beams = max(sway_moments(joint.beams))
    values = {"k": required, "beams": beams}
    strong = Finding(
        "joint.strong_column", required * beams, sum(joint.column_moments), None, values
    )
    fits = [finding for beam in joint.beams for finding in _fit(joint, beam, factors, code)]
    return worst_of_each([*applicable(strong), *_shears(joint, factors, code), *fits])
