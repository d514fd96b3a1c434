"""Force-deformation laws of storeys, braces, dampers and bearings (kN, m, s)."""

from dataclasses import dataclass

from calcserver.base.errors import InputError
from calcserver.base.messages import Text
from calcserver.solver.nonlinear.guards import require

FRAME, DEVICES = "frame", "devices"

_NO_BRACE = Text(
    "Solo las leyes Bilinear y Viscous admiten un contraviento en serie, no {law}.",
    "Only the Bilinear and Viscous laws take a brace in series, not {law}.",
)


@dataclass(frozen=True)
class Elastic:
    k: float

    def __post_init__(self) -> None:
        require(self, "k", above=0)


@dataclass(frozen=True)
class Bilinear:
    """Kinematic hardening; `b` is the slope past yield over `k`."""

    k: float
    fy: float
    b: float

    def __post_init__(self) -> None:
        require(self, "k", "fy", above=0)
        require(self, "b", above=-1, below=1)


@dataclass(frozen=True)
class PeakOriented:
    """Reloads towards the farthest point reached, and unloads at k / ductility ** `unloading`.

    `unloading` is 0 for Clough's law and usually 0.4 for Takeda's.
    """

    k: float
    fy: float
    b: float
    unloading: float = 0.0

    def __post_init__(self) -> None:
        require(self, "k", "fy", above=0)
        require(self, "b", least=0, below=1)
        require(self, "unloading", least=0, most=1)


@dataclass(frozen=True)
class BucklingBrace:
    """Peak-oriented. It yields at `tension` and buckles at `compression`.

    After buckling its strength falls in a straight line to `residual` times `compression`, which
    it reaches at `residual_at` times the shortening at which it buckled.
    """

    k: float
    tension: float
    compression: float
    b: float
    residual: float
    residual_at: float

    def __post_init__(self) -> None:
        require(self, "k", "tension", "compression", above=0)
        require(self, "b", least=0, below=1)
        require(self, "residual", above=0, most=1)
        require(self, "residual_at", above=1)


@dataclass(frozen=True)
class Viscous:
    """Force `c` times velocity ** `alpha`."""

    c: float
    alpha: float = 1.0

    def __post_init__(self) -> None:
        require(self, "c", above=0)
        require(self, "alpha", above=0, most=2)


Law = Elastic | Bilinear | PeakOriented | BucklingBrace | Viscous


@dataclass(frozen=True)
class Spring:
    """A law in a structure.

    `rayleigh` says whether its stiffness enters the damping, and `group` under which name its
    share of the storey shears is reported. `brace_stiffness` is elastic and in series.
    """

    law: Law
    rayleigh: bool = True
    group: str = FRAME
    brace_stiffness: float | None = None

    def __post_init__(self) -> None:
        require(self, "brace_stiffness", above=0)
        if self.brace_stiffness is not None and not isinstance(self.law, Bilinear | Viscous):
            raise InputError(_NO_BRACE.format(law=type(self.law).__name__))

    @classmethod
    def device(cls, law: Law, brace_stiffness: float | None = None) -> "Spring":
        """A damper or an isolator, which dissipates by its own law and not by Rayleigh's."""
        return cls(law, rayleigh=False, group=DEVICES, brace_stiffness=brace_stiffness)


@dataclass(frozen=True)
class RubberBearing:
    """Bilinear in plan, on a circular yield surface; elastic along and about its axes."""

    k: float
    fy: float
    b: float
    vertical_stiffness: float
    rocking_stiffness: float

    def __post_init__(self) -> None:
        require(self, "k", "fy", "vertical_stiffness", above=0)
        require(self, "b", least=0, below=1)
        require(self, "rocking_stiffness", least=0)


@dataclass(frozen=True)
class FrictionPendulum:
    """Friction and restoring force follow its current load; it takes no tension.

    `k` is the stiffness of the friction force before it slides.
    """

    k: float
    friction: float
    radius: float
    vertical_stiffness: float
    rocking_stiffness: float

    def __post_init__(self) -> None:
        require(self, "k", "friction", "radius", "vertical_stiffness", above=0)
        require(self, "rocking_stiffness", least=0)


Bearing = RubberBearing | FrictionPendulum
