"""Vibration modes of floors of known stiffness, and each mode's response to a spectrum."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calcserver.base.arrays import Array
from calcserver.base.errors import InputError, ModelError
from calcserver.base.messages import Text
from calcserver.solver.model import Flags

_SAME_FREQUENCY = 1e-7  # relative, between squared frequencies
_WIDEST_SPREAD = 1e-9  # of eigenvalues, or singular values, that still leaves seven digits
_NO_SHARE = 1e-7  # square root of a mass ratio that is only rounding

_NO_MASS = Text(
    "El piso {name} tiene masa {mass:g} t e inercia rotacional {inertia:g} t·m²; el análisis "
    "modal necesita valores mayores que cero.",
    "Storey {name} has a mass of {mass:g} t and a rotational inertia of {inertia:g} t·m²; modal "
    "analysis needs values above zero.",
)
_MODE_COUNT = Text(
    "Se piden {count} modos; este modelo tiene entre 1 y {most}.",
    "{count} modes are asked for; this model has from 1 to {most}.",
)
_UNRESOLVED = Text(
    "No se pueden calcular los modos: el piso {name} es inestable, o las masas y rigideces de "
    "los pisos son demasiado dispares.",
    "The modes cannot be found: storey {name} is unstable, or the floors' masses and "
    "stiffnesses are too far apart.",
)


@dataclass(frozen=True, eq=False)
class Modes:
    """Longest period first. `shapes` (k, f, 3) are mass-normalised; `inertia_forces` is M shapes.

    `participation` and `mass_ratios` (k, 3) are for ground motion in X, in Y, and about the
    vertical through the building's centre of mass.
    """

    periods: Array
    shapes: Array
    participation: Array
    mass_ratios: Array
    inertia_forces: Array

    def first(self, count: int) -> "Modes":
        return Modes(*(values[:count] for values in vars(self).values()))

    def forces(self, direction: int, accelerations: ArrayLike) -> Array:
        """(k, f, 3): floor forces for spectral `accelerations` (m/s²) along X (0) or Y (1)."""
        amplitude = self.participation[:, direction] * np.asarray(accelerations, float)
        return amplitude[:, None, None] * self.inertia_forces

    def displacements(self, direction: int, accelerations: ArrayLike) -> Array:
        """(k, f, 3): the floor displacements that go with `forces`."""
        amplitude = self.participation[:, direction] * np.asarray(accelerations, float)
        return np.asarray(
            (amplitude * (self.periods / (2 * np.pi)) ** 2)[:, None, None] * self.shapes
        )


def modes_of(
    floor_stiffness: Array,
    floor_mass: ArrayLike,
    floor_cm: ArrayLike,
    floor_inertia: ArrayLike,
    count: int | None = None,
    shift: ArrayLike | None = None,
    names: Sequence[Text | str] = (),
) -> Modes:
    """Modes at `floor_cm`, with each mass and its inertia moved from there by `shift` (f, 2)."""
    masses = np.column_stack([floor_mass, floor_mass, floor_inertia]).astype(float)
    floors = len(masses)
    labels = names or [str(floor + 1) for floor in range(floors)]
    moving = floor_stiffness.diagonal() != 0
    _check(masses, moving, count, labels)
    moved = np.broadcast_to(np.asarray(0.0 if shift is None else shift, float), (floors, 2))

    from_masses, root = _rigid_links(-moved), np.sqrt(masses.ravel()[moving])
    blocks = floor_stiffness.reshape(floors, 3, floors, 3).transpose(0, 2, 1, 3)
    if moved.any():
        blocks = from_masses.transpose(0, 2, 1)[:, None] @ blocks @ from_masses
    stiffness = blocks.transpose(0, 2, 1, 3).reshape(3 * floors, -1)[np.ix_(moving, moving)]
    squares, vectors = _eigenpairs(stiffness / np.outer(root, root))
    if not squares[0] > _WIDEST_SPREAD**2 * squares[-1]:
        softest = np.flatnonzero(moving)[np.abs(vectors[:, 0]).argmax()] // 3
        raise ModelError(_UNRESOLVED.format(name=labels[softest]))

    centres = np.asarray(floor_cm, float) + moved
    ground = _rigid_links(centres - np.average(centres, axis=0, weights=masses[:, 0]))
    ground[:, :, 2] *= moving[2]
    influence = root[:, None] * ground.reshape(-1, 3)[moving]
    totals = np.linalg.norm(influence, axis=0)
    directions = influence / np.where(totals > 0, totals, 1.0)
    vectors = _aligned(squares, vectors, directions)[:, :count]

    at_masses = np.zeros((vectors.shape[1], floors, 3))
    at_masses.reshape(len(at_masses), -1)[:, moving] = vectors.T / root
    return Modes(
        periods=2 * np.pi / np.sqrt(squares[:count]),
        shapes=np.einsum("fij,kfj->kfi", from_masses, at_masses),
        participation=vectors.T @ influence,
        mass_ratios=(vectors.T @ directions) ** 2,
        inertia_forces=np.einsum("fji,kfj->kfi", _rigid_links(moved), masses * at_masses),
    )


def _check(masses: Array, moving: Flags, count: int | None, names: Sequence[Text | str]) -> None:
    massless = (~(np.isfinite(masses) & (masses > 0)) & moving.reshape(-1, 3)).any(axis=1)
    if massless.any():
        floor = int(massless.argmax())
        _, mass, inertia = masses[floor]
        raise ModelError(_NO_MASS.format(name=names[floor], mass=mass, inertia=inertia))
    if count is not None and not 1 <= count <= moving.sum():
        raise InputError(_MODE_COUNT.format(count=count, most=moving.sum()))


def _eigenpairs(matrix: Array) -> tuple[Array, Array]:
    """Rising eigenvalues, and their vectors.

    An almost massless floor spreads the eigenvalues so far that the lowest drown in rounding.
    The singular values of the Cholesky factor are their square roots, and spread half as far.
    """
    values, vectors = np.linalg.eigh(matrix)
    if values[0] > _WIDEST_SPREAD * values[-1]:
        return values, vectors
    try:
        vectors, roots, _ = np.linalg.svd(np.linalg.cholesky(matrix))
    except np.linalg.LinAlgError:
        return values * (values > _WIDEST_SPREAD * values[-1]), vectors
    return roots[::-1] ** 2, vectors[:, ::-1]


def _rigid_links(arms: Array) -> Array:
    """(f, 3, 3): Ux, Uy, Rz at the far end of each arm, from those at its near end."""
    links = np.tile(np.eye(3), (len(arms), 1, 1))
    links[:, 0, 2], links[:, 1, 2] = -arms[:, 1], arms[:, 0]
    return links


def _aligned(squares: Array, vectors: Array, directions: Array) -> Array:
    """The same modes, free of the eigensolver's arbitrary choices.

    Any mixture of modes of equal period is a mode: they are turned so that the first takes all
    their mass in X, and the next what is left in Y. Each mode's main participation is positive.
    """
    apart = np.diff(squares) > _SAME_FREQUENCY * squares[1:]
    for group in np.split(np.arange(len(squares)), np.flatnonzero(apart) + 1):
        for direction in directions.T:
            if len(group) < 2:
                break
            share = vectors[:, group].T @ direction
            if np.linalg.norm(share) > _NO_SHARE:
                turn, _ = np.linalg.qr(share[:, None], mode="complete")
                vectors[:, group] = vectors[:, group] @ turn
                group = group[1:]
    shares = vectors.T @ directions
    main = shares[np.arange(len(shares)), np.abs(shares).argmax(axis=1)]
    return np.asarray(vectors * np.where(main < 0, -1.0, 1.0))
