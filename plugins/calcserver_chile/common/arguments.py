"""Arguments that mean the same in every Chilean code."""

from collections.abc import Mapping
from typing import Annotated, TypeVar

from calcserver.base import Choice, InputError, Label, Number, Text, joined, units

T = TypeVar("T")

GROUND_ACCELERATION = {1: 0.20, 2: 0.30, 3: 0.40}  # A0, in g, by zone

ROMAN: Mapping[str | int, str | int] = {1: "I", 2: "II", 3: "III", 4: "IV"}

ZONE = Choice(Text("Zona sísmica", "Seismic zone"), GROUND_ACCELERATION)
Zone = Annotated[int, ZONE]
BaseShear = Annotated[
    float, Number(Text("Corte basal, Q0", "Base shear, Q0"), 0, 2e6, units.FORCE, above=True)
]
MinimumShear = Annotated[
    float,
    Number(Text("Corte mínimo, Qmín", "Minimum shear, Qmin"), 0, 2e6, units.FORCE, above=True),
]
StoreyHeight = Annotated[
    float, Number(Text("Altura del piso", "Storey height"), 0.5, 60, units.LENGTH)
]

MODAL = Label("modal", "modal espectral", "modal")
STATIC = Label("static", "estático", "static")
METHOD = Choice(Text("Método de análisis", "Method of analysis"), (MODAL, STATIC))

MOMENTS = Label("moments", "momentos estáticos", "static moments")
SHIFT = Label("shift", "desplazar masas", "shift masses")
NO_TORSION = Label("none", "sin torsión", "no torsion")

_OF_ANOTHER_EDITION = Text(
    "«{value}» no existe en {edition}, y las ediciones no son equivalentes; se admite {allowed}",
    '"{value}" is not in {edition}, and editions are not equivalent; allowed: {allowed}',
)


def entry(table: Mapping[str, T], key: str, argument: str, edition: str) -> T:
    """A row of one edition's table. A name from another edition is never translated."""
    if key not in table:
        text = _OF_ANOTHER_EDITION.format(value=key, edition=edition, allowed=joined(table))
        raise InputError(text).at(argument)
    return table[key]
