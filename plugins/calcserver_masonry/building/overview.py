"""Tables of the whole building: both methods, sums that must agree, stiffness and beam forces."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from calcserver.base import (
    FAIL,
    Array,
    Choice,
    Column,
    InputError,
    Passage,
    Table,
    Text,
    collecting_notes,
    joined,
    units,
    verdict_of,
)
from calcserver.design.building import Beam
from calcserver.design.code import Design, SeismicCode, Values
from calcserver.design.drift import AXES
from calcserver.design.forces import force_envelope
from calcserver.design.structure import Structure
from calcserver.sheets.building.storey_results import STOREY, from_the_top
from calcserver.sheets.layout import Flow, Sheet
from calcserver_masonry.building.assessment import Assessed, assess_walls
from calcserver_masonry.building.reading import MasonryBuilding

OVERVIEW_SHEET = Sheet(
    Text("Conjunto", "Overview"),
    Text("El edificio en conjunto", "The building as a whole"),
    Text(
        "Los muros se revisan con el método elegido en la hoja Norma; el otro se muestra para "
        "comparar.",
        "The walls are checked by the method chosen on the Code sheet; the other is shown for "
        "comparison.",
    ),
    [Flow("overview")],
)
_METHOD = "method"
_REFUSED = Text(
    "El método «{method}» no se pudo aplicar: {reason}", 'Method "{method}" was refused: {reason}'
)
_UNMET = Text("Con este método no se cumple: {checks}.", "Not met by this method: {checks}.")
_SHEAR = Text("Cortante", "Shear")


def _storey_table(key: str, title: Text, columns: Sequence[Column], **values: Any) -> Table:
    return Table(key, title, [STOREY, *columns], from_the_top(values))


def _by_storey(walls: Sequence[Assessed], values: Sequence[Any]) -> Array:
    """The sum over each storey's walls."""
    storeys = [wall.pier.member.storey for wall in walls]
    totals = np.zeros((max(storeys) + 1, *np.shape(values)[1:]))
    np.add.at(totals, storeys, values)
    return totals


def _method_table(key: str, design: Design, walls: Sequence[Assessed]) -> Table:
    shears = {
        f"shear_{axis}": np.abs(design.directions[direction].response.shears[:, direction])
        for direction, axis in enumerate(AXES)
    }
    columns = [
        *(Column(f"shear_{axis}", _SHEAR + f" {axis}", units.FORCE, 1) for axis in AXES),
        Column("walls", Text("Muros", "Walls"), decimals=0),
        Column("overloaded", Text("Sin resistencia suficiente", "Short of strength"), decimals=0),
    ]
    return _storey_table(
        key,
        design.method,
        columns,
        storey=design.structure.levels.names,
        walls=_by_storey(walls, [1] * len(walls)),
        overloaded=_by_storey(walls, [verdict_of(wall.utilisation) == FAIL for wall in walls]),
        **shears,
    )


def other_methods(
    code: SeismicCode, values: Values, structure: Structure, read: MasonryBuilding, gravity: Array
) -> list[Passage]:
    """The same analysis and checks by each method that was not chosen; they leave no notes."""
    kind = next((one.kind for one in code.parameters() if one.key == _METHOD), None)
    passages: list[Passage] = []
    for method in kind.options if isinstance(kind, Choice) else ():
        if method == values[_METHOD]:
            continue
        with collecting_notes(pass_on=False):
            try:
                design = code.design({**values, _METHOD: method}, structure)
            except InputError as error:
                passages.append(_REFUSED.format(method=method, reason=error.text))
                continue
            walls = assess_walls(read.rules, design, read.piers, gravity)
        unmet = dict.fromkeys(one.title for one in design.all_checks() if one.verdict == FAIL)
        remark = _UNMET.format(checks=joined(unmet, "; ")) if unmet else None
        passages.append(_method_table(f"by_{method}", design, walls)._replace(remark=remark))
    return passages


def _take_down_table(design: Design, walls: Sequence[Assessed], read: MasonryBuilding) -> Table:
    model = design.structure.model
    dead, live, roof_live, seismic_live = _by_storey(walls, [wall.gravity for wall in walls]).T
    columns = [
        Column("slab", Text("Área de losa", "Slab area"), units.AREA, 2),
        Column("area", Text("Σ áreas tributarias", "Σ tributary areas"), units.AREA, 2),
        *(
            Column(key, symbol, units.FORCE, 1)
            for key, symbol in (("dead", "ΣD"), ("live", "ΣL"), ("seismic_live", "ΣLs"))
        ),
        Column("flexure", Text("Factor sobre Em·I", "Factor on Em·I"), decimals=2),
        Column("shear", Text("Factor sobre Gm·Av", "Factor on Gm·Av"), decimals=2),
    ]
    table = _storey_table(
        "take_down",
        Text("Cargas al pie de los muros, y agrietamiento", "Loads under the walls, and cracking"),
        columns,
        storey=model.levels.names,
        slab=model.levels.areas,
        area=_by_storey(walls, [model.tributary_areas[wall.bar] for wall in walls]),
        dead=dead,
        live=live + roof_live,
        seismic_live=seismic_live,
        flexure=[factors.flexure for factors in read.cracking],
        shear=[factors.shear for factors in read.cracking],
    )
    return table._replace(
        remark=Text(
            "En el primer piso, ΣD + ΣLs es el peso sísmico más la mitad inferior de sus muros.",
            "In the first storey, ΣD + ΣLs is the seismic weight plus the lower half of its walls.",
        )
    )


def _beam_table(design: Design) -> Table:
    model, envelope = design.structure.model, force_envelope(design)
    pieces: dict[str, list[int]] = {}
    for bar, member in enumerate(model.members):
        if isinstance(member, Beam):
            pieces.setdefault(member.name, []).append(bar)
    columns = [
        Column("beam", Text("Viga", "Beam"), is_text=True),
        Column("shear", "V", units.FORCE, 2),
        Column("most", Text("M máx.", "M max"), units.MOMENT, 2),
        Column("least", Text("M mín.", "M min"), units.MOMENT, 2),
    ]
    values = {
        "beam": list(pieces),
        "shear": [envelope.shear.value[bars].max() for bars in pieces.values()],
        "most": [envelope.moment_max.value[bars].max() for bars in pieces.values()],
        "least": [envelope.moment_min.value[bars].min() for bars in pieces.values()],
    }
    remark = Text(
        "Envolvente factorizada de todos sus tramos y pisos, sin la carga de la losa. Las vigas no "
        "se revisan aquí: deben resistir estas fuerzas para que los muros queden acoplados.",
        "Factored envelope over all their spans and storeys, without the slab's load. Beams are "
        "not checked here: they must resist these forces for the walls to stay coupled.",
    )
    title = Text("Fuerzas en las vigas", "Forces in the beams")
    return Table("beam_forces", title, columns, values, remark=remark)


def overview(
    design: Design, walls: Sequence[Assessed], read: MasonryBuilding, others: Sequence[Passage]
) -> list[Passage]:
    return [
        _method_table("by_chosen", design, walls),
        *others,
        _take_down_table(design, walls, read),
        _beam_table(design),
    ]
