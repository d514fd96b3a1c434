"""The sheets of materials and cross-sections."""

from collections.abc import Callable
from functools import partial

from calcserver.base import Choice, Field, InputError, Label, Number, Text, Words, joined, units
from calcserver.base.common_arguments import FC, FY
from calcserver.base.units import Dimension
from calcserver.design import cross_sections as shapes
from calcserver.design.cross_sections import CrossSection, Material, Modifiers, Properties
from calcserver.sheets.building.places import Named, named_rows
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.layout import InputTable, Sheet

_MODULUS = Text("Módulo de elasticidad", "Modulus of elasticity")

# What is plausible in each family, to catch a value typed in MPa.
_PLAUSIBLE = {
    shapes.CONCRETE: {"strength": FC, "elasticity": Number(_MODULUS, 7e4, 7e5, units.STRESS)},
    shapes.STEEL: {"strength": FY, "elasticity": Number(_MODULUS, 1.5e6, 2.3e6, units.STRESS)},
}
_SHEAR_OVER_ELASTIC = (0.02, 0.5)


def _size(
    key: str, label: Text, help: Text, dimension: Dimension, low: float, high: float
) -> Field:
    return Field(key, label, Number(help, low, high, dimension), None)


def modifier(key: str, label: Text) -> Field:
    help = Text("Factor de rigidez; vacío: 1", "Stiffness factor; blank: 1")
    return Field(key, label, Number(help, 0.001, 10), 1.0)


MATERIAL = Field(
    "material", Text("Material", "Material"), Words(Text("De la hoja Materiales", "From Materials"))
)
FLEXURE_FACTOR = modifier("flexure", Text("Factor flexión", "Flexure factor"))
SHEAR_FACTOR = modifier("shear", Text("Factor corte", "Shear factor"))
AXIAL_FACTOR = modifier("axial", Text("Factor axial", "Axial factor"))

MATERIALS_SHEET = Sheet(
    Text("Materiales", "Materials"),
    Text("Materiales", "Materials"),
    Text(
        "G es independiente de E. Puede escribir fórmulas, o valores con su unidad («25 MPa»).",
        'G is independent of E. You may type formulas, or values with their unit ("25 MPa").',
    ),
    [
        InputTable(
            "materials",
            Text("Materiales", "Materials"),
            [
                Field("name", Text("Nombre", "Name"), Words(Text("Nombre", "Name"))),
                Field(
                    "family",
                    Text("Tipo", "Family"),
                    Choice(
                        Text("Tipo de material", "Kind of material"),
                        shapes.FAMILIES,
                        aliases={"hormigón": shapes.CONCRETE, "albañilería": shapes.MASONRY},
                    ),
                ),
                _size(
                    "strength",
                    Text("Resistencia", "Strength"),
                    Text("f'c, fy o f'm", "f'c, fy or f'm"),
                    units.STRESS,
                    5,
                    1e4,
                ),
                Field("elasticity", Text("E", "E"), Number(_MODULUS, 2e3, 2.5e6, units.STRESS)),
                Field(
                    "shear_modulus",
                    Text("G", "G"),
                    Number(Text("Módulo de corte", "Shear modulus"), 200, 1.2e6, units.STRESS),
                ),
                Field(
                    "unit_weight",
                    Text("Peso específico", "Unit weight"),
                    Number(Text("Da el peso propio", "Gives own weight"), 0, 9, units.UNIT_WEIGHT),
                ),
            ],
        )
    ],
)

_PLATE = Text("Espesor, en secciones de plancha", "Thickness, in sections made of plates")
_GENERAL = Text("Solo en la forma general", "For the general shape only")
_SIZES = (
    _size("width", Text("Ancho b", "Width b"), Text("Ancho", "Width"), units.SIZE, 2, 500),
    _size(
        "depth",
        Text("Alto h", "Depth h"),
        Text("Alto de viga, o diámetro", "Depth of a beam, or diameter"),
        units.SIZE,
        2,
        500,
    ),
    _size("flange", Text("Ala tf", "Flange tf"), _PLATE, units.SIZE, 0.1, 100),
    _size("web", Text("Alma tw", "Web tw"), _PLATE, units.SIZE, 0.1, 100),
    _size("area", Text("A", "A"), _GENERAL, units.SECTION_AREA, 1, 1e6),
    _size("inertia", Text("I según h", "I along h"), _GENERAL, units.SECTION_INERTIA, 1, 1e11),
    _size(
        "cross_inertia", Text("I según b", "I along b"), _GENERAL, units.SECTION_INERTIA, 1, 1e11
    ),
    _size("torsion_constant", Text("J", "J"), _GENERAL, units.SECTION_INERTIA, 0.01, 1e11),
)

