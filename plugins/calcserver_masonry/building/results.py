"""The sheets that show each wall's result: the plan, the table, and what is proposed."""

from collections.abc import Sequence
from typing import Any

from calcserver.base import FAIL, Column, Field, Number, Text, units
from calcserver.design import masonry
from calcserver.design.concrete.bars import Bars
from calcserver.design.structure import Structure
from calcserver.sheets.building import plan
from calcserver.sheets.building.storey_results import STOREY
from calcserver.sheets.layout import Colour, Drawing, Flow, Layer, Results, Sheet
from calcserver.sheets.macro import Sketch
from calcserver_masonry.building.assessment import Assessed
from calcserver_masonry.building.input_sheets import REINFORCEMENT_COLUMNS
from calcserver_masonry.building.workings import WALL, shown_ratio
from calcserver_masonry.common.proposals import MOST_STEEL_RATIO, Proposal

_AT_EASE = 0.7
_DECIMALS = {"wire_diameter": 2, "spacing": 1}
_WALL_LAYERS = (
    Layer("at_ease", Text("Hasta 0.7", "Up to 0.7"), "thick", "green"),
    Layer("near", Text("De 0.7 a 1", "From 0.7 to 1"), "thick", "yellow"),
    Layer("failing", Text("No cumple", "Fails"), "thick", "red"),
)
_KEPT_LAYERS: dict[str, Colour] = {
    "grid": "grey",
    "slabs": "grey",
    "beams": "blue",
    "mass": "black",
    "rigidity": "purple",
}
_DRAWINGS = ("first_plan_drawing", "second_plan_drawing")
_LAYERS = [
    *(
        layer._replace(colour=_KEPT_LAYERS[layer.key])
        for layer in plan.LAYERS
        if layer.key in _KEPT_LAYERS
    ),
    *_WALL_LAYERS,
]

PLAN_SHEET = Sheet(
    plan.PLAN_SHEET.name,
    Text("Muros según su demanda / límite", "Walls by their demand / limit"),
    Text(
        "La mayor relación de cada muro entre carga axial, flexión y cortante; en rojo también el "
        "que incumple un detalle. Elija los pisos dibujados en la hoja Proyecto.",
        "Each wall's largest ratio among axial load, flexure and shear; red also marks one that "
        "fails a detail. Choose the storeys drawn on the Project sheet.",
    ),
    [Drawing(key, plan.PLAN_SHEET.name, _LAYERS, labels=100) for key in _DRAWINGS],
)

WALLS_SHEET = Sheet(
    Text("Resultados", "Results"),
    Text("Bajada de cargas y resultado de cada muro", "Take-down and result of each wall"),
    Text(
        "Cargas sin factorizar al pie del muro: D muerta, L viva máxima, Ls viva sísmica; P mín. "
        "es D + Ls menos el sismo. Las tres relaciones son demanda / límite. Castillos propios: "
        "sin los compartidos que cuenta otro muro.",
        "Unfactored loads at the foot of the wall: D dead, L full live, Ls seismic live; least P "
        "is D + Ls less the earthquake. The three ratios are demand / limit. Own tie-columns: "
        "without the shared ones that another wall counts.",
    ),
    [
        Results(
            "wall_results",
            Text("Muros, piso a piso", "Walls, storey by storey"),
            [
                WALL,
                STOREY._replace(width=56),
                Column("own", Text("Castillos propios", "Own tie-columns"), decimals=0, width=64),
                Column("area", Text("Área tributaria", "Tributary area"), units.AREA, 2),
                Column("dead", "D", units.FORCE, 2, width=58),
                Column("live", "L", units.FORCE, 2, width=58),
                Column("seismic_live", "Ls", units.FORCE, 2, width=58),
                Column("least_axial", Text("P mín.", "Least P"), units.FORCE, 2, width=58),
                Column("axial", Text("Axial", "Axial"), decimals=2, width=58),
                Column("flexure", Text("Flexión", "Flexure"), decimals=2, width=58),
                Column("shear", Text("Cortante", "Shear"), decimals=2, width=58),
                Column("verdict", Text("Resultado", "Verdict"), is_text=True, width=116),
            ],
        )
    ],
)

WORKINGS_SHEET = Sheet(
    Text("Revisión", "Workings"),
    Text("Revisión de cada muro", "Checks of each wall"),
    Text(
        "Cada muro en el piso y la combinación que rigen. Las resistencias son fórmulas: "
        "seleccione una celda para ver de qué datos sale.",
        "Each wall in the storey and the combination that govern. The resistances are formulas: "
        "select a cell to see which inputs it comes from.",
    ),
    [Flow("wall_workings", columns=18)],
    landscape=True,
)


def _as_column(field: Field) -> Column:
    is_text = not isinstance(field.kind, Number)
    decimals = _DECIMALS.get(field.key)
    return Column(field.key, field.label, field.kind.dimension, decimals, is_text=is_text)


