"""The arguments of the 2001 edition."""

from typing import Annotated

from calcserver.base import Choice, Flag, Number, Text, units
from calcserver_venezuela.covenin2001 import tables

ZONE = Choice(
    Text("Zona sísmica", "Seismic zone"),
    tables.GROUND_ACCELERATION,
    aliases={f"{word}{n}": n for word in ("zona", "zone", "Z") for n in tables.GROUND_ACCELERATION},
    refused={0: Text("la zona 0 no tiene A0: no aplica", "zone 0 has no A0: not applicable")},
)
GROUP = Choice(
    Text("Grupo según el uso", "Group by use"),
    tables.IMPORTANCE,
    aliases={
        **{f"{word} {name}": name for word in ("grupo", "group") for name in tables.IMPORTANCE},
        "B-1": "B1",
        "B-2": "B2",
    },
    refused={
        "C": Text(
            "el grupo C no tiene factor de importancia: está exento de la norma",
            "group C has no importance factor: it is exempt from the code",
        )
    },
)
FORM = Choice(Text("Forma espectral", "Spectral form"), tables.FORMS)
PHI = Number(Text("Factor de corrección de A0, φ", "Correction factor on A0, φ"), 0.5, 1)
VELOCITY = Number(
    Text("Velocidad media de las ondas de corte, Vsp", "Mean shear-wave velocity, Vsp"),
    30,
    4000,
    units.SPEED,
)
DEPTH = Number(
    Text("Profundidad H del material con Vs > 500 m/s", "Depth H to material with Vs > 500 m/s"),
    0,
    2000,
    units.LENGTH,
)
MATERIAL = Choice(
    Text("Material de la estructura", "Material of the structure"),
    (tables.CONCRETE, tables.STEEL, tables.COMPOSITE),
    aliases={"hormigón": tables.CONCRETE, "mixto": tables.COMPOSITE},
)
STRUCTURAL_TYPE = Choice(
    Text(
        "I pórticos; II dual; III muros o diagonales; IIIa muros acoplados; IV sin diafragma",
        "I frames; II dual; III walls or braces; IIIa coupled walls; IV no diaphragm",
    ),
    tables.TYPES,
    aliases={1: "I", 2: "II", 3: "III", "3a": "IIIa", 4: "IV"},
)
DAMAGEABLE = Flag(
    Text(
        "¿La deformación puede dañar los elementos no estructurales?",
        "Can the deformation damage the non-structural elements?",
    )
)
R_FACTOR = Number(Text("Factor sobre R por irregularidad", "Irregularity factor on R"), 0.5, 1)
CONTROL_FACTOR = Number(
    Text("Período de control / Ta; vacío: 1,6", "Control period / Ta; blank: 1.6"), 1, 2
)
SEPARATION_FACTOR = Number(
    Text(
        "Separación / desplazamiento elástico; vacío: (R + 1)/2",
        "Separation / elastic displacement; blank: (R + 1)/2",
    ),
    1,
    8,
)
REQUIRED_METHOD = Choice(
    Text("Método que exigen las irregularidades", "Method that the irregularities require"),
    tables.METHODS[1:],
)

Zone = Annotated[int, ZONE]
Group = Annotated[str, GROUP]
Form = Annotated[str, FORM]
Phi = Annotated[float, PHI]
Material = Annotated[str, MATERIAL]
StructuralType = Annotated[str, STRUCTURAL_TYPE]
Damageable = Annotated[bool, DAMAGEABLE]
