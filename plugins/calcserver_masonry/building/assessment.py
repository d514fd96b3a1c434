"""Every wall in every storey under a design's combinations, and every storey's shear."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from calcserver.base import PASS, Array, Check, InputError, Text, fold, governing, joined
from calcserver.design.building import Wall
from calcserver.design.code import DEAD, SEISMIC_LIVE, Combination, Design
from calcserver.design.drift import AXES
from calcserver.design.floors import GRAVITY_CASES
from calcserver.design.forces import Combined, combined_forces
from calcserver.design.masonry import Forces, WallLoads
from calcserver_masonry.building.reading import Pier
from calcserver_masonry.building.take_down import own_weight
from calcserver_masonry.common.confined import TITLES, ConfinedRules, StoreyWalls

# Columns of a bar's end forces, in the plane of a wall.
_AXIAL, _SHEAR, _FOOT_MOMENT, _HEAD_MOMENT = 0, 2, 4, 10
_PLACE = Text("Muro {name}, {storey}", "Wall {name}, {storey}")
_NO_ALLOWABLE = Text(
    "{standard} es de tensiones admisibles, y esta norma sísmica no trae esas combinaciones",
    "{standard} works by allowable stress, and this seismic code has no such combinations",
)


class Assessed(NamedTuple):
    """`gravity` is the take-down, by case. `strength` starts with axial load, flexure and shear."""

    pier: Pier
    bar: int
    storey: str
    gravity: Array
    loads: WallLoads
    strength: Sequence[Check]
    details: Sequence[Check]

    @property
    def name(self) -> str:
        return self.pier.member.name

    @property
    def governing(self) -> Check:
        return governing([*self.strength, *self.details])

    @property
    def utilisation(self) -> float:
        return max(check.ratio or 0.0 for check in self.strength)


def combinations_for(rules: ConfinedRules, design: Design) -> Sequence[Combination]:
    if not rules.allowable_stress:
        return design.combinations
    if not design.allowable_combinations:
        raise InputError(_NO_ALLOWABLE.format(standard=rules.id))
    return design.allowable_combinations


class _Effect(NamedTuple):
    """One combination on every bar. Gravity's share of `axial` comes from the take-down."""

    combination: Combination
    sizes: Array
    axial: Combined
    unfactored_relief: Array


def _effect(design: Design, combination: Combination, gravity: Array) -> _Effect:
    quakes = {case: k for case, k in combination.factors.items() if case in design.cases}
    seismic = combined_forces(design, combination._replace(factors=quakes))
    weights = gravity @ [combination.factors.get(case, 0.0) for case in GRAVITY_CASES]
    axial = Combined(weights + seismic.signed[:, _AXIAL], seismic.spread[:, _AXIAL])
    load_factor = max(map(abs, quakes.values()), default=1.0)
    relief = -seismic.least[:, _AXIAL] / load_factor
    return _Effect(combination, combined_forces(design, combination).magnitude, axial, relief)


def _loads(effects: Sequence[_Effect], bar: int, gravity: Array, weight: float) -> WallLoads:
    """At the foot, and at the head, where the wall's own `weight` does not yet act."""
    forces = [
        Forces(
            combination.name,
            float(axial.signed[bar] + sign * axial.spread[bar] - lighter),
            float(sizes[bar, _SHEAR]),
            float(sizes[bar, moment]),
        )
        for combination, sizes, axial, _ in effects
        for moment, lighter in (
            (_FOOT_MOMENT, 0.0),
            (_HEAD_MOMENT, weight * combination.factors.get(DEAD, 0.0)),
        )
        for sign in (1, -1)
    ]
    present = sum(gravity[GRAVITY_CASES.index(case)] for case in (DEAD, SEISMIC_LIVE))
    least = present - max(effect.unfactored_relief[bar] for effect in effects)
    return WallLoads(list(dict.fromkeys(forces)), float(least))


def assess_walls(
    rules: ConfinedRules, design: Design, piers: Sequence[Pier], gravity: Array
) -> list[Assessed]:
    """Wall by wall, in the order typed, each from its lowest storey up."""
    model = design.structure.model
    effects = [_effect(design, one, gravity) for one in combinations_for(rules, design)]
    bars = {model.members[bar]: bar for bar in model.bars_of(Wall).tolist()}
    order = {name: i for i, name in enumerate(dict.fromkeys(fold(p.member.name) for p in piers))}
    assessed = []
    for pier in sorted(piers, key=lambda p: (order[fold(p.member.name)], p.member.storey)):
        bar, storey = bars[pier.member], model.levels.names[pier.member.storey]
        loads = _loads(effects, bar, gravity[bar], own_weight(model, pier.member))
        place = _PLACE.format(name=pier.member.name, storey=storey)
        try:
            strength = rules.strength_checks(pier.wall, loads, place)
        except InputError as error:
            raise error.at(pier.member.origin) from None
        details = rules.detail_checks(pier.wall, place)
        assessed.append(Assessed(pier, bar, storey, gravity[bar], loads, strength, details))
    return assessed


def design_shears(design: Design, combinations: Sequence[Combination]) -> Array:
    """(storeys, 2) the largest shear along each axis, with its load factor."""
    nothing = np.zeros_like(design.directions[0].response.shears)
    shears = [
        sum(
            (
                np.abs(k * design.cases[c].shears)
                for c, k in one.factors.items()
                if c in design.cases
            ),
            nothing,
        )
        for one in combinations
    ]
    return np.max(shears, axis=0)


def storey_checks(rules: ConfinedRules, design: Design, piers: Sequence[Pier]) -> list[Check]:
    """A skew wall counts along each axis by the square of its cosine."""
    levels, shears = design.structure.levels, design_shears(design, combinations_for(rules, design))
    checks = []
    for (storey, name), (direction, axis) in product(enumerate(levels.names), enumerate(AXES)):
        walls = [
            (pier.wall, math.cos(pier.member.angle - direction * math.pi / 2) ** 2)
            for pier in piers
            if pier.member.storey == storey
        ]
        weight, shear = float(levels.weights_above[storey]), float(shears[storey, direction])
        checks += rules.storey_checks(StoreyWalls(walls, weight, shear, joined([name, axis])))
    return checks


def worst_details(walls: Sequence[Assessed]) -> list[Check]:
    """Of each rule, the worst wall; and each other wall that fails it, in its worst storey."""
    by_rule: dict[str, dict[str, list[Check]]] = defaultdict(lambda: defaultdict(list))
    for wall in walls:
        for check in (*wall.strength[len(TITLES) :], *wall.details):
            by_rule[check.id][wall.name].append(check)
    listed = []
    for by_wall in by_rule.values():
        worst = [governing(checks) for checks in by_wall.values()]
        listed += [check for check in worst if check.verdict != PASS] or [governing(worst)]
    return listed
