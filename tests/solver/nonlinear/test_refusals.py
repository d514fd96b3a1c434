from dataclasses import replace

import numpy as np
import pytest

from calcserver.base.errors import InputError, ModelError
from calcserver.solver import nonlinear as nl
from calcserver.solver.model import LoadCase
from calcserver.solver.sections.laws import KentPark
from support.nonlinear_cases import (
    DAMPING,
    RUBBER,
    both_ends,
    box,
    cantilever,
    grid,
    isolated,
    on_columns,
    shaking,
)

SPRING = nl.Spring(nl.Elastic(1e3))
PUSH = nl.Push([1.0, 2.0], 0.1, 5)


def slab(nodes):
    return nl.Isolation(dict.fromkeys(nodes, RUBBER), 30.0, 100.0, (3.0, 2.5))


def pinned_column():
    return nl.NonlinearFrame(replace(grid(1, 0, 0), releases=[[[0, 1, 0], [0, 0, 0]]]))


def overloaded_cantilever():
    hinge = both_ends(nl.PlasticHinge(nl.Backbone(100.0)))
    return replace(cantilever(hinge), gravity=LoadCase(floor=[[62.5, 0.0, 0.0]]))


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: nl.Bilinear(1e3, -5.0, 0.1), "fy = -5; it must satisfy fy > 0"),
        (lambda: nl.Bilinear(np.nan, 5.0, 0.1), "k = nan"),
        (lambda: nl.Viscous(10.0, 2.5), "alpha ≤ 2"),
        (lambda: nl.Spring(nl.Elastic(1.0), brace_stiffness=5.0), "not Elastic"),
        (lambda: nl.Backbone(100.0, a=0.03, b=0.02), "b ≥ 0.03"),
        (lambda: nl.Interaction([0, 0], [1, 1], [1, 1]), "rising"),
        (lambda: nl.Interaction([0, 1], [1, 1], [-1, -1]), "not negative"),
        (lambda: nl.Fibres(nl.Steel(2e8, 4e5, 0.0), 0.0, 0.1, 0.0), "area above zero"),
        (lambda: nl.Fibres(KentPark(3e4, 0.002, 4e4, 0.01), 0.0, 0.1, 1.0), "residual ≤ 30000"),
        (lambda: nl.Ground([0.0, np.inf], 0.01), "finite"),
        (lambda: nl.Ground([0.0, 1.0], 0.01).resampled(0.0), "dt > 0"),
        (lambda: nl.Damping(-0.1, 0.0), "a0 ≥ 0"),
        (lambda: nl.Push([1.0], 0.1, 0), "steps ≥ 1"),
        (lambda: nl.history(cantilever(nl.Hinges()), shaking(), DAMPING), "along X only"),
        (lambda: nl.history(box(), shaking(), DAMPING, nl.Output(followed=[16])), "no member 17"),
        (lambda: nl.pushover(isolated(RUBBER), PUSH), "each of the 3 floors"),
        (lambda: nl.pushover(box(), replace(PUSH, pattern=[0.0, 0.0])), "does not move the roof"),
        (lambda: nl.pushover(box(), replace(PUSH, pattern=box().gravity)), "not along members"),
        (lambda: nl.pushover(cantilever(nl.Hinges()), nl.Push([1.0], 0.1, 5, 1)), "along Y"),
    ],
)
def test_bad_parameters(make, said):
    with pytest.raises(InputError) as raised:
        make()
    assert said in raised.value.text.en


@pytest.mark.parametrize(
    ("structure", "said"),
    [
        (box(ends={16: nl.Hinges()}), "no member 17"),
        (box(links=[nl.Link(0, 99, SPRING)]), "node 100"),
        (box(links=[nl.Link(4, 4, SPRING)]), "no direction"),
        (box(links=[nl.Chevron((0, 1), 6, SPRING)]), "in their plane"),
        (box(isolation=slab(range(3))), "see node 4"),
        (pinned_column(), "storey 1 has no stiffness"),
        (replace(pinned_column(), links=[nl.Link(0, 1, SPRING)]), "Unstable model"),
        (replace(box(), gravity=on_columns(box().model, 3e4)), "P-Delta"),
        (overloaded_cantilever(), "under 50 % of it"),
        (nl.ShearBuilding([nl.Storey(9.0, [SPRING])], pdelta=True), "height of storey 1"),
        (nl.ShearBuilding([nl.Storey(400.0, [SPRING], 3.0)], pdelta=True), "past buckling"),
        (nl.ShearBuilding([nl.Storey(9.0, [nl.Spring(nl.Viscous(5.0))])]), "no stiffness"),
        (nl.ShearBuilding([]), "no storeys"),
    ],
)
def test_structures_that_cannot_be_analysed(structure, said):
    with pytest.raises(ModelError) as raised:
        nl.history(structure, shaking(components=1), DAMPING)
    assert said in raised.value.text.en
