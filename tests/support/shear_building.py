"""A shear building, both as the product's input and as a separate textbook calculation.

Four weightless columns stand at the corners of a rigid floor, held by rigid beams. The storey
stiffness of each is 12·E·I/h³, so the matrices can be written down without the solver.
"""

from dataclasses import dataclass

import numpy as np

from calcserver.design.building import Beam, Building, Column, Slab, Storey
from calcserver.design.cross_sections import CONCRETE, GENERAL, CrossSection, Material, Properties

G = 9.80665
_WEIGHTLESS = Material("weightless", CONCRETE, E=25e6, G=10e6, unit_weight=0.0)
_RIGID = 1e5


def _section(inertia):
    properties = Properties(_RIGID, inertia, inertia, 1e-9)
    return CrossSection(f"I{inertia:g}", _WEIGHTLESS, GENERAL, 0.5, 0.5, properties)


@dataclass(frozen=True)
class ShearBuilding:
    """`springs` are the columns' stiffnesses in kN/m, anticlockwise from the origin."""

    storeys: int = 4
    springs: tuple = (4e4, 6e4, 9e4, 5e4)
    size: tuple = (30.0, 10.0)
    height: float = 3.0
    dead: float = 8.0
    live: float = 2.0

    @property
    def corners(self):
        x, y = self.size
        return (0.0, 0.0), (x, 0.0), (x, y), (0.0, y)

    @property
    def level_weight(self):
        return (self.dead + 0.25 * self.live) * self.size[0] * self.size[1]

    @property
    def weight(self):
        return self.storeys * self.level_weight

    @property
    def heights(self):
        return self.height * np.arange(1, self.storeys + 1)

    def building(self):
        levels, corners = range(self.storeys), self.corners
        sections = [_section(k * self.height**3 / (12 * _WEIGHTLESS.E)) for k in self.springs]
        return Building(
            storeys=[Storey(str(k + 1), self.height) for k in levels],
            slabs=[Slab(k, corners, self.dead, self.live) for k in levels],
            columns=[Column(f"C{n}", k, corners[n], sections[n]) for k in levels for n in range(4)],
            beams=[
                Beam(f"V{n}", k, corners[n - 1], corners[n], _section(_RIGID))
                for k in levels
                for n in range(4)
            ],
        )

    def _at(self, point):
        """A point's X and Y movement from the centre's Ux, Uy and Rz."""
        x, y = np.array(point) - np.array(self.size) / 2
        return np.array([[1, 0, -y], [0, 1, x]])

    @property
    def stiffness(self):
        storey = sum(
            k * self._at(p).T @ self._at(p) for k, p in zip(self.springs, self.corners, strict=True)
        )
        relative = np.eye(self.storeys) - np.eye(self.storeys, k=-1)
        return np.kron(relative.T @ relative, storey)

    def _modes(self, shift):
        at = self._at(np.array(self.size) / 2 + shift)
        floor = at.T @ at + np.diag([0, 0, (self.size[0] ** 2 + self.size[1] ** 2) / 12])
        mass = np.kron(np.eye(self.storeys), floor * self.level_weight / G)
        inverse = np.linalg.inv(np.linalg.cholesky(mass))
        squares, vectors = np.linalg.eigh(inverse @ self.stiffness @ inverse.T)
        shapes = inverse.T @ vectors
        participation = shapes.T @ mass @ np.tile(np.eye(3), (self.storeys, 1))
        return 2 * np.pi / np.sqrt(squares), shapes.T, participation

    def dominant_period(self, direction):
        periods, _, participation = self._modes(np.zeros(2))
        return periods[np.abs(participation[:, direction]).argmax()]

    def _results(self, moves, component):
        """Rows of storey shear, centre drift, the drift of two opposite corners, and movement."""
        floors = moves.reshape(-1, 3)
        drifts = np.diff(floors, axis=0, prepend=0.0)
        forces = (self.stiffness @ moves).reshape(-1, 3)[:, component]
        arms = [self._at(self.corners[n])[component] for n in (0, 2)]
        return np.array(
            [
                forces[::-1].cumsum()[::-1],
                drifts[:, component],
                *(drifts @ arm for arm in arms),
                floors[:, component],
                *(floors @ arm for arm in arms),
            ]
        )

    def spectral(self, direction, ordinate, shift=(0.0, 0.0), damping=0.05, component=None):
        """CQC as NCh433 6.3.6.2 writes it."""
        periods, shapes, participation = self._modes(np.array(shift))
        peaks = [
            self._results(
                shape * factor * ordinate(t) * G * (t / (2 * np.pi)) ** 2,
                direction if component is None else component,
            )
            for t, shape, factor in zip(periods, shapes, participation[:, direction], strict=True)
        ]
        r = periods[:, None] / periods
        rho = 8 * damping**2 * r**1.5 / ((1 + r) * (1 - r) ** 2 + 4 * damping**2 * r * (1 + r))
        return np.sqrt(np.einsum("iab,ij,jab->ab", peaks, rho, peaks))

    def static(self, direction, forces, moments):
        loads = np.zeros((self.storeys, 3))
        loads[:, direction], loads[:, 2] = forces, moments
        return self._results(np.linalg.solve(self.stiffness, loads.ravel()), direction)


SHEAR, CENTRE, CORNERS, MOVE, CORNER_MOVES = 0, 1, slice(2, 4), 4, slice(5, 7)
