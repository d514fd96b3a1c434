"""All the sheets that describe a building, and the building read from them."""

from typing import NamedTuple

from calcserver.base import Field, Number, Text, Words, limits, units
from calcserver.design.analysis import model_under
from calcserver.design.building import Building
from calcserver.design.modelling import BuildingModel
from calcserver.design.structure import TOO_MANY_MODES
from calcserver.sheets.building import axes, frames, materials, slabs, walls
from calcserver.sheets.building.axes import Storeys
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.layout import CodeForm, Form, Sheet


def _words(key: str, label: Text, help: Text) -> Field:
    return Field(key, label, Words(help), "")


PROJECT = Form(
    "project",
    Text("Proyecto", "Project"),
    [
        _words("name", Text("Proyecto", "Project"), Text("Nombre de la obra", "Name of the job")),
        _words(
            "location", Text("Ubicación", "Location"), Text("Dirección o ciudad", "Address or city")
        ),
        _words("client", Text("Cliente", "Client"), Text("Quién lo encarga", "Who commissions it")),
        _words("engineer", Text("Ingeniero", "Engineer"), Text("Quién firma", "Who signs")),
        _words(
            "remarks",
            Text("Supuestos", "Assumptions"),
            Text("Lo que un revisor debe saber", "What a reviewer should know"),
        ),
    ],
)

_PLAN_KEYS = ("first_plan", "second_plan")

ANALYSIS_FIELDS = (
    Field(
        "modes",
        Text("Número de modos", "Number of modes"),
        Number(
            Text(
                "Vacío: hasta 36, o los que sumen 96 % de la masa",
                "Blank: up to 36, or as many as hold 96 % of the mass",
            ),
            1,
            3 * limits.STOREYS.most,
            whole=True,
        ),
        None,
    ),
    Field(
        "first_plan",
        Text("Primera planta dibujada", "First plan drawn"),
        Words(Text("Nombre de un piso; vacío: el primero", "A storey's name; blank: the lowest")),
        None,
    ),
    Field(
        "second_plan",
        Text("Segunda planta dibujada", "Second plan drawn"),
        Words(Text("Nombre de un piso; vacío: el último", "A storey's name; blank: the top one")),
        None,
    ),
)
MODEL = Form(
    "model",
    Text("Modelo", "Model"),
    [
        Field(
            "rigid_zones",
            Text("Zonas rígidas", "Rigid zones"),
            Number(
                Text(
                    "Fracción rígida del tramo de viga dentro de la columna; vacío: 0",
                    "Rigid share of the length of beam inside a column; blank: 0",
                ),
                0,
                1,
                units.FRACTION,
            ),
            0.0,
        ),
        *ANALYSIS_FIELDS,
    ],
)

PROJECT_SHEET = Sheet(
    Text("Proyecto", "Project"),
    Text("Proyecto y modelo", "Project and model"),
    Text(
        "Escriba en las celdas de color de esta hoja y de las siguientes, y pulse Calcular.",
        "Type in the coloured cells of this sheet and the next ones, then press Calculate.",
    ),
    [PROJECT, MODEL],
)


def code_sheet(*, site_only: bool = False) -> Sheet:
    title = Text("Norma sísmica", "Seismic code")
    help = Text(
        "Elija cualquier norma instalada. Si la cambia, reemplace también sus parámetros.",
        "Choose any installed code. If you change it, replace its parameters too.",
    )
    return Sheet(Text("Norma", "Code"), title, help, [CodeForm("seismic", title, site_only)])


GEOMETRY_SHEETS = (
    axes.STOREYS_SHEET,
    axes.GRID_SHEET,
    materials.MATERIALS_SHEET,
    materials.SECTIONS_SHEET,
    walls.WALLS_SHEET,
    frames.COLUMNS_SHEET,
    frames.BEAMS_SHEET,
    frames.BRACES_SHEET,
    slabs.SLABS_SHEET,
    slabs.POINT_WEIGHTS_SHEET,
)
INPUT_SHEETS = (PROJECT_SHEET, code_sheet(), *GEOMETRY_SHEETS)


class Description(NamedTuple):
    """`storeys` resolves storey ranges in further tables; `plans` are the two storeys to draw."""

    building: Building
    storeys: Storeys
    mode_count: int | None
    plans: tuple[int, int]


def building_model(inputs: Inputs) -> BuildingModel:
    """From INPUT_SHEETS; what a workbook gives as its `model`."""
    building = read_building(inputs).building
    inputs.mistakes.raise_any()
    return model_under(building, *inputs.codes["seismic"])


def read_building(inputs: Inputs) -> Description:
    """From PROJECT_SHEET and GEOMETRY_SHEETS. Sound only while `inputs.mistakes` stays empty."""
    storeys, grid = Storeys(inputs), axes.read_grid(inputs)
    known_materials = materials.read_materials(inputs)
    sections = materials.read_sections(inputs, known_materials)
    reader = frames.FrameReader(inputs, storeys, grid, sections)
    panels, openings = slabs.read_slabs(inputs, storeys, grid, known_materials)
    rigid_zones = 0.0
    with inputs.mistakes.gathering():
        rigid_zones = inputs.forms["model"]["rigid_zones"]
    options = read_analysis_options(inputs, storeys)
    building = Building(
        storeys=storeys.all,
        slabs=panels,
        columns=reader.columns(),
        beams=reader.beams(),
        braces=reader.braces(),
        walls=walls.read_walls(inputs, storeys, grid, known_materials),
        openings=openings,
        point_weights=slabs.read_point_weights(inputs, storeys, grid),
        grid_x=grid.x.sound(),
        grid_y=grid.y.sound(),
        rigid_zones=rigid_zones,
    )
    return Description(building, storeys, *options)


def read_analysis_options(inputs: Inputs, storeys: Storeys) -> tuple[int | None, tuple[int, int]]:
    """The number of modes and the storeys to draw, from ANALYSIS_FIELDS in the form "model"."""
    model, mode_count, plans = inputs.forms["model"], None, [0, len(storeys.all) - 1]
    with inputs.mistakes.gathering():
        mode_count, most = model["modes"], 3 * len(inputs.tables["storeys"])
        if mode_count and mode_count > most:
            raise model.mistake("modes", TOO_MANY_MODES.format(count=mode_count, most=most))
    for index, key in enumerate(_PLAN_KEYS):
        with inputs.mistakes.gathering():
            if model[key] is not None:
                plans[index] = storeys.indices.of(model, key)
    return mode_count, (plans[0], plans[1])
