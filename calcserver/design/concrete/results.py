"""A member, or a group of them, once designed or checked."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from calcserver.base import NOT_CHECKED, Check, Text, governing, joined, warn
from calcserver.design.concrete.beams import BeamCheck
from calcserver.design.concrete.columns import ColumnCheck
from calcserver.design.concrete.findings import Finding
from calcserver.design.concrete.loads import Loads
from calcserver.design.concrete.rules import Provisions
from calcserver.design.concrete.walls import WallCheck

MemberCheck = BeamCheck | ColumnCheck | WallCheck

SCOPE = Text(
    "El diseño de concreto no revisa esbeltez de columnas, torsión, anclajes ni traslapes, "
    "deflexiones, losas, fundaciones ni la flexión de los muros fuera de su plano.",
    "The concrete design does not check column slenderness, torsion, anchorage or laps, "
    "deflections, slabs, foundations or the bending of walls out of their plane.",
)
_BEYOND_A_GUIDE = Text(
    "{title}: no pudo verificarse con la norma, y además excede el valor de referencia.",
    "{title}: it could not be checked under the standard, and it also exceeds the guide value.",
)


def governing_load(loads: Loads, finding: Finding) -> str:
    """The member and the combination of the row that governs, if one does."""
    if finding.row is None:
        return ""
    return ": ".join(
        str(name) for name in (loads.members[finding.row], loads.cases[finding.row]) if name
    )


def checks_of(code: Provisions, found: Sequence[tuple[Finding, Text | str]]) -> list[Check]:
    """Findings, each with its place, under their clauses."""
    checks = [code.check(finding, place) for finding, place in found]
    for check in checks:
        if check.verdict == NOT_CHECKED and (check.ratio or 0.0) > 1:
            warn(_BEYOND_A_GUIDE.format(title=check.title))
    return checks


@dataclass(frozen=True)
class Reinforced:
    """`designed` is false when the engineer gave the steel."""

    member: MemberCheck
    place: Text | str
    designed: bool

    @cached_property
    def findings(self) -> list[Finding]:
        return self.member.findings()

    def worst(self, topic: str) -> Finding:
        """Among the findings of that topic and of its variants."""
        variants = (f for f in self.findings if f"{f.topic}.".startswith(f"{topic}."))
        return max(variants, key=lambda finding: finding.ratio)

    @cached_property
    def checks(self) -> list[Check]:
        loads = self.member.loads
        places = ([self.place, governing_load(loads, finding)] for finding in self.findings)
        return checks_of(
            self.member.code,
            [
                (f, joined(filter(None, place), "; "))
                for f, place in zip(self.findings, places, strict=True)
            ],
        )


def worst_by_id(checks: Sequence[Check]) -> list[Check]:
    """One check of each kind: the one that governs."""
    by_id: dict[str, list[Check]] = {}
    for check in checks:
        by_id.setdefault(check.id, []).append(check)
    return [governing(alike) for alike in by_id.values()]
