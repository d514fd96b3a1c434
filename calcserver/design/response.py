"""Everything that one lateral action does to a building."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from calcserver.base import Array
from calcserver.design.statics import at_levels

_DISPLACEMENTS = ("displacements", "drifts", "edge_displacements", "edge_drifts")


@dataclass(frozen=True)
class Response:
    """Arrays run over n storeys from the bottom, then over the components X and Y.

    A drift is a length, with both floors measured at the same plan point. The two edges are
    the ends of the plan across the component: on a rigid floor no other point moves more.
    A spectral response, or an envelope, has lost its signs: it is not `signed`.
    """

    displacements: Array  # (n, 3) Ux, Uy, Rz at the centre of mass
    drifts: Array  # (n, 2) at the centre of mass
    edge_displacements: Array  # (n, 2, 2 edges)
    edge_drifts: Array  # (n, 2, 2 edges)
    shears: Array  # (n, 2)
    overturning: Array  # (n, 2) at the foot of each storey, from the X and the Y forces
    torques: Array  # (n,) about the centre of the mass that the storey carries
    wall_shears: Array  # (n, 2) the part of `shears` in concrete walls
    member_forces: Array  # (members of the frame, 12) as the solver gives them
    signed: bool = True

    def _each(self, change: Callable[[str, Array], Array], *, signed: bool) -> "Response":
        names = (field.name for field in fields(self) if field.name != "signed")
        changed = {name: change(name, getattr(self, name)) for name in names}
        return replace(self, signed=signed, **changed)

    def map(self, change: Callable[[Array], Array], *, signed: bool) -> "Response":
        return self._each(lambda _, values: change(values), signed=signed)

    def scaled(self, forces: float, displacements: float | None = None) -> "Response":
        """Codes scale forces and displacements apart; one factor scales both."""
        moves = forces if displacements is None else displacements
        return self._each(
            lambda name, values: values * (moves if name in _DISPLACEMENTS else forces),
            signed=self.signed,
        )

    def __abs__(self) -> "Response":
        return self.map(np.abs, signed=False)

    def __add__(self, other: "Response") -> "Response":
        """Signed responses add with their signs; otherwise the magnitudes add."""
        signed = self.signed and other.signed
        first, second = (self, other) if signed else (abs(self), abs(other))
        return first._each(lambda name, values: values + getattr(second, name), signed=signed)

    @property
    def worst_drifts(self) -> Array:
        """(n, 2) the largest drift of any point of each storey."""
        return np.abs(self.edge_drifts).max(axis=2)

    @property
    def worst_displacements(self) -> Array:
        return np.abs(self.edge_displacements).max(axis=2)

    def level_forces(self, direction: int) -> Array:
        """The change of storey shear at each level."""
        return at_levels(self.shears[:, direction])


def envelope(responses: Sequence[Response]) -> Response:
    """The largest magnitude of each quantity."""
    return responses[0]._each(
        lambda name, _: np.max([np.abs(getattr(one, name)) for one in responses], axis=0),
        signed=False,
    )


def both_directions(x: Response, y: Response, cross_share: float) -> Response:
    """The worse of each earthquake in full, with that share of the other."""
    return envelope([x + y.scaled(cross_share), x.scaled(cross_share) + y])


def root_sum_of_squares(x: Response, y: Response) -> Response:
    return x._each(lambda name, values: np.hypot(values, getattr(y, name)), signed=False)


def along(arrays: Sequence[Array]) -> Array:
    """(n, 2): the X component under the earthquake in X, beside the Y one under that in Y."""
    return np.column_stack([values[:, direction] for direction, values in enumerate(arrays)])
