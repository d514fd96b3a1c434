"""What differs between the editions: clause numbers and a few values."""

from collections.abc import Mapping
from typing import Annotated, NamedTuple

from calcserver.base import SECONDARY, Choice, Label, Source, Text, units

FR_AXIAL = 0.6
FR_FLEXURE, FR_FLEXURE_COMPRESSED = 0.8, 0.6
FR_SHEAR = 0.7


class Edition(NamedTuple):
    """`small_type` names the small building that may do without tests; the editions swap it."""

    clauses: Mapping[str, Text | str]
    small_type: str
    least_fc: float | None = None
    least_mesh_steel: float | None = None
    mesh_efficiency: float | None = None
    steel_compulsory_from: float | None = None


def _chapter(number: int) -> Text:
    return Text(f"cap. {number}", f"ch. {number}")


EDITIONS = {
    "2017": Edition(
        {
            "fe": "3.2.2.3",
            "axial": "5.3.1",
            "flexure": "5.3.2.2",
            "shear": "5.4",
            "horizontal": "5.4.3",
            "mesh": "5.4.4",
            "storey": "3.1",
            "details": "5.1",
            "mortar": "2.5",
            "reinforced": _chapter(6),
        },
        small_type="I",
    ),
    "2023": Edition(
        {
            "fe": "3.1.2.3",
            "axial": "6.4.1",
            "flexure": "6.4.2.2",
            "shear": "6.5",
            "horizontal": "6.5.3",
            "mesh": "6.5.4",
            "storey": "4.1.10-4.1.12",
            "details": _chapter(6),
            "mortar": Text("(según 2017 2.5)", "(as in 2017 2.5)"),
            "reinforced": _chapter(7),
        },
        small_type="II",
        least_fc=200 * units.KGF_CM2,
        least_mesh_steel=2.5 * units.KGF_CM2,
        mesh_efficiency=0.5,
        steel_compulsory_from=10 * units.KGF_CM2,
    ),
}

EditionName = Annotated[
    str, Choice(Text("Edición de las NTC-Mampostería", "Edition of NTC-Mampostería"), EDITIONS)
]


def source(edition: str, topic: str, status: Label = SECONDARY) -> Source:
    return Source(f"NTCM {edition} " + EDITIONS[edition].clauses[topic], status)


def both_editions(topic: str, status: Label = SECONDARY) -> Source:
    first, second = (source(edition, topic).clause for edition in EDITIONS)
    return Source(first + Text("; ", "; ") + second, status)
