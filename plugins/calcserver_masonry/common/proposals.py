"""The least reinforcement with which a failing wall passes, or what else would make it pass.

End steel answers for axial load and flexure, and horizontal steel for shear; neither changes the
wall's stiffness, so the forces hold.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from calcserver.base import FAIL, Text, collecting_notes, joined, units, utilisation, verdict_of
from calcserver.design import masonry
from calcserver.design.concrete.bars import equal_bars
from calcserver.design.masonry import ConfinedWall, WallLoads
from calcserver_masonry.common.confined import ConfinedRules
from calcserver_masonry.common.requirements import Requirement, confining_members

# What can be placed and concreted in a tie-column: a matter of practice, not of any standard.
MOST_STEEL_RATIO = 0.04
_BAR_COUNTS = (4, 6, 8)
_BAR_REQUIREMENTS = ("tie_column_steel", "tie_column_bars", "tie_column_bar_size")
_THICKNESSES = (14, 15, 20, 24, 28)
_TIE_COLUMN_DEPTHS = (20, 25, 30, 40, 50, 60)
_STRENGTH_GAINS = (1.25, 1.5, 2.0)

_THICKER = Text("un espesor de {size} cm", "a thickness of {size} cm")
_DEEPER = Text("castillos de {size} cm", "tie-columns {size} cm long")
_STRONGER = Text(
    "f'm = {fm:.3g} y v'm = {vm:.3g} kgf/cm²", "f'm = {fm:.3g} and v'm = {vm:.3g} kgf/cm²"
)
_WITH_BARS = Text(" con {bars}", " with {bars}")
_WITH_STEEL = Text(" con más acero horizontal", " with more horizontal steel")
_NONE_CAN = Text(
    "{aspect}: ningún refuerzo basta{best}. {remedy}.",
    "{aspect}: no reinforcement suffices{best}. {remedy}.",
)
_AT_BEST = Text(" (demanda / límite ≥ {ratio:.2f})", " (at best, a ratio of {ratio:.2f})")
_WOULD_PASS = Text("Cumpliría con ", "It would pass with ")
_LESS_DEMAND = Text(
    "Hay que reducir su demanda: alargarlo o agregar muros en su dirección",
    "Its demand must fall: lengthen it, or add walls along its direction",
)
_IN_TENSION = Text(
    "Queda en tensión, que anula el cortante de la mampostería.",
    "It goes into tension, which cancels the masonry's shear strength.",
)
_ONLY_PART = Text("{aspect}: se resuelve{how}.", "{aspect}: it is met{how}.")
_OTHER_FAULTS = Text("Corrija además: {faults}.", "Put right as well: {faults}.")

Change = tuple[Text, ConfinedWall]


class Proposal(NamedTuple):
    """`wall` passes every check; where there is none, `advice` says what would."""

    wall: ConfinedWall | None
    advice: Text | None = None


class _Aspect(NamedTuple):
    """A way of failing, and the steel that answers for it."""

    name: Text
    options: Callable[[ConfinedWall], Iterable[ConfinedWall]]
    ratio: Callable[[ConfinedWall], float]
    requirements: Callable[[ConfinedWall], list[Requirement]]

    def least(self, wall: ConfinedWall) -> ConfinedWall | None:
        return next(filter(self._passes, (wall, *self.options(wall))), None)

    def _passes(self, wall: ConfinedWall) -> bool:
        return verdict_of(self.ratio(wall)) != FAIL and not any(
            requirement.fails for requirement in self.requirements(wall)
        )


def propose(
    rules: ConfinedRules, wall: ConfinedWall, loads: WallLoads, *, wires: bool = True
) -> Proposal:
    """Without `wires`, as in a wall already built, shear is met with mesh alone."""
    with collecting_notes(pass_on=False):
        advice, is_solved = [], True
        for aspect in _aspects(rules, loads, wires=wires):
            found = aspect.least(wall)
            if found is None:
                is_solved = False
                advice.append(_what_would(aspect, wall))
            elif found is not wall:
                advice.append(_ONLY_PART.format(aspect=aspect.name, how=_added(wall, found)))
                wall = found
        faults = [check.title for check in rules.detail_checks(wall) if check.verdict == FAIL]
    if not is_solved and any(forces.axial < 0 for forces in rules.shear_forces(loads)):
        advice.insert(0, _IN_TENSION)
    if faults:
        advice.append(_OTHER_FAULTS.format(faults=joined(dict.fromkeys(faults), "; ")))
    return Proposal(wall) if is_solved and not faults else Proposal(None, joined(advice, " "))


def _aspects(rules: ConfinedRules, loads: WallLoads, *, wires: bool) -> list[_Aspect]:
    def bending(wall: ConfinedWall) -> float:
        return max(
            rules.worst_axial(wall, loads).ratio,
            rules.worst_flexure(wall, loads).ratio,
            utilisation(loads.tension, rules.tension_limit(wall)),
        )

    def end_requirements(wall: ConfinedWall) -> list[Requirement]:
        found = rules.member_requirements(wall, confining_members(wall)[0])
        return [one for one in found if one.key in _BAR_REQUIREMENTS]

    return [
        _Aspect(
            Text("Flexión y carga axial", "Flexure and axial load"),
            lambda wall: _with_more_bars(rules, wall),
            bending,
            end_requirements,
        ),
        _Aspect(
            Text("Cortante", "Shear"),
            lambda wall: rules.horizontal_options(wall, wires=wires),
            lambda wall: rules.worst_shear(wall, loads).ratio,
            rules.horizontal_requirements,
        ),
    ]


def _with_more_bars(rules: ConfinedRules, wall: ConfinedWall) -> list[ConfinedWall]:
    most = MOST_STEEL_RATIO * wall.tie_column_depth * wall.tie_column_width
    sets = (equal_bars(count, bar) for count, bar in product(_BAR_COUNTS, rules.bar_sizes))
    return [
        replace(wall, end_bars=bars)
        for bars in sorted(sets, key=lambda bars: bars.area)
        if wall.end_steel_area < bars.area <= most
    ]


def _added(before: ConfinedWall, after: ConfinedWall) -> Text | str:
    if after.end_bars != before.end_bars:
        return _WITH_BARS.format(bars=str(after.end_bars))
    return "" if after is before else _WITH_STEEL


def _what_would(aspect: _Aspect, wall: ConfinedWall) -> Text:
    remedies = []
    for changes in (_deeper(wall), _thicker(wall), _stronger(wall)):
        for text, changed in changes:
            if found := aspect.least(changed):
                remedies.append(text + _added(changed, found))
                break
    ratio = min(map(aspect.ratio, (wall, *aspect.options(wall))))
    return _NONE_CAN.format(
        aspect=aspect.name,
        best=_AT_BEST.format(ratio=ratio) if 1 < ratio < math.inf else "",
        remedy=_WOULD_PASS + _either(remedies) if remedies else _LESS_DEMAND,
    )


def _either(options: list[Text]) -> Text:
    return Text(joined(options, "; o ").es, joined(options, "; or ").en)


def _deeper(wall: ConfinedWall) -> Iterator[Change]:
    for size in _TIE_COLUMN_DEPTHS:
        depth = size * units.CM
        if wall.tie_column_depth + units.MM < depth < wall.length / (wall.tie_columns + 1):
            yield _DEEPER.format(size=size), replace(wall, tie_column_depth=depth)


def _thicker(wall: ConfinedWall) -> Iterator[Change]:
    for size in _THICKNESSES:
        if (thickness := size * units.CM) > wall.thickness + units.MM:
            width = max(wall.tie_column_width, thickness)
            changed = replace(wall, thickness=thickness, tie_column_width=width)
            yield _THICKER.format(size=size), changed


def _stronger(wall: ConfinedWall) -> Iterator[Change]:
    for gain in _STRENGTH_GAINS:
        fm, vm = gain * wall.fm, gain * wall.vm
        if masonry.FM.admits(fm) and masonry.VM.admits(vm):
            text = _STRONGER.format(fm=fm / units.KGF_CM2, vm=vm / units.KGF_CM2)
            yield text, replace(wall, fm=fm, vm=vm)
