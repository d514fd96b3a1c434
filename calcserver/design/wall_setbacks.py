"""Walls whose length changes abruptly, where a wide column is stiffer than the real wall."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from calcserver.base import Text, joined, warn
from calcserver.design.building import Building, Wall
from calcserver.design.floor_graph import JOINT_TOLERANCE

_ABRUPT = 0.75  # the shorter length over the longer

_TOO_STIFF = Text(
    "Muros cuyo largo cambia bruscamente entre pisos: {places}. El modelo es allí demasiado "
    "rígido y subestima las derivas (12 a 18 % en un muro que se reduce a la mitad); si están "
    "cerca del límite, reduzca el factor de flexión de esos muros.",
    "Walls whose length changes abruptly between storeys: {places}. The model is too stiff there "
    "and understates drift (by 12 to 18 % for a wall that is halved); if drift is close to its "
    "limit, lower the flexure factor of those walls.",
)

Span = tuple[float, float]


def warn_of_setbacks(building: Building) -> None:
    walls: list[list[Wall]] = [[] for _ in building.storeys]
    for wall in building.walls:
        walls[wall.storey].append(wall)
    places = []
    for (lower, below), (upper, above) in pairwise(zip(building.storeys, walls, strict=True)):
        if {(w.start, w.end) for w in below} == {(w.start, w.end) for w in above}:
            continue
        if names := dict.fromkeys([*_shortened(below, above), *_shortened(above, below)]):
            places.append(joined(names) + f" ({lower.name} → {upper.name})")
    if places:
        warn(_TOO_STIFF.format(places=joined(places, "; ")))


def _shortened(walls: Sequence[Wall], neighbours: Sequence[Wall]) -> Iterator[str]:
    """Those of `walls` that go on in the storey of `neighbours`, but much shorter."""
    for wall in walls:
        start, end = next(s for s in _spans(wall, walls) if s[0] < wall.length / 2 < s[1])
        continued = sum(
            last - first
            for first, last in _spans(wall, neighbours)
            if min(last, end) - max(first, start) > JOINT_TOLERANCE
        )
        if 0 < continued <= _ABRUPT * (end - start):
            yield wall.name


def _spans(line: Wall, walls: Sequence[Wall]) -> list[Span]:
    """The unbroken stretches of wall along `line`, from its start: pieces that touch are one."""
    origin = complex(*line.start)
    along = (complex(*line.end) - origin) / line.length
    pieces = []
    for wall in walls:
        a, b = ((complex(*point) - origin) / along for point in (wall.start, wall.end))
        if max(abs(a.imag), abs(b.imag)) <= line.thickness / 2:
            pieces.append((min(a.real, b.real), max(a.real, b.real)))
    spans: list[Span] = []
    for first, last in sorted(pieces):
        if spans and first <= spans[-1][1] + JOINT_TOLERANCE:
            spans[-1] = (spans[-1][0], max(spans[-1][1], last))
        else:
            spans.append((first, last))
    return spans
