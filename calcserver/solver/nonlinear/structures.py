"""The structures that the nonlinear solver analyses. Everything is indexed from 0."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from calcserver.solver.model import FrameModel, LoadCase
from calcserver.solver.nonlinear.guards import require
from calcserver.solver.nonlinear.laws import Bearing, Spring
from calcserver.solver.nonlinear.member_ends import FibreEnds, Hinges


@dataclass(frozen=True)
class Storey:
    """Springs in parallel under a floor of `mass`; P-Delta and collapse need its `height`."""

    mass: float
    springs: Sequence[Spring]
    height: float | None = None

    def __post_init__(self) -> None:
        require(self, "mass", "height", above=0)


@dataclass(frozen=True)
class ShearBuilding:
    """Storeys from the bottom. When `isolated`, the first is the isolation system."""

    storeys: Sequence[Storey]
    pdelta: bool = False
    isolated: bool = False


@dataclass(frozen=True)
class Link:
    """A spring between two nodes, stretched as j moves from i along `direction`.

    By default that is the line between them, as for a pin-ended brace.
    """

    i: int
    j: int
    spring: Spring
    direction: tuple[float, float, float] | None = None


@dataclass(frozen=True)
class Chevron:
    """A horizontal spring between the apex of two diagonals and the floor above.

    The diagonals stand on the level nodes `feet`; `top` is a node of that floor in their plane.
    The spring stretches as `top` moves in the direction from the first foot to the second.
    """

    feet: tuple[int, int]
    top: int
    spring: Spring


@dataclass(frozen=True)
class Isolation:
    """A rigid slab through the supports, on one bearing under each, keyed by node.

    The slab becomes floor 0 of every result, and the bearings storey 0.
    """

    bearings: Mapping[int, Bearing]
    mass: float
    inertia: float
    cm: tuple[float, float]

    def __post_init__(self) -> None:
        require(self, "mass", above=0)
        require(self, "inertia", least=0)


@dataclass(frozen=True, eq=False)
class NonlinearFrame:
    """A frame with what yields in it, and the gravity load that is applied first and held.

    A member missing from `ends` has the hinges of its section, if any. `groups` names the
    members whose share of the storey shears is wanted apart from that of the frame.
    """

    model: FrameModel
    ends: Mapping[int, Hinges | FibreEnds] = field(default_factory=dict)
    links: Sequence[Link | Chevron] = ()
    isolation: Isolation | None = None
    gravity: LoadCase | None = None
    pdelta: bool = False
    groups: Mapping[str, Sequence[int]] = field(default_factory=dict)


Structure = ShearBuilding | NonlinearFrame
