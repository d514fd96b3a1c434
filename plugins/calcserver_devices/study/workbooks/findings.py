"""A study's checks and notes, gathered case by case."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from calcserver.base import (
    Check,
    Label,
    Note,
    Text,
    collecting_notes,
    joined,
    pass_on,
    say,
    warn,
)
from calcserver_devices.comparison.checks import ANALYSIS, Limits, Runs, system_checks
from calcserver_devices.study.cases import REFERENCE_FACTOR, Case, Ready
from calcserver_devices.study.stripes import Stripe

_NAMED_CASES = 4
_AND_MORE = Text("{names} y {count} casos más", "{names} and {count} more cases")
_PROPOSED = Text("Sistema propuesto", "Proposed system")
_NO_RESULTS = Text(
    "faltan resultados; vea la hoja Incidencias", "results are missing; see the Problems sheet"
)
_ONE_COMPONENT = Text(
    "Hay registros de una sola componente, que no exigen al edificio en Y.",
    "Some records have a single component, and do not test the building along Y.",
)


class Findings:
    """The `proposed` system is checked as in the `devices` workbook, at the reference factor."""

    def __init__(self, proposed: Label, limits: Limits) -> None:
        self._proposed, self._limits = proposed, limits
        self._cases = 0
        self._noted: dict[Note, list[Text]] = defaultdict(list)
        self.checks: list[Check] = []

    def add(self, stripe: Stripe) -> None:
        if stripe.factor != REFERENCE_FACTOR:
            return
        case = stripe.case
        self._cases += 1
        with collecting_notes(pass_on=False) as notes:
            pass_on(case.notes)
            for runs in stripe.runs.values():
                # A version's records all warn of the same thing, each with its own members.
                pass_on(next((run.notes for run in runs if run.notes), ()))
            self.checks += [self._placed(check, case) for check in self._checks(stripe)]
        for one in notes:
            self._noted[one].append(case.name)

    def _checks(self, stripe: Stripe) -> Iterable[Check]:
        ready, missing = (
            stripe.case.ready,
            Check("results", _PROPOSED, ANALYSIS, reason=_NO_RESULTS),
        )
        if not isinstance(ready, Ready):
            return [missing]
        suite = ready.shaking.suite
        if any(len(motion.components) == 1 for motion in suite.motions):
            warn(_ONE_COMPONENT)
        all_runs = [
            Runs(ready.systems.version(*variant), [run.demands for run in runs if run.demands])
            for variant, runs in stripe.runs.items()
            if variant.system == self._proposed
        ]
        if any(len(runs.demands) < len(suite.motions) for runs in all_runs):
            return [missing, *suite.checks]
        spectrum = stripe.case.site.spectrum
        own = system_checks(ready.systems, all_runs, spectrum, self._limits, self._proposed)
        return [*own, *suite.checks]

    def _placed(self, check: Check, case: Case) -> Check:
        place = joined([case.name, *filter(say, [check.place])], "; ")
        return replace(check, id=f"{check.id}_{self._cases}", place=place)

    def leave_notes(self) -> None:
        """Each once, led by the cases that it is about unless it is about all."""
        for one, cases in self._noted.items():
            names = joined(cases[:_NAMED_CASES], "; ")
            if len(cases) > _NAMED_CASES:
                names = _AND_MORE.format(names=names, count=len(cases) - _NAMED_CASES)
            everywhere = len(cases) == self._cases
            pass_on([one if everywhere else one._replace(text=joined([names, one.text], ": "))])