# The sizes that each shape takes, in the order of the function that gives its properties.
_SHAPES: dict[Label, tuple[tuple[str, ...], Callable[..., Properties]]] = {
    shapes.RECTANGLE: (("width", "depth"), shapes.rectangle),
    shapes.CIRCLE: (("depth",), shapes.circle),
    shapes.PIPE: (("depth", "web"), shapes.pipe),
    shapes.I_SHAPE: (("width", "depth", "flange", "web"), shapes.i_shape),
    shapes.BOX: (("width", "depth", "flange", "web"), shapes.box),
    shapes.GENERAL: (("area", "inertia", "cross_inertia", "torsion_constant"), Properties),
}

SECTIONS_SHEET = Sheet(
    Text("Secciones", "Sections"),
    Text("Secciones de columnas, vigas y diagonales", "Sections of columns, beams and braces"),
    Text(
        "Rectangular: b, h. Circular: h. Tubo: h, tw. Doble T y cajón: b, h, tf, tw. General: "
        "A, las dos I y J (sin deformación por corte). Los factores reducen rigidez, no peso.",
        "Rectangular: b, h. Circular: h. Pipe: h, tw. I-shape and box: b, h, tf, tw. General: "
        "A, both I and J (no shear deformation). Factors reduce stiffness, never weight.",
    ),
    [
        InputTable(
            "sections",
            Text("Secciones", "Sections"),
            [
                Field("name", Text("Nombre", "Name"), Words(Text("Nombre", "Name"))),
                MATERIAL,
                Field(
                    "shape", Text("Forma", "Shape"), Choice(Text("Forma", "Shape"), shapes.SHAPES)
                ),
                *_SIZES,
                FLEXURE_FACTOR,
                SHEAR_FACTOR,
                AXIAL_FACTOR,
                modifier("torsion", Text("Factor torsión", "Torsion factor")),
            ],
            lists={"material": "materials.name"},
        )
    ],
    landscape=True,
)

_BAD_SHEAR_MODULUS = Text(
    "G es {ratio:.3g} veces E; se admite de {low:g} a {high:g} veces",
    "G is {ratio:.3g} times E; allowed: {low:g} to {high:g} times",
)
_MISSING_SIZE = Text(
    "falta el valor; la forma «{shape}» necesita {sizes}",
    'the value is missing; the shape "{shape}" needs {sizes}',
)
_IDLE_SIZE = Text(
    "la forma «{shape}» no usa este valor, solo {sizes}; bórrelo o cambie la forma",
    'the shape "{shape}" does not use this value, only {sizes}; clear it or change the shape',
)
_PLATES_TOO_THICK = Text(
    "el espesor no cabe en la sección: debe ser menor que la mitad de su tamaño",
    "the thickness does not fit in the section: it must be under half its size",
)


def read_materials(inputs: Inputs) -> Named[Material]:
    what = Text("los materiales", "the materials")
    return named_rows(inputs.tables["materials"], what, _material, inputs.mistakes)


def _material(row: Row) -> Material:
    for key, kind in _PLAUSIBLE.get(row["family"], {}).items():
        if row[key] is not None:
            try:
                kind.read(row[key] / units.KGF_CM2)
            except InputError as error:
                raise error.at(row.place(key)) from None
    ratio, (low, high) = row["shear_modulus"] / row["elasticity"], _SHEAR_OVER_ELASTIC
    if not low <= round(ratio, 6) <= high:
        raise row.mistake(
            "shear_modulus", _BAD_SHEAR_MODULUS.format(ratio=ratio, low=low, high=high)
        )
    keys = "name", "family", "elasticity", "shear_modulus", "unit_weight", "strength"
    return Material(*(row[key] for key in keys))


def read_sections(inputs: Inputs, materials: Named[Material]) -> Named[CrossSection]:
    what = Text("las secciones", "the sections")
    return named_rows(
        inputs.tables["sections"], what, partial(_section, materials), inputs.mistakes
    )


def read_modifiers(row: Row) -> Modifiers:
    return Modifiers(**{key: row[key] for key in Modifiers._fields if key in row})


def _section(materials: Named[Material], row: Row) -> CrossSection:
    shape: Label = row["shape"]
    needed, properties_of = _SHAPES[shape]
    labels = joined(size.label for size in _SIZES if size.key in needed)
    for size in _SIZES:
        if size.key in needed and row[size.key] is None:
            raise row.mistake(size.key, _MISSING_SIZE.format(shape=shape, sizes=labels))
        # The outer size of any shape serves its drawing and its rigid zones.
        if size.key not in (*needed, "width", "depth") and row[size.key] is not None:
            raise row.mistake(size.key, _IDLE_SIZE.format(shape=shape, sizes=labels))
    depth = row["depth"] or 0.0
    width = depth if shape in (shapes.CIRCLE, shapes.PIPE) else row["width"] or 0.0
    for plate, across in (("flange", depth), ("web", width)):
        if plate in needed and 2 * row[plate] >= across:
            raise row.mistake(plate, _PLATES_TOO_THICK)
    properties = properties_of(*(row[key] for key in needed))
    material = materials.of(row, "material")
    return CrossSection(row["name"], material, shape, width, depth, properties, read_modifiers(row))
