"""The `members` list of a JSON frame model, which may be long."""

from collections.abc import Mapping
from itertools import chain, repeat
from typing import Any, NamedTuple

import numpy as np

from calcserver.base import limits
from calcserver.base.arrays import Array, Indices
from calcserver.formats.json_fields import Field, plain_numbers, plain_rows
from calcserver.solver.model import Flags

OFFSET_KEYS = ("offset_i", "offset_j")
RELEASES = (("Mx_i", "My_i", "Mz_i"), ("Mx_j", "My_j", "Mz_j"))

_KEYS = ("i", "j", "section", *OFFSET_KEYS, "angle", "releases")
_RELEASE_PLACES = {
    name: (end, axis) for end, names in enumerate(RELEASES) for axis, name in enumerate(names)
}


class Members(NamedTuple):
    ends: Indices
    section_index: Indices
    offsets: Array
    angles: Array
    releases: Flags


def read_members(listed: Field, nodes: int, sections: Mapping[str, int]) -> Members:
    """Each key is checked for all members at once, and one by one only to name a mistake."""
    count = listed.size(least=1)
    limits.MEMBERS.check(count)
    rows = listed.value
    used = set(chain.from_iterable(rows)) if set(map(type, rows)) == {dict} else None
    if used is None or not used <= set(_KEYS):
        used = set(chain.from_iterable(member.only(*_KEYS).value for member in listed.items()))

    def having(key: str) -> list[int]:
        values = map(dict.get, rows, repeat(key)) if key in used else ()
        return [e for e, value in enumerate(values) if value is not None]

    members = Members(
        ends=np.column_stack([_node_indices(listed, key, nodes) for key in "ij"]),
        section_index=_section_indices(listed, sections),
        offsets=np.zeros((count, 2, 3)),
        angles=np.zeros(count),
        releases=np.zeros((count, 2, 3), bool),
    )
    for end, key in enumerate(OFFSET_KEYS):
        which = having(key)
        quick = plain_rows([rows[e][key] for e in which], 3)
        members.offsets[which, end] = (
            [listed.item(e)[key].numbers(3) for e in which] if quick is None else quick
        )
    for e in having("angle"):
        members.angles[e] = listed.item(e)["angle"].number(least=-2 * np.pi, most=2 * np.pi)
    for e in having("releases"):
        for release in listed.item(e)["releases"].items():
            members.releases[e][release.pick(_RELEASE_PLACES)] = True
    return members


def all_indices(numbers: Array, count: int) -> bool:
    """Whether every one is a whole number from 1 to `count`."""
    return bool(((numbers >= 1) & (numbers <= count) & (numbers == numbers.round())).all())


def _node_indices(listed: Field, key: str, nodes: int) -> Indices:
    numbers = plain_numbers(list(map(dict.get, listed.value, repeat(key))))
    if numbers is None or not all_indices(numbers, nodes):
        return np.array([member[key].index(nodes) for member in listed.items()], np.intp)
    return numbers.astype(np.intp) - 1


def _section_indices(listed: Field, sections: Mapping[str, int]) -> Indices:
    rows: list[dict[str, Any]] = listed.value
    try:
        found = [sections[row["section"]] for row in rows]
    except (KeyError, TypeError):
        found = [member["section"].pick(sections) for member in listed.items()]
    return np.array(found, np.intp)
