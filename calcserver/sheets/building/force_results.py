"""The sheets of load combinations and of member force envelopes."""

from collections import Counter
from typing import Any

import numpy as np

from calcserver.base import Column, Text, units
from calcserver.design import building
from calcserver.design.code import Design
from calcserver.design.forces import force_envelope
from calcserver.design.modelling import BuildingModel
from calcserver.sheets.building.storey_results import STOREY
from calcserver.sheets.layout import Results, Sheet

MEMBER_KINDS = {
    building.Wall: Text("Muro", "Wall"),
    building.Column: Text("Columna", "Column"),
    building.Beam: Text("Viga", "Beam"),
    building.Brace: Text("Diagonal", "Brace"),
}

COMBINATIONS_SHEET = Sheet(
    Text("Combinaciones", "Combinations"),
    Text("Combinaciones de carga", "Load combinations"),
    Text(
        "Con los símbolos de cada norma; en general, D: muerta, L: viva, Lr: viva de techo, Ls: "
        "viva sísmica. Un sismo modal no tiene signo: cada esfuerzo toma el más desfavorable.",
        "In each code's own symbols; mostly D: dead, L: live, Lr: roof live, Ls: seismic live. "
        "A modal earthquake has no sign: each force takes the worse one.",
    ),
    [
        Results(
            "combinations",
            Text("Combinaciones", "Combinations"),
            [
                Column("number", Text("N°", "No."), decimals=0),
                Column("name", Text("Combinación", "Combination"), is_text=True),
                Column("clause", Text("Cláusula", "Clause"), is_text=True),
            ],
        )
    ],
)

_GOVERNING = Text("Comb.", "Comb.")

FORCES_SHEET = Sheet(
    Text("Esfuerzos", "Forces"),
    Text("Envolvente de esfuerzos mayorados", "Envelope of factored member forces"),
    Text(
        "N positivo comprime. V y M actúan en el plano del muro o del lado h; V' y M', en el otro. "
        "M positivo tracciona el fondo de una viga. Los extremos no son simultáneos. "
        "Comb.: N° de la combinación que da el valor a su izquierda.",
        "Positive N compresses. V and M act in the plane of the wall or of side h; V' and M', in "
        "the other. Positive M is sagging. The extremes do not occur together. "
        "Comb.: No. of the combination that gives the value on its left.",
    ),
    [
        Results(
            "member_forces",
            Text("Esfuerzos por elemento y piso", "Forces by member and storey"),
            [
                Column("kind", Text("Tipo", "Kind"), is_text=True),
                Column("member", Text("Elemento", "Member"), is_text=True),
                STOREY,
                Column("axial_max", Text("N máx.", "N max"), units.FORCE, 1),
                Column("axial_min", Text("N mín.", "N min"), units.FORCE, 1),
                Column("axial_min_by", _GOVERNING, decimals=0),
                Column("shear", "V", units.FORCE, 1),
                Column("shear_by", _GOVERNING, decimals=0),
                Column("moment_max", Text("M máx.", "M max"), units.MOMENT, 1),
                Column("moment_max_by", _GOVERNING, decimals=0),
                Column("moment_min", Text("M mín.", "M min"), units.MOMENT, 1),
                Column("moment_min_by", _GOVERNING, decimals=0),
                Column("cross_shear", "V'", units.FORCE, 1),
                Column("cross_moment", "M'", units.MOMENT, 1),
                Column("torsion", "T", units.MOMENT, 2),
            ],
        )
    ],
    landscape=True,
)


def bar_names(model: BuildingModel) -> dict[int, str]:
    """Pieces of one beam, and braces of one bay, are told apart by a number."""
    keys = {
        bar: (type(member), member.storey, member.name)
        for bar, member in enumerate(model.members)
        if member
    }
    totals, seen = Counter(keys.values()), Counter[Any]()
    names = {}
    for bar, key in keys.items():
        seen[key] += 1
        names[bar] = key[2] if totals[key] == 1 else f"{key[2]} ({seen[key]})"
    return names


def force_results(design: Design) -> dict[str, Any]:
    """Walls first, then columns, beams and braces; each member from its lowest storey up."""
    model, envelope = design.structure.model, force_envelope(design)
    names = bar_names(model)
    bars: list[int] = []
    kinds: list[Text] = []
    for kind, label in MEMBER_KINDS.items():
        stacks: dict[str, list[int]] = {}
        for bar in model.bars_of(kind).tolist():
            stacks.setdefault(names[bar], []).append(bar)
        bars += [bar for stack in stacks.values() for bar in stack]
        kinds += [label] * (len(bars) - len(kinds))
    forces: dict[str, Any] = {
        "kind": kinds,
        "member": [names[bar] for bar in bars],
        "storey": [model.levels.names[storey] for storey in model.storeys[bars]],
    }
    for key, extreme in envelope._asdict().items():
        # Round-off in a force that is zero would otherwise show as "-0.0".
        forces[key] = np.round(extreme.value[bars], 6) + 0.0
    for key in ("axial_min", "shear", "moment_max", "moment_min"):
        forces[f"{key}_by"] = getattr(envelope, key).combination[bars] + 1
    return {
        "combinations": {
            "number": range(1, len(design.combinations) + 1),
            "name": [combination.name for combination in design.combinations],
            "clause": [combination.source.cited() for combination in design.combinations],
        },
        "member_forces": forces,
    }
