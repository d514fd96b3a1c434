"""Shear and confinement, which beams, columns and the edges of walls share."""

from typing import NamedTuple

import numpy as np

from calcserver.base import Array
from calcserver.base.units import KGF_CM2
from calcserver.design.concrete.bars import Spaced
from calcserver.design.concrete.factors import Confinement, ShearFactors
from calcserver.design.concrete.findings import Finding, applicable, worst_row
from calcserver.design.concrete.layout import Ring
from calcserver.design.concrete.loads import Mask
from calcserver.design.concrete.members import Grades
from calcserver.design.concrete.rules import Provisions, Web


class ShearDemand(NamedTuple):
    """By row: the design shear, the earthquake's part of it, and the axial load."""

    shear: Array
    sway: Array
    axial: Array
    seismic: Mask


class WebShear:
    """A beam's web, or a column in one direction, under its design shears."""

    def __init__(
        self, member: str, web: Web, demand: ShearDemand, factors: ShearFactors, code: Provisions
    ) -> None:
        self.member, self.web, self.demand, self.factors = member, web, demand, factors
        self.fy, self.root = code.shear_fy(web.grades), code.shear_root(web.grades.fc)
        whole = code.concrete_shear(factors, web, demand.axial)
        cracked = (
            demand.seismic
            & (demand.sway >= min(factors.hinge_share, 1e9) * demand.shear)
            & (demand.axial < factors.hinge_axial * web.gross_area * web.grades.fc)
            & np.isfinite(factors.hinge_share)
        )
        self.at_ends: Array = np.where(cracked, 0.0, whole)
        self.in_middle: Array = self.at_ends if factors.hinge_everywhere else whole

    def _bound(self, coefficient: float, concrete: Array) -> Array:
        steel = coefficient * self.root * self.web.area
        return self.factors.phi * (steel + concrete * self.factors.on_steel)

    def section_limit(self) -> Finding:
        most = self._bound(self.factors.most, self.at_ends)
        topic, phi = f"{self.member}.shear_limit", self.factors.phi
        return worst_row(topic, self.demand.shear, most, phi=phi, Vn_max=most / phi)

    def largest_spacing(self, concrete: Array) -> float:
        dense = (self.demand.shear > self._bound(self.factors.dense_above, concrete)).any()
        return min(self.web.effective_depth / 2, self.factors.most_spacing) / (2 if dense else 1)

    @property
    def least_area_per_length(self) -> float:
        stress = max(self.factors.least_steel * self.root, self.factors.least_steel_floor)
        return stress * self.web.width / self.fy

    def findings(self, area: float, spacing: float, *, at_ends: bool) -> list[Finding]:
        """For stirrups of that area, all legs together."""
        concrete, phi = self.at_ends if at_ends else self.in_middle, self.factors.phi
        steel = area * self.fy * self.web.effective_depth / spacing
        strength = worst_row(
            f"{self.member}.shear",
            self.demand.shear,
            phi * (concrete + steel),
            Ve=self.demand.sway,
            Pu=self.demand.axial,
            phi=phi,
            Vc=concrete,
            Vs=steel,
            d=self.web.effective_depth,
            s=spacing,
        )
        if strength.values["Pu"] < 0 < strength.values["Vc"]:
            strength = strength._replace(topic=f"{strength.topic}.tension")
        return [
            strength,
            Finding(f"{self.member}.least_stirrups", self.least_area_per_length * spacing, area),
            Finding(f"{self.member}.spacing", spacing, self.largest_spacing(concrete)),
        ]


class Cage(NamedTuple):
    """A rectangle of concrete, across and along, with bars round it inside hoops."""

    sizes: tuple[float, float]
    cover: float
    ring: Ring
    thinnest_bar: float
    grades: Grades


def confinement_ratio(
    factors: Confinement, grades: Grades, gross_area: float, core_area: float
) -> float:
    """Ash / (s·bc)."""
    return max(factors.core * (gross_area / core_area - 1), factors.least) * grades.fc / grades.fyt


def high_axial_ratio(
    factors: Confinement,
    grades: Grades,
    gross_area: float,
    core_area: float,
    axial: float,
    held_bars: int,
) -> float:
    """Ash / (s·bc) for a heavy load or a strong concrete; nil otherwise."""
    fc = grades.fc / KGF_CM2
    if axial <= 0.3 * gross_area * grades.fc and fc <= 700:
        return 0.0
    gain = max(fc / 1750 + 0.6, 1.0) * held_bars / (held_bars - 2)
    return factors.high_axial * gain * axial / (grades.fyt * core_area)


def confinement_findings(
    member: str, cage: Cage, hoops: Spaced, factors: Confinement, axial: float = 0.0
) -> list[Finding]:
    """`hoops.legs` lie along the cage, then across it."""
    cores = [size - 2 * cage.cover for size in cage.sizes]
    areas = cage.sizes[0] * cage.sizes[1], cores[0] * cores[1]
    held_bars = 2 * sum(
        min(max(n - 1, 1), g) for n, g in zip(hoops.legs, cage.ring.gaps, strict=True)
    )
    ratio, topic = max(
        (confinement_ratio(factors, cage.grades, *areas), "confinement"),
        (high_axial_ratio(factors, cage.grades, *areas, axial, held_bars), "confinement.axial"),
    )
    least_side, held = min(cage.sizes), cage.ring.held_spacing(hoops.legs)
    findings = []
    for direction, core in enumerate(cores):
        width = core - hoops.bar.diameter * factors.to_hoop_centres
        required, values = ratio * hoops.spacing * width, {"s": hoops.spacing, "bc": width}
        findings.append(Finding(f"{member}.{topic}", required, hoops.area(direction), None, values))
    spacing = factors.spacing.limit(
        least_side, cage.thinnest_bar, hoops.bar.diameter, cage.grades.fy, held
    )
    return findings + applicable(
        Finding(f"{member}.end_spacing", hoops.spacing, spacing),
        Finding(f"{member}.held_spacing", held, largest_held_spacing(factors, least_side)),
    )


def largest_held_spacing(factors: Confinement, least_side: float) -> float:
    return min(factors.most_held_spacing, factors.held_spacing_share * least_side)
