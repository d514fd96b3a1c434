"""What a workbook's macro is given, and what it gives back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from calcserver.base import Check, Progress, Step, Text
from calcserver.design.code import Catalogue, Spectrum

Point = tuple[float, float]


def _ignore(progress: Progress) -> None:
    """Nobody is watching."""


@dataclass(frozen=True)
class Context:
    """`folder` is where files that the workbook names are sought; None when none may be read.

    `report` shows progress, and raises Cancelled when the engineer stops the run. `options`
    holds what a command adds, such as a study's number of workers.
    """

    catalogue: Catalogue
    folder: Path | None = None
    report: Callable[[Progress], None] = _ignore
    options: Mapping[str, Any] = field(default_factory=dict)


class Sketch(NamedTuple):
    """The content of a Drawing, in m: polylines by layer key (a point is a line of one)."""

    lines: Mapping[str, Sequence[Sequence[Point]]]
    labels: Sequence[tuple[Point, Text | str]] = ()
    caption: Text | None = None


@dataclass(frozen=True)
class Outcome:
    """A macro's results, in internal units. Notes raised while it ran are added to the summary.

    `results` goes by block key: {column key: values} for Results, a list of passages for a
    Flow, a Sketch for a Drawing. `basis` names the codes and editions, `headline` gives the
    figures for the summary, and `data` adds keys, in mks, to what `run --json` prints.
    `spectra` are those that `calcserver spectrum` can write: "elastic", "x" and "y".
    """

    results: Mapping[str, Any]
    checks: Sequence[Check]
    basis: Text | str = ""
    headline: Sequence[Step] = ()
    data: Mapping[str, Any] = field(default_factory=dict)
    spectra: Mapping[str, Spectrum] = field(default_factory=dict)
