"""The building under one case, and under all of them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calcserver.base import (
    STANDARD,
    Array,
    Check,
    InputError,
    Note,
    Source,
    Text,
    collecting_notes,
    joined,
)
from calcserver.design.analysis import analyse
from calcserver.design.code import Design, Spectrum
from calcserver.sheets.books.compare.cases import Case
from calcserver.sheets.building.description import Description

_ANALYSIS = Text("Análisis del edificio", "Analysis of the building")


class Analysed(NamedTuple):
    case: Case
    design: Design
    elastic: Spectrum

    def drift_shares(self) -> Array:
        """(storeys, 2): the most that any of the code's rules uses of its limit."""
        rules = [rule for rule in self.design.drift_rules if not rule.informative]
        unknown = np.full((len(self.design.structure.levels.names), 2), np.nan)
        return np.fmax.reduce([unknown, *(rule.demands / np.array(rule.limits) for rule in rules)])

    def load_factor(self) -> float | None:
        """The largest that a combination puts on an earthquake."""
        combinations, earthquakes = self.design.combinations, self.design.cases
        factors = (abs(c.factors.get(case, 0.0)) for c in combinations for case in earthquakes)
        return max(factors, default=None)


class Attempt(NamedTuple):
    """`analysed` is None where the code refused the building; its one check then says why."""

    case: Case
    analysed: Analysed | None
    checks: Sequence[Check]
    notes: Sequence[Note]


def attempt(case: Case, description: Description) -> Attempt:
    code, values = case.code, dict(case.values)
    try:
        with collecting_notes(pass_on=False) as notes:
            design = analyse(description.building, code, values, description.mode_count)
            analysed = Analysed(case, design, code.elastic_spectrum(values))
            checks = design.all_checks()
    except InputError as error:
        refusal = Check("analysis", _ANALYSIS, Source(code.title, STANDARD), reason=error.text)
        return Attempt(case, None, [refusal], [])
    return Attempt(case, analysed, checks, [*notes, *(n for c in checks for n in c.notes)])


def named_checks(one: Attempt) -> list[Check]:
    """Told apart by their case, and as values: the cells of a code's own working are not here."""
    return [
        replace(
            check,
            id=f"{one.case.name}.{check.id}",
            title=joined([one.case.name, check.title], ": "),
            notes=(),
            demand_formula="",
            limit_formula="",
        )
        for check in one.checks
    ]


def named_notes(attempts: Sequence[Attempt], others: Iterable[Note]) -> list[Note]:
    """Each once, led by the cases that raised it."""
    cases: dict[Note, dict[str, None]] = defaultdict(dict)
    for one in attempts:
        for note in one.notes:
            cases[note][one.case.name] = None
    named = [
        note._replace(text=joined([joined(names), note.text], " — "))
        for note, names in cases.items()
    ]
    return named + [note for note in others if note not in cases]
