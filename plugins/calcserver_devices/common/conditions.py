"""The conditions under which a code allows its static procedure."""

from collections.abc import Mapping

from calcserver.base import FAIL, PASS, Label

RESTORING_SHARE = 0.025


def verdicts(met: Mapping[str, bool]) -> dict[str, Label]:
    """One for each condition, then `verdict` for them all."""
    every = {**met, "verdict": all(met.values())}
    return {key: PASS if holds else FAIL for key, holds in every.items()}
