"""Arguments that mean the same in every Chilean code."""

from collections.abc import Mapping
from typing import Annotated, TypeVar

from calcserver.base import Choice, Field, InputError, Label, Number, Text, joined, units

T = TypeVar("T")

GROUND_ACCELERATION = {1: 0.20, 2: 0.30, 3: 0.40}  # A0, in g, by zone

ROMAN: Mapping[str | int, str | int] = {1: "I", 2: "II", 3: "III", 4: "IV"}

ZONE = Choice(
    Text("Zona sísmica", "Seismic zone"),
    GROUND_ACCELERATION,
    aliases={f"{word}{n}": n for word in ("zona", "zone", "Z") for n in GROUND_ACCELERATION},
)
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


MOMENTS = Label("moments", "momentos estáticos", "static moments")
SHIFT = Label("shift", "desplazar masas", "shift masses")
NO_TORSION = Label("none", "sin torsión", "no torsion")

ONLY_MODAL = Text(
    "desplazar las masas es propio del método modal; el estático usa momentos (NCh433 6.2.8)",
    "shifting the masses belongs to the modal method; the static one uses moments (NCh433 6.2.8)",
)
_OF_ANOTHER_EDITION = Text(
    "«{value}» no existe en {edition}, y las ediciones no son equivalentes; se admite {allowed}",
    '"{value}" is not in {edition}, and editions are not equivalent; allowed: {allowed}',
)


def site_fields(soil: Choice, category: Choice) -> tuple[Field, ...]:
    return (
        Field("zone", Text("Zona sísmica", "Seismic zone"), ZONE),
        Field("soil", Text("Tipo de suelo", "Soil type"), soil),
        Field("category", Text("Categoría", "Category"), category),
    )


def entry(table: Mapping[str, T], key: str, argument: str, edition: str) -> T:
    """A row of one edition's table. A name from another edition is never translated."""
    if key not in table:
        text = _OF_ANOTHER_EDITION.format(value=key, edition=edition, allowed=joined(table))
        raise InputError(text).at(argument)
    return table[key]
