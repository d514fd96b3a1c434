"""What the engineer decides, beyond the building itself. All in internal units."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcserver.base import Label, units
from calcserver.design.building import Point
from calcserver_devices.common.bounds import DAMPER_SPREAD, ISOLATOR_SPREAD, Bounds
from calcserver_devices.common.spectra import REFERENCE_DAMPING
from calcserver_devices.dampers import plates
from calcserver_devices.isolators import rubber

BARE = Label("bare", "sin dispositivos", "bare")
BRACED = Label("braced", "arriostrado", "braced")
DAMPED = Label("damped", "con disipadores", "damped")
ISOLATED = Label("isolated", "aislado", "isolated")
SYSTEMS = (BARE, BRACED, DAMPED, ISOLATED)

LEAD_RUBBER = Label("lead_rubber", "goma y plomo", "lead-rubber")
PENDULUM = Label("pendulum", "péndulo de fricción", "friction pendulum")

_A36 = 2530 * units.KGF_CM2


class Reinforcement(NamedTuple):
    """Steel over gross area: all of a column's or wall's; a beam's bottom, then its `top`."""

    ratio: float
    top: float | None = None
    fy: float = 4200 * units.KGF_CM2
    origin: str = ""


class Moments(NamedTuple):
    """Plastic moments: `positive` is sagging, and `weak` a column's across its width."""

    positive: float
    negative: float | None = None
    weak: float | None = None
    origin: str = ""


Strengths = Mapping[tuple[str, int], Reinforcement | Moments]
"""By the name of a section or wall, and the storey from 0."""


class Bay(NamedTuple):
    """Between two columns, along X or Y. It takes a chevron; `plates` fixes its damper's."""

    storey: int
    start: Point
    end: Point
    plates: int | None = None
    origin: str = ""


@dataclass(frozen=True)
class Braces:
    """Steel tubes that take the whole elastic storey shear over `reduction`."""

    reduction: float = 2.0
    fy: float = _A36
    resistance_factor: float = 0.9


class Fluid(NamedTuple):
    """Viscous dampers that add `damping`, and what one of them can take, if that is known."""

    damping: float
    exponent: float
    stroke: float | None = None
    force: float | None = None


@dataclass(frozen=True)
class Dampers:
    """`strength_ratio` is the frame's strength over theirs; `brace_ratio` the least Kb / Kdev.

    With `fluid`, viscous dampers take the place of the plates.
    """

    plate: plates.Plate = plates.Plate(plates.TADAS, 0.15, 0.10, 0.019, _A36)  # noqa: RUF009
    strength_ratio: float = 5.0
    hardening: float = 0.02
    overstrength: float = plates.OVERSTRENGTH
    brace_ratio: float = plates.LEAST_BRACE_RATIO
    bounds: Bounds = DAMPER_SPREAD.bounds
    fluid: Fluid | None = None


@dataclass(frozen=True)
class Isolators:
    """The same bearing under every column and every end of a wall.

    `period` is that of the post-yield slope, and `strength_share` is Qd / W or the friction.
    A rubber bearing is sized for `margin` times the simplified displacement, unless `diameter`
    is given. The base slab weighs as much as the first floor unless `slab_weight` is given.
    """

    kind: Label = LEAD_RUBBER
    period: float = 2.5
    strength_share: float = 0.08
    braced: bool = True
    slab_weight: float | None = None
    strength_bounds: Bounds = ISOLATOR_SPREAD.bounds
    slope_bounds: Bounds = ISOLATOR_SPREAD.bounds
    shear_modulus: float = 4 * units.KGF_CM2
    lead_yield: float = rubber.LEAD_YIELD
    hardening: float = rubber.HARDENING
    layer: float = 0.8 * units.CM
    margin: float = 1.5
    diameter: float | None = None
    core: float | None = None
    layers: int | None = None


@dataclass(frozen=True)
class Choices:
    """The bare frame is always modelled; `systems` names the others that are wanted."""

    strengths: Strengths
    bays: Sequence[Bay] = ()
    systems: Sequence[Label] = SYSTEMS
    braces: Braces = Braces()
    dampers: Dampers = Dampers()
    isolators: Isolators = Isolators()
    damping: float = REFERENCE_DAMPING
    pdelta: bool = True
