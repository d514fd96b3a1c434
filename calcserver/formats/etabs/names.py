"""Names of storeys, piers and cases. To ETABS, AN and AÑ are two, and so are N15 and N1_5."""

from collections.abc import Iterable

from calcserver.base import fold


def identity(name: str) -> str:
    return " ".join(name.split()).casefold()


def spelt(typed: str, names: Iterable[str]) -> str:
    """What the engineer typed, as the tables spell it: loosely, if that leaves no doubt."""
    alike = {identity(name): name for name in names if fold(name) == fold(typed)}
    return next(iter(alike.values())) if len(alike) == 1 else typed
