"""The sheets of results of the whole building, and what fills them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from calcserver.base import Array, Check, Column, Live, Passage, Step, Table, Text, say, units
from calcserver.design.drift import AXES
from calcserver.design.observed import Observed, Review
from calcserver.formats.etabs.masses import read_centres
from calcserver.formats.etabs.modes import Modes
from calcserver.sheets.books.etabs.model import Model
from calcserver.sheets.books.etabs.observing import CaseShear
from calcserver.sheets.building import drift_results
from calcserver.sheets.building.storey_results import MODES_SHEET, STOREY, from_the_top
from calcserver.sheets.building.workbook import CALCULATION_SHEET, DETAILS_SHEET
from calcserver.sheets.layout import Flow, Results, Sheet

PLOTTED_RULES = 2

_CASE = Column("case", Text("Caso", "Case"), is_text=True, width=130)
FACTORS = Results(
    "scale_factors",
    Text("Factores por caso sísmico", "Factors by earthquake case"),
    [
        _CASE,
        Column("axis", Text("Dirección", "Direction"), is_text=True, width=64),
        Column("shear", Text("Corte basal en ETABS", "Base shear in ETABS"), units.FORCE, 2),
        Column("on_forces", Text("Factor para fuerzas", "Factor on forces"), decimals=5),
        Column("on_moves", Text("Factor para desplaz.", "Factor on displ."), decimals=5),
        Column("scaled", Text("Corte basal de diseño", "Design base shear"), units.FORCE, 2),
        Column("current", Text("Scale Factor actual", "Current Scale Factor"), decimals=5),
        Column("for_forces", Text("Nuevo, para fuerzas", "New, for forces"), decimals=5),
        Column("for_moves", Text("Nuevo, para desplaz.", "New, for displ."), decimals=5),
    ],
)
FACTORS_SHEET = Sheet(
    Text("Factores", "Factors"),
    Text("Factores de escala para ETABS", "Scale factors for ETABS"),
    Text(
        "Multiplique el Scale Factor de cada caso por estos factores: con uno se diseñan los "
        "elementos y con el otro se miden los desplazamientos. Las verificaciones de deriva de "
        "este libro ya los incluyen. Una celda vacía indica que falta alguna tabla.",
        "Multiply the Scale Factor of each case by these factors: members are designed with one "
        "and displacements are measured with the other. The drift checks of this workbook already "
        "hold them. An empty cell means that some table is missing.",
    ),
    [FACTORS],
)
READ_SHEET = Sheet(
    Text("Lectura", "Reading"),
    Text("Lo leído de las tablas", "What was read from the tables"),
    Text(
        "Valores de ETABS sin escalar, en la dirección de cada sismo. Compárelos con su modelo.",
        "Values from ETABS, unscaled, along each earthquake. Compare them with your model.",
    ),
    [Flow("readings")],
)
_CHART_DATA = Text("Datos de gráficos", "Chart data")

RESULT_SHEETS = [
    FACTORS_SHEET,
    CALCULATION_SHEET,
    MODES_SHEET,
    drift_results.drift_sheet(PLOTTED_RULES),
    DETAILS_SHEET,
    READ_SHEET,
]


def chart_sheet(*more: Results) -> Sheet:
    blocks = [*drift_results.drift_curves(PLOTTED_RULES), *more]
    return Sheet(_CHART_DATA, _CHART_DATA, _CHART_DATA, blocks, hidden=True)


_NOTHING = Text(
    "Las tablas no permiten calcular esto.", "The tables do not allow this to be found."
)
_NO_DETAILS = Text("No hay más tablas que mostrar.", "There are no further tables to show.")
_BOUNDS = Text(
    "Las tablas no dan la deriva del centro de masas de todos los pisos. Si la norma la limita, "
    "aquí figura en su lugar una cota que basta para decidir, o nada.",
    "The tables do not give the drift of every storey's centre of mass. If the code limits it, a "
    "bound that is enough to decide stands here in its place, or nothing.",
)
_NO_HEIGHTS = Text(
    "Sin la altura de los pisos no se dibujan las derivas; sus valores están en la hoja Lectura.",
    "Without the storey heights the drifts are not drawn; their values are on the Reading sheet.",
)


def cells(values: Array | Sequence[float]) -> list[float | None]:
    return [None if np.isnan(value) else float(value) for value in values]


def building_results(
    model: Model, observed: Observed, review: Review, shears: Sequence[CaseShear]
) -> tuple[dict[str, Any], list[Check]]:
    drifts, checks = _drifts(observed, review)
    results = {
        FACTORS.key: _factors(review, shears),
        "calculation": [*review.steps] if review.steps else [_NOTHING],
        "vibration_modes": _modes(model.modes),
        "details": review.details or [_NO_DETAILS],
        "readings": [_tables_read(model), *_storey_tables(observed), *_centres(model)],
    }
    return results | drifts, [*checks, *review.checks]


def _drifts(observed: Observed, review: Review) -> tuple[dict[str, Any], list[Check]]:
    rules, storeys, heights = review.drift_rules, observed.storeys, observed.storey_heights
    if heights is None or not rules:
        has_values = any(not np.isnan(rule.ratios).all() for rule in rules)
        checks = [check for rule in rules for check in rule.checks(storeys)]
        return {"drifts": [_NO_HEIGHTS if has_values else _NOTHING]}, checks
    results = drift_results.drift_results(rules, storeys, heights, PLOTTED_RULES)
    if observed.centre_drift_ratios is None or np.isnan(observed.centre_drift_ratios).any():
        results["drifts"] = [_BOUNDS, *results["drifts"]]
    return results, drift_results.live_drift_checks(rules, storeys)


def _product(formula: str, first: float | None, second: float | None) -> Live | None:
    return None if first is None or second is None else Live(formula, first * second)


def _factors(review: Review, shears: Sequence[CaseShear]) -> dict[str, list[Any]]:
    rows = []
    for row, direction, found in shears:
        (shear,), current = cells([found]), row["current_factor"]
        forces, moves = review.force_factors[direction], review.displacement_factors[direction]
        rows.append(
            {
                "case": row["name"],
                "axis": AXES[direction],
                "shear": shear,
                "on_forces": forces,
                "on_moves": moves,
                "scaled": _product("{shear}*{on_forces}", shear, forces),
                "current": current,
                "for_forces": _product("{current}*{on_forces}", current, forces),
                "for_moves": _product("{current}*{on_moves}", current, moves),
            }
        )
    return {column.key: [row[column.key] for row in rows] for column in FACTORS.columns}


def _modes(modes: Modes | None) -> dict[str, Any]:
    numbers, periods, ratios = modes or Modes([], np.empty(0), np.empty((0, 3)))
    columns: dict[str, Any] = {"mode": numbers, "period": periods, "mass_rz": cells(ratios[:, 2])}
    for direction, axis in enumerate("xy"):
        columns[f"mass_{axis}"] = ratios[:, direction]
        columns[f"total_{axis}"] = ratios[:, direction].cumsum()
    return columns


def _tables_read(model: Model) -> Table:
    tables = model.export.tables
    columns = [
        Column("title", Text("Tabla", "Table"), is_text=True),
        Column("place", Text("Dónde", "Where"), is_text=True),
        Column("rows", Text("Filas", "Rows"), decimals=0),
    ]
    values = {
        "title": [table.layout.title for table in tables],
        "place": [say(table.place) for table in tables],
        "rows": [len(table.rows) for table in tables],
    }
    return Table("tables_read", Text("Tablas leídas", "Tables read"), columns, values)


_BY_STOREY = {
    Text("Pisos, cortes y rigidez", "Storeys, shears and stiffness"): (
        Column("storey_heights", Text("Altura", "Height"), units.LENGTH, 2),
        Column("weights", Text("Peso", "Weight"), units.FORCE, 1),
        Column("shears", Text("Corte", "Shear"), units.FORCE, 1),
        Column("stiffness", Text("Rigidez", "Stiffness"), units.STIFFNESS, 0),
    ),
    Text("Derivas y desplazamientos", "Drifts and displacements"): (
        Column("worst_drift_ratios", Text("Δ/h máx.", "Δ/h max."), decimals=6),
        Column("centre_drift_ratios", Text("Δ/h en el CM", "Δ/h at the CM"), decimals=6),
        Column("worst_displacements", Text("Desplaz. máx.", "Displ. max."), units.SIZE, 3),
        Column("mean_displacements", Text("Desplaz. medio", "Displ. mean"), units.SIZE, 3),
    ),
}


def _storey_tables(observed: Observed) -> list[Passage]:
    tables: list[Passage] = []
    for number, (title, fields) in enumerate(_BY_STOREY.items()):
        found: dict[Column, Array] = {}
        for field in fields:
            values = getattr(observed, field.key)
            if values is not None and values.ndim == 1:
                found[field] = values
            elif values is not None:
                for axis, along in zip(AXES, values.T, strict=True):
                    label = field.label + f" {axis}"
                    found[field._replace(key=f"{field.key}_{axis.lower()}", label=label)] = along
        if found:
            shown = {"storey": observed.storeys} | {c.key: cells(v) for c, v in found.items()}
            tables.append(
                Table(f"storeys_read_{number}", title, [STOREY, *found], from_the_top(shown))
            )
    return tables


def _centres(model: Model) -> list[Passage]:
    index = model.storeys.index
    centres = [centre for centre in read_centres(model.export) if index(centre.storey) is not None]
    centres.sort(key=lambda centre: -(index(centre.storey) or 0))
    if not centres:
        return []
    columns = [STOREY, Column("diaphragm", Text("Diafragma", "Diaphragm"), is_text=True)]
    values: dict[str, Any] = {
        "storey": [centre.storey for centre in centres],
        "diaphragm": [centre.diaphragm for centre in centres],
    }
    for direction, axis in enumerate(AXES):
        cm, cr, e = (f"{stem}_{axis.lower()}" for stem in ("cm", "cr", "e"))
        columns += [
            Column(cm, f"{axis}CM", units.LENGTH, 2),
            Column(cr, f"{axis}CR", units.LENGTH, 2),
            Column(e, Text("Excentricidad ", "Eccentricity ") + axis, units.LENGTH, 2),
        ]
        values[cm] = [centre.of_mass[direction] for centre in centres]
        values[cr] = [centre.of_rigidity and centre.of_rigidity[direction] for centre in centres]
        values[e] = [
            None if rigidity is None else Live(f"{{{cm}}}-{{{cr}}}", mass - rigidity)
            for mass, rigidity in zip(values[cm], values[cr], strict=True)
        ]
    remark = Text(
        "Un centro de rigidez vacío no fue calculado por ETABS.",
        "An empty centre of rigidity was not computed by ETABS.",
    )
    title = Text("Centros de masa y de rigidez", "Centres of mass and of rigidity")
    return [Table("centres_read", title, columns, values, remark=remark)]


def headline(observed: Observed, review: Review) -> list[Step]:
    steps = [
        Step("", Text("Pisos", "Storeys"), len(observed.storeys) or None),
        Step("", Text("Peso sísmico", "Seismic weight"), observed.weight, units.FORCE),
    ]
    for direction, axis in enumerate(AXES):
        period = Text("Período T* en ", "Period T* in ") + axis
        forces = Text("Factor para las fuerzas en ", "Factor on the forces in ") + axis
        moves = (
            Text("Factor para los desplazamientos en ", "Factor on the displacements in ") + axis
        )
        shear = Text("Corte basal de diseño en ", "Design base shear in ") + axis
        steps += [
            Step("", period, observed.dominant_period(direction), units.PERIOD),
            Step("", forces, review.force_factors[direction]),
            Step("", moves, review.displacement_factors[direction]),
            Step("", shear, _design_shear(observed, review, direction), units.FORCE),
        ]
    return [step for step in steps if step.value is not None]


def _design_shear(observed: Observed, review: Review, direction: int) -> float | None:
    factor = review.force_factors[direction]
    if factor is None or observed.base_shears is None:
        return None
    return cells([factor * observed.base_shears[direction]])[0]


def building_data(observed: Observed, review: Review) -> dict[str, Any]:
    """The keys of a building in `run --json`, in tf and s, and the factors."""
    shears = (_design_shear(observed, review, direction) for direction in range(2))
    periods = [] if observed.periods is None else observed.periods.tolist()
    return {
        "weight": observed.weight and observed.weight / units.TF,
        "base_shear": dict(
            zip("xy", (shear and shear / units.TF for shear in shears), strict=True)
        ),
        "periods": sorted(periods, reverse=True),
        "period_x": observed.dominant_period(0),
        "period_y": observed.dominant_period(1),
        "force_factor": dict(zip("xy", review.force_factors, strict=True)),
        "displacement_factor": dict(zip("xy", review.displacement_factors, strict=True)),
    }