PROPOSAL_SHEET = Sheet(
    Text("Propuesta", "Proposal"),
    Text("Refuerzo propuesto", "Proposed reinforcement"),
    Text(
        "El menor refuerzo con que cumple cada muro que falla, con hasta {ratio:.0%} de acero en "
        "sus castillos extremos. Para adoptarlo, pegue estas filas como valores al final de la "
        "hoja Refuerzo y vuelva a calcular. Sume a los recubrimientos el mortero de una malla.",
        "The least reinforcement with which each failing wall passes, with up to {ratio:.0%} of "
        "steel in its end tie-columns. To adopt it, paste these rows as values at the end of the "
        "Reinforcement sheet and run again. Add the mortar of a mesh to the finishes.",
    ).format(ratio=MOST_STEEL_RATIO),
    [
        Results(
            "proposal",
            Text("Muros que cumplen al reforzarlos", "Walls that pass once reinforced"),
            [_as_column(field) for field in REINFORCEMENT_COLUMNS],
        )
    ],
    landscape=True,
)

ADVICE_SHEET = Sheet(
    Text("Otros cambios", "Beyond steel"),
    Text("Muros a los que no les basta el refuerzo", "Walls that no reinforcement mends"),
    Text(
        "Cada cambio se estimó con las fuerzas actuales. Un muro más rígido atrae más fuerza: "
        "haga el cambio y vuelva a calcular.",
        "Each change was tried under the present forces. A stiffer wall draws more force: make "
        "the change and run again.",
    ),
    [
        Results(
            "advice",
            Text("Qué haría falta", "What it would take"),
            [
                WALL,
                STOREY._replace(width=56),
                Column("advice", Text("Diagnóstico", "Finding"), is_text=True, width=860),
            ],
        )
    ],
    landscape=True,
)


def plans(
    structure: Structure, walls: Sequence[Assessed], storeys: Sequence[int]
) -> dict[str, Sketch]:
    sketches = {}
    for key, storey in zip(_DRAWINGS, storeys, strict=True):
        sketch = plan.plan_sketch(structure, storey)
        lines: dict[str, Any] = {layer.key: sketch.lines.get(layer.key, []) for layer in _LAYERS}
        for wall in walls:
            if (member := wall.pier.member).storey == storey:
                lines[_layer_of(wall)].append([member.start, member.end])
        sketches[key] = sketch._replace(lines=lines)
    return sketches


def _layer_of(wall: Assessed) -> str:
    if wall.governing.verdict == FAIL:
        return "failing"
    return "near" if wall.utilisation > _AT_EASE else "at_ease"


def _columns(rows: Sequence[dict[str, Any]]) -> dict[str, list[Any]]:
    return {key: [row[key] for row in rows] for key in (rows[0] if rows else ())}


def wall_results(structure: Structure, walls: Sequence[Assessed]) -> dict[str, list[Any]]:
    def row(wall: Assessed) -> dict[str, Any]:
        dead, live, roof_live, seismic_live = wall.gravity.tolist()
        axial, flexure, shear, *_ = (shown_ratio(check.ratio) for check in wall.strength)
        return {
            "wall": wall.name,
            "storey": wall.storey,
            "own": len(wall.pier.wall.own_tie_columns),
            "area": float(structure.model.tributary_areas[wall.bar]),
            "dead": dead,
            "live": live + roof_live,
            "seismic_live": seismic_live,
            "least_axial": wall.loads.least_axial,
            "axial": axial,
            "flexure": flexure,
            "shear": shear,
            "verdict": wall.governing.verdict,
        }

    return _columns([row(wall) for wall in walls])


def proposal_results(proposals: Sequence[tuple[Assessed, Proposal]]) -> dict[str, Any]:
    """Storeys of a wall that follow one another with the same steel share a row."""
    rows: list[dict[str, Any]] = []
    reach = None
    for assessed, (wall, _) in proposals:
        if wall is None:
            continue
        steel = {one.key: _typed(getattr(wall, one.key)) for one in masonry.REINFORCEMENT_FIELDS}
        storey = assessed.pier.member.storey
        if reach == (assessed.name, storey - 1, steel):
            rows[-1]["storey_to"] = assessed.storey
        else:
            span = dict.fromkeys(("storey_from", "storey_to"), assessed.storey)
            rows.append({"wall": assessed.name, **span, **steel})
        reach = assessed.name, storey, steel
    advice = [
        {"wall": assessed.name, "storey": assessed.storey, "advice": proposal.advice}
        for assessed, proposal in proposals
        if proposal.wall is None
    ]
    return {"proposal": _columns(rows), "advice": _columns(advice)}


def _typed(value: Any) -> Any:
    return str(value) if isinstance(value, Bars) else value or None
