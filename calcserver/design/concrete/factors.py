"""The numbers of a concrete standard, for one level of ductility.

Zero for a least value, and infinity for a largest one, mean that the standard has no such rule.
A `Root` multiplies √f'c, with f'c and the result in kgf/cm². The engineer can replace any of
them by its dotted name, such as `beam.shear.phi`.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, is_dataclass, replace
from math import inf
from typing import Annotated, Any, TypeVar, get_args

from calcserver.base import Flag, Kind, Number, Text, units
from calcserver.base.units import CM, KGF_CM2

_VALUE = Text("Valor del factor", "Value of the factor")

Phi = Annotated[float, Number(_VALUE, 0.3, 1)]
Factor = Annotated[float, Number(_VALUE, 0, 1000)]
Ratio = Annotated[float, Number(_VALUE, 0, 0.1, units.FRACTION)]
Root = Annotated[float, Number(_VALUE, 0, 10)]
Size = Annotated[float, Number(_VALUE, 0, 200, units.SIZE)]
Stress = Annotated[float, Number(_VALUE, 0, 10000, units.STRESS)]
Modulus = Annotated[float, Number(_VALUE, 1.8e6, 2.2e6, units.STRESS)]
Switch = Annotated[bool, Flag(_VALUE)]

Group = TypeVar("Group")


def root(fc: float) -> float:
    """√f'c as a stress, for coefficients that are written in kgf/cm²."""
    return math.sqrt(fc * KGF_CM2)


@dataclass(frozen=True)
class MaterialFactors:
    es: Modulus
    design_share: Phi = 1.0  # of f'c, in the stress block and in shear
    block: Phi = 0.85
    beta1_constant_to: Stress = 280 * KGF_CM2
    most_shear_root: Stress = inf  # on √f'c
    most_shear_fy: Stress = inf
    least_fc: Stress = 0.0
    most_fy: Stress = inf


@dataclass(frozen=True)
class Reduction:
    """Strength factors in bending. `cap` limits the axial load, as a share of φ·P0."""

    tension: Phi
    compression: Phi
    cap: Phi = 1.0


@dataclass(frozen=True)
class HoopSpacing:
    """The largest spacing is the least of these terms."""

    size: Factor = inf  # times the effective depth of a beam, or the least side
    bars: Factor = inf  # times the thinnest longitudinal bar
    bars_by_fy: Factor = inf  # the same, over √fy in kgf/cm²
    hoops: Factor = inf  # times the hoop's diameter
    most: Size = inf
    by_legs: Switch = False  # 10 + (35 - hx) / 3, from 10 to 15 cm

    def limit(self, size: float, bar: float, hoop: float, fy: float, held: float = 0.0) -> float:
        by_legs = min(max(0.1 + (0.35 - held) / 3, 0.1), 0.15) if self.by_legs else inf
        bars = min(self.bars, self.bars_by_fy / math.sqrt(fy / KGF_CM2))
        return min(self.size * size, bars * bar, self.hoops * hoop, self.most, by_legs)


@dataclass(frozen=True)
class ShearFactors:
    """`most` and `dense_above` bound Vs when `on_steel`, and otherwise Vc + Vs."""

    phi: Phi
    concrete: Root
    most: Root
    dense_above: Root  # where the spacing is halved
    least_steel: Root
    least_steel_floor: Stress = 0.0
    on_steel: Switch = True
    most_spacing: Size = inf
    compression_stress: Stress = 140 * KGF_CM2  # Nu / Ag that doubles Vc
    tension_stress: Stress = 35 * KGF_CM2  # Nu / Ag that cancels it
    # In a hinge Vc is nil when the earthquake's share of the shear reaches this, and the
    # compression is below `hinge_axial` times Ag·f'c.
    hinge_share: Factor = inf
    hinge_axial: Factor = 0.05
    hinge_everywhere: Switch = False


@dataclass(frozen=True)
class Confinement:
    """Ash ≥ max(core·(Ag/Ach - 1), least)·s·bc·f'c/fyt."""

    spacing: HoopSpacing
    core: Factor = 0.3
    least: Factor = 0.09
    spiral_core: Factor = 0.45
    spiral_least: Factor = 0.12
    high_axial: Factor = 0.0  # of kf·kn·Pu / (fyt·Ach)
    to_hoop_centres: Switch = False
    most_held_spacing: Size = inf
    held_spacing_share: Factor = inf  # of the least side


