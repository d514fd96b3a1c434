"""What a study covers, and each building at each site: its devices and its scaled records."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcserver.base import InputError, Label, Note, Text, collecting_notes, joined, pass_on
from calcserver.design.structure import Structure
from calcserver.sheets.motions import Listing, Suite, scaled_suite
from calcserver.sheets.motions.layout import UNSCALED
from calcserver.solver.motions.intensity import measures_of
from calcserver.solver.motions.scaling import warn_of_period
from calcserver_devices.common.bounds import NOMINAL
from calcserver_devices.common.spectra import DampedSpectrum
from calcserver_devices.comparison.choices import DAMPED, ISOLATED, Bay, Choices, Strengths
from calcserver_devices.comparison.suite_rules import common_band
from calcserver_devices.comparison.versions import Systems, design_systems

REFERENCE_FACTOR = 1.0
"""On the scaled records: the level at which systems are compared and checked."""


class Subject(NamedTuple):
    """A building of the study."""

    name: str
    structure: Structure
    strengths: Strengths
    bays: Sequence[Bay]

    @property
    def period(self) -> float:
        return float(self.structure.modes.periods[0])

    @property
    def cost(self) -> int:
        """Of one of its histories, beside another building's."""
        return len(self.structure.model.members)


class Site(NamedTuple):
    name: str
    spectrum: DampedSpectrum
    basis: Text


class Variant(NamedTuple):
    system: Label
    bound: Label


@dataclass(frozen=True)
class Study:
    """`choices` are common to every building, which brings its own strengths and bays.

    `factors` rise, and include REFERENCE_FACTOR. `longest_step` can only refine a history.
    """

    buildings: Sequence[Subject]
    sites: Sequence[Site]
    choices: Choices
    bounds: Sequence[Label]
    listing: Listing
    factors: Sequence[float]
    longest_step: float | None

    @property
    def variants(self) -> list[Variant]:
        """The bare frame first."""
        return [
            Variant(system, bound)
            for system in self.choices.systems
            for bound in (self.bounds if system in (DAMPED, ISOLATED) else [NOMINAL])
        ]

    @property
    def motion_count(self) -> int:
        return self.listing.rule["kept_motions"] or len(self.listing.motions)

    @property
    def runs_per_case(self) -> int:
        return len(self.factors) * len(self.variants) * self.motion_count

    @property
    def run_count(self) -> int:
        return len(self.sites) * len(self.buildings) * self.runs_per_case


@dataclass(frozen=True)
class Shaking:
    """A site's records, and the notes that scaling them raised."""

    suite: Suite
    notes: Sequence[Note]

    @cached_property
    def dominant_period(self) -> float:
        parts = (part for motion in self.suite.motions for part in motion.components)
        return float(np.mean([measures_of(part).Tdom for part in parts]))


class Ready(NamedTuple):
    systems: Systems
    shaking: Shaking


@dataclass(frozen=True, eq=False)
class Case:
    """A building at a site. `ready` is a Text when it could not be designed, and says why."""

    building: Subject
    site: Site
    ready: Ready | Text
    notes: Sequence[Note]

    @property
    def name(self) -> Text:
        return joined([self.building.name, self.site.name])


def cases_of(study: Study, on_progress: Callable[[], None]) -> Iterator[Case]:
    """One at a time, so that only the records of the site in hand are held."""
    for site in study.sites:
        records = _SiteRecords(study.listing, site, on_progress)
        for building in study.buildings:
            on_progress()
            choices = replace(study.choices, strengths=building.strengths, bays=building.bays)
            ready: Ready | Text
            with collecting_notes(pass_on=False) as notes:
                try:
                    systems = design_systems(building.structure, site.spectrum, choices)
                    ready = Ready(systems, records.scaled_for(systems))
                except InputError as error:
                    ready = error.text
            yield Case(building, site, ready, list(notes))


@dataclass
class _SiteRecords:
    """Scaled for each building, or once for all when the range of periods was typed."""

    listing: Listing
    site: Site
    on_progress: Callable[[], None]
    last: Shaking | None = None

    def scaled_for(self, systems: Systems) -> Shaking:
        if self.last is None or self.listing.rule["scaling_from"] is None:
            self.last = self._scaled(systems)
        pass_on(self.last.notes)
        if self.last.suite.method != UNSCALED:
            warn_of_period(systems.period, self.last.suite.band)
        return self.last

    def _scaled(self, systems: Systems) -> Shaking:
        spectrum, period = self.site.spectrum, systems.period
        band = common_band(systems, spectrum, None)
        with collecting_notes(pass_on=False) as notes:
            suite = scaled_suite(self.listing, spectrum, period, band, lambda _: self.on_progress())
        with collecting_notes(pass_on=False) as of_this_building:
            warn_of_period(period, suite.band)
        return Shaking(suite, [one for one in notes if one not in of_this_building])
