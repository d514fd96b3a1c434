"""What yields at the ends of a member: plastic hinges or fibre sections.

A positive moment about local y compresses the +z face, so a beam sags; one about local z
compresses the +y face. Axial forces, strains and stresses are positive in compression.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calcserver.base.arrays import Array
from calcserver.base.errors import InputError
from calcserver.base.messages import Text
from calcserver.solver.nonlinear.guards import require
from calcserver.solver.sections.laws import KentPark

_BAD_INTERACTION = Text(
    "El diagrama de interacción necesita dos o más cargas axiales crecientes, cada una con sus "
    "dos momentos resistentes, finitos y no negativos.",
    "An interaction diagram needs two or more rising axial forces, each with its two moment "
    "strengths, finite and not negative.",
)
_BAD_FIBRES = Text(
    "Una sección de fibras necesita al menos una, con coordenadas finitas y área mayor que cero.",
    "A fibre section needs at least one fibre, with finite coordinates and an area above zero.",
)


@dataclass(frozen=True)
class Backbone:
    """One sense of a rigid-plastic hinge: `strength` (kN m), then `hardening` (kN m/rad).

    At the plastic rotation `a` the moment drops to `c` times the strength. At `b` the hinge
    breaks, in both senses. Without them it never loses strength.
    """

    strength: float
    hardening: float = 0.0
    a: float | None = None
    b: float | None = None
    c: float = 0.0

    def __post_init__(self) -> None:
        require(self, "strength", above=0)
        require(self, "hardening", "a", least=0)
        require(self, "b", least=self.a or 0)
        require(self, "c", least=0, most=1)

    @classmethod
    def peaking(cls, strength: float, a: float, b: float, c: float, peak: float) -> "Backbone":
        """The generalised backbone of assessment codes, which reaches `peak` x strength at `a`."""
        return cls(strength, (peak - 1) * strength / a if a > 0 else 0.0, a, b, c)


@dataclass(frozen=True)
class Interaction:
    """The strengths in each sense, both as magnitudes, at rising axial forces."""

    axial: Sequence[float]
    positive: Sequence[float]
    negative: Sequence[float]

    def __post_init__(self) -> None:
        if not len(self.axial) == len(self.positive) == len(self.negative) > 1:
            raise InputError(_BAD_INTERACTION)
        table = self.table
        rising = np.isfinite(table).all() and (np.diff(table[:, 0]) > 0).all()
        if not (rising and table[:, 1:].min() >= 0 < table[:, 1:].max()):
            raise InputError(_BAD_INTERACTION)

    @property
    def table(self) -> Array:
        return np.array([self.axial, self.positive, self.negative], float).T


@dataclass(frozen=True)
class PlasticHinge:
    """`negative` is the same as `positive` when left out.

    `interaction` replaces both strengths by those at the current axial force. Hardening is
    kinematic, unless `takeda` gives the unloading exponent of a peak-oriented law.
    """

    positive: Backbone
    negative: Backbone | None = None
    interaction: Interaction | None = None
    takeda: float | None = None

    def __post_init__(self) -> None:
        require(self, "takeda", least=0, most=1)


@dataclass(frozen=True)
class Hinges:
    """The hinges of a member about local `y` and `z`, each at ends i and j."""

    y: tuple[PlasticHinge | None, PlasticHinge | None] = (None, None)
    z: tuple[PlasticHinge | None, PlasticHinge | None] = (None, None)


@dataclass(frozen=True)
class Steel:
    """Bilinear, with kinematic hardening."""

    E: float
    fy: float
    b: float

    def __post_init__(self) -> None:
        require(self, "E", "fy", above=0)
        require(self, "b", least=0, below=1)


@dataclass(frozen=True, eq=False)
class Fibres:
    """Fibres of one material, at local `y` and `z` from the member's axis. Numbers broadcast."""

    material: KentPark | Steel
    y: ArrayLike
    z: ArrayLike
    area: ArrayLike

    def __post_init__(self) -> None:
        table = self.table
        if not (table.size and np.isfinite(table).all() and (table[2] > 0).all()):
            raise InputError(_BAD_FIBRES)
        if isinstance(concrete := self.material, KentPark):
            require(concrete, "peak", "peak_strain", above=0)
            require(concrete, "residual", least=0, most=concrete.peak)
            require(concrete, "residual_strain", above=concrete.peak_strain)

    @property
    def table(self) -> Array:
        """(3, fibres): y, z and area."""
        return np.array(np.broadcast_arrays(self.y, self.z, self.area), float).reshape(3, -1)

    @classmethod
    def rectangle(
        cls,
        material: KentPark | Steel,
        y: tuple[float, float],
        z: tuple[float, float],
        cuts: tuple[int, int],
    ) -> "Fibres":
        """The rectangle between two `y` and two `z`, cut into equal fibres."""
        along_y, along_z = (
            low + (np.arange(count) + 0.5) * (high - low) / count
            for (low, high), count in zip((y, z), cuts, strict=True)
        )
        area = abs((y[1] - y[0]) * (z[1] - z[0])) / (cuts[0] * cuts[1])
        return cls(material, along_y[:, None], along_z, area)


@dataclass(frozen=True)
class FibreSection:
    """Its inelastic strains act over the hinge `length`. It is elastic where it has no depth."""

    fibres: Sequence[Fibres]
    length: float

    def __post_init__(self) -> None:
        require(self, "length", above=0)
        if not self.fibres:
            raise InputError(_BAD_FIBRES)


@dataclass(frozen=True)
class FibreEnds:
    """The sections at ends `i` and `j`; an end without one stays elastic."""

    i: FibreSection | None
    j: FibreSection | None