@dataclass(frozen=True)
class BeamFactors:
    flexure: Reduction
    shear: ShearFactors
    least_steel: Root
    least_steel_floor: Stress = 0.0
    least_steel_waiver: Factor = inf  # times the steel that the analysis needs
    most_ratio: Ratio = inf
    most_of_balanced: Factor = inf
    least_strain: Ratio = 0.0
    tension_controlled: Switch = False
    least_slenderness: Factor = 4.0  # span over depth, below which a beam is deep
    overstrength: Factor = 0.0  # on fy, for the shear by capacity
    positive_share: Factor = 0.0
    least_share: Factor = 0.0
    least_bar: Size = 0.0
    least_hoop: Size = 0.0
    least_width: Size = 0.0
    width_of_depth: Factor = 0.0
    either_width: Switch = False  # one of the two least widths is enough
    span_of_effective_depth: Factor = 0.0
    span_of_depth: Factor = 0.0
    span_of_width: Factor = inf
    hinge_depths: Factor = 0.0
    hinge_spacing: HoopSpacing = HoopSpacing()


@dataclass(frozen=True)
class ColumnFactors:
    tied: Reduction
    spiral: Reduction
    shear: ShearFactors
    spacing: HoopSpacing
    confinement: Confinement | None = None
    least_ratio: Ratio = 0.01
    most_ratio: Ratio = 0.06
    eccentricity: Factor = 0.0
    least_eccentricity: Size = 0.0
    overstrength: Factor = 0.0
    most_axial: Factor = inf  # of Ag·f'c
    least_side: Size = 0.0
    side_ratio: Factor = inf
    height_of_side: Factor = inf
    least_hoop: Size = 0.0
    least_end_zone: Size = 45 * CM
    confined_on_foundation: Switch = False  # over its whole height


@dataclass(frozen=True)
class JointFactors:
    """The `Root`s are the shear strengths, by how well beams confine the joint."""

    phi: Phi
    overstrength: Factor
    confined: Root
    partly_confined: Root
    unconfined: Root
    isolated: Root = 0.0
    strong_column: Factor = 0.0
    roof_exempt: Switch = False
    roof_confined: Switch = False  # an exempt roof column is confined over its whole height
    mean_width: Switch = False
    beam_bar_depths: Factor = 20.0  # least column depth, in diameters of the beam's bars
    beam_bar_bond: Factor = 0.0  # the same, times fy / √f'c
    wide_beam_bar_depths: Factor = 0.0  # in diameters, for a beam wider than its column
    column_bar_depths: Factor = 0.0  # least beam depth, in diameters of the column's bars
    # What beams can deliver to a column: this times their nominal or their probable moments.
    delivered: Factor = inf
    delivers_nominal: Switch = False


@dataclass(frozen=True)
class BoundaryFactors:
    confinement: Confinement
    least_drift: Ratio = 0.007
    starts_at: Factor = 0.2  # elastic edge stress over f'c
    ends_at: Factor = 0.15
    least_thickness: Size = 0.0
    thickness_of_height: Factor = 0.0


@dataclass(frozen=True)
class WallFactors:
    flexure: Reduction
    phi_shear: Phi
    squat: Root
    slender: Root
    most_shear: Root
    most_spacing: Size
    boundary: BoundaryFactors | None = None
    phi_shear_ductile: Factor = 0.0  # where Vn exceeds the shear that develops Mn
    least_ratio: Ratio = 0.0025
    spacing_of_length: Factor = inf
    spacing_of_thickness: Factor = inf
    two_curtains_above: Root = 0.0
    two_curtains_thicker: Size = inf
    most_axial: Factor = inf
    least_thickness: Size = 0.0
    thickness_of_height: Factor = 0.0
    tied_above: Stress = inf  # the edge's steel ratio times fy
    tie_spacing: Size = 20 * CM
    tie_spacing_bars: Factor = inf  # where the bars may yield
    bar_of_thickness: Factor = inf
    tie_of_bar: Factor = 0.0
    holds_base_moment: Switch = False


def named_factors(group: Any, prefix: str = "") -> Iterator[tuple[str, Kind, Any]]:
    """The dotted name, the kind and the value of every factor."""
    for field in fields(group):
        value = getattr(group, field.name)
        kinds = [part for part in get_args(field.type) if isinstance(part, Kind)]
        if kinds:
            yield prefix + field.name, kinds[0], value
        elif is_dataclass(value):
            yield from named_factors(value, f"{prefix}{field.name}.")


def with_factors(group: Group, values: Mapping[str, Any]) -> Group:
    """A copy with the factors of those dotted names replaced."""
    changed: Any = group
    for name, value in values.items():
        head, _, rest = name.partition(".")
        part = with_factors(getattr(changed, head), {rest: value}) if rest else value
        changed = replace(changed, **{head: part})
    return changed
