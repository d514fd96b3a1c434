"""The arguments of the NCh433 functions, which are also the parameters of its codes."""

from collections.abc import Iterable
from typing import Annotated

from calcserver.base import Choice, Number, Text, units
from calcserver_chile.common.arguments import ROMAN
from calcserver_chile.nch433.tables import DS61, EDITIONS, OF96, Edition

_NOT_AVAILABLE = Text(
    "NCh433:2026 no está implementada, porque no se dispuso de su texto; se admite Of96, DS61",
    "NCh433:2026 is not implemented, as its text was not available; allowed: Of96, DS61",
)
_REPEALED = Text(
    "el decreto de emergencia de 2010 (DS117) fue derogado por el DS61; se admite Of96, DS61",
    "the emergency decree of 2010 (DS117) was repealed by DS61; allowed: Of96, DS61",
)
_AMENDED = Text(
    "el texto de 2009 rige junto con el DS61: use DS61, u Of96 para la edición de 1996",
    "the 2009 text applies together with DS61: use DS61, or Of96 for the 1996 edition",
)
_SPELLINGS = {
    OF96.key: ("Of96", "Of.96", "Of1996", "Of.1996", "96", "1996"),
    DS61.key: ("DS61", "DS-61", "D.S.61", "DS N°61", "D.S. N°61", "DS61/2011", "61", "2011"),
}
SITE_STUDY = Text(
    "el suelo F requiere un estudio especial del sitio (DS61 Art. 6)",
    "soil F needs a special site study (DS61 Art. 6)",
)

EDITION = Choice(
    Text("Edición de NCh433", "Edition of NCh433"),
    EDITIONS,
    aliases={
        f"{code}{name}": key
        for key, names in _SPELLINGS.items()
        for name in names
        for code in ("", "NCh433", "NCh433.", "NCh433-", "NCh433+", "NCh433:")
    },
    refused={
        **dict.fromkeys(("2026", "NCh433:2026", "NCh433-2026"), _NOT_AVAILABLE),
        **dict.fromkeys(("2010", "DS117"), _REPEALED),
        **dict.fromkeys(("2009", "Mod.2009", "Of96 Mod.2009", "NCh433.Of96 Mod.2009"), _AMENDED),
    },
)


def _classes(
    help: Text, names: Iterable[str], words: Iterable[str], refused: dict[str | int, Text]
) -> Choice:
    """Each class is also known after one of `words`, and a Roman numeral by its number."""
    options = list(names)
    aliases = {number: roman for number, roman in ROMAN.items() if roman in options}
    aliases |= {f"{word} {name}": name for word in words for name in options}
    return Choice(help, options, aliases=aliases, refused=refused)


def soil_kind(*editions: Edition) -> Choice:
    help = Text("Tipo de suelo (DS61: A a E; Of96: I a IV)", "Soil (DS61: A to E; Of96: I to IV)")
    names = (name for one in editions for name in one.soils)
    return _classes(help, names, ("suelo", "tipo", "soil", "type"), {"F": SITE_STUDY})


def category_kind(*editions: Edition) -> Choice:
    help = Text(
        "Categoría de ocupación (vivienda: II en DS61, C en Of96)",
        "Occupancy category (housing: II in DS61, C in Of96)",
    )
    names = (name for one in editions for name in one.importances)
    return _classes(help, names, ("categoría", "category"), {})


def system_kind(*editions: Edition) -> Choice:
    help = Text("Sistema estructural, Tabla 5.1", "Structural system, Table 5.1")
    return Choice(help, dict.fromkeys(name for one in editions for name in one.systems))


R = Number(Text("Factor de modificación R", "Response factor R"), 2, 7)
R0 = Number(Text("Factor de modificación R0", "Response factor R0"), 1, 11)

EditionName = Annotated[str, EDITION]
SoilName = Annotated[str, soil_kind(DS61, OF96)]
Category = Annotated[str, category_kind(DS61, OF96)]
SystemName = Annotated[str, system_kind(DS61, OF96)]
StaticFactor = Annotated[float, R]
ModalFactor = Annotated[float, R0]
Reduction = Annotated[float, Number(Text("Factor de reducción R*", "Reduction factor R*"), 1, 12)]
WallShare = Annotated[
    float,
    Number(
        Text(
            "q: menor fracción del corte en los muros de hormigón; vacío no reduce Cmáx",
            "q: least share of the shear in the RC walls; blank leaves Cmax unreduced",
        ),
        0.5,
        1,
        units.FRACTION,
    ),
]
LevelHeight = Annotated[
    float,
    Number(
        Text("Altura del nivel sobre la base", "Level height over the base"), 0, 1000, units.LENGTH
    ),
]
TotalHeight = Annotated[
    float,
    Number(Text("Altura total, H", "Total height, H"), 0, 1000, units.LENGTH, above=True),
]
