"""How a storey's shear is shared among its walls and columns."""

import math
from typing import TYPE_CHECKING

import numpy as np

from calcserver.base import Array, Column, Indices, Passage, Source, Table, Text, Unconfirmed
from calcserver.design import building
from calcserver_mexico.common.assessment import STOREY

if TYPE_CHECKING:
    from calcserver.design.structure import Structure

_CONCENTRATED_SHARE, _CONCENTRATION_FACTOR = 0.35, 1.25
_DETOUR = 0.01  # m

CONCENTRATION = Unconfirmed(
    "NTC-Sismo 2017/2020 §5.6; 2023 §5.7",
    Text(
        "el 35 % de la resistencia se juzga por la parte del cortante elástico de muros y "
        "columnas; no se revisa por torsión ni por volteo",
        "the 35 % of the strength is judged by the share of elastic shear in walls and columns; "
        "torsion and overturning are not examined",
    ),
    "concentration",
)


def _shares(structure: "Structure", direction: int) -> Array:
    """Each bar's share of its storey's shear under static forces; 0 unless a wall or column."""
    levels = structure.levels
    response = structure.lateral(direction, levels.weights * levels.heights)
    storey_shears = response.shears[structure.model.storeys, direction]
    return structure.member_shears(response)[:, direction] / storey_shears


def _lies_on(column: building.Column, wall: building.Wall) -> bool:
    through = math.dist(wall.start, column.point) + math.dist(column.point, wall.end)
    return through - wall.length < _DETOUR


def _hosts(structure: "Structure", direction: int) -> Indices:
    """For each bar, itself or, for a column on a wall along that direction, the wall's bar."""
    members = structure.model.members
    walls: dict[int, list[tuple[int, building.Wall]]] = {}
    for bar, member in enumerate(members):
        if isinstance(member, building.Wall):
            along = (math.cos(member.angle), math.sin(member.angle))
            if abs(along[direction]) >= abs(along[1 - direction]):
                walls.setdefault(member.storey, []).append((bar, member))
    hosts = np.arange(len(members))
    for bar, member in enumerate(members):
        if isinstance(member, building.Column):
            nearby = walls.get(member.storey, ())
            hosts[bar] = next((host for host, wall in nearby if _lies_on(member, wall)), bar)
    return hosts


def frame_shares(structure: "Structure", direction: int) -> Array:
    """By storey, the share of the columns that are no part of a wall."""
    model = structure.model
    columns = model.bars_of(building.Column)
    free = columns[_hosts(structure, direction)[columns] == columns]
    shares = _shares(structure, direction)[free]
    return np.bincount(model.storeys[free], shares, len(structure.levels.names)).astype(float)


def concentration(structure: "Structure", source: Source) -> tuple[Array, list[Passage]]:
    """The factor on each bar, and the members on which a storey leans too much."""
    CONCENTRATION.flag()
    members = structure.model.members
    factors, largest = np.ones(len(members)), np.zeros(len(members))
    for direction in range(2):
        hosts = _hosts(structure, direction)
        shares = np.abs(np.bincount(hosts, _shares(structure, direction), len(members)))
        factors[shares[hosts] > _CONCENTRATED_SHARE] = _CONCENTRATION_FACTOR
        largest = np.maximum(largest, shares)
    found = [
        (member, share)
        for member, share in zip(members, largest, strict=True)
        if member and share > _CONCENTRATED_SHARE
    ]
    found.sort(key=lambda one: -one[0].storey)
    table = Table(
        "concentration",
        Text("Elementos con fuerzas sísmicas × 1.25", "Members with seismic forces × 1.25"),
        [
            STOREY,
            Column("member", Text("Elemento", "Member"), is_text=True),
            Column("share", Text("Parte del cortante", "Share of the shear"), decimals=2),
        ],
        {
            "storey": [structure.levels.names[member.storey] for member, _ in found],
            "member": [member.name for member, _ in found],
            "share": [share for _, share in found],
        },
        source,
        Text("Un muro cuenta con las columnas que contiene.", "A wall counts with its columns."),
    )
    return factors, [table] if found else []
