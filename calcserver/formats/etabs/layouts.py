"""The tables that are read, their fields, and the names that each version gives them."""

import re
from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import NamedTuple

from calcserver.base import Text, fold


class Quantity(NamedTuple):
    """`unit` is its unit in a table that states none, from the `{force}` and `{length}` given."""

    name: Text
    unit: str


PLAIN = Quantity(Text("un número sin unidad", "a pure number"), "")
TIME = Quantity(Text("un tiempo", "a time"), "s")
ANGLE = Quantity(Text("un ángulo", "an angle"), "deg")
ROTATION = Quantity(Text("un giro", "a rotation"), "rad")
LENGTH = Quantity(Text("una longitud", "a length"), "{length}")
FORCE = Quantity(Text("una fuerza", "a force"), "{force}")
MOMENT = Quantity(Text("un momento", "a moment"), "{force}-{length}")
STIFFNESS = Quantity(Text("una rigidez", "a stiffness"), "{force}/{length}")
MASS = Quantity(Text("una masa", "a mass"), "{force}-s²/{length}")

# The first name of each field is the one that messages use.
_NAMES = {
    "storey": "Story; Storey; Story Name; Piso; Nivel",
    "name": "Name",
    "case": "Output Case; Load Case/Combo; Load Case; Load; Case; Combo; Caso; Caso de carga",
    "case_type": "Case Type",
    "step_type": "Step Type",
    "step": "Step Number; Step Num; Step; Paso",
    "location": "Location; Loc; Ubicación",
    "direction": "Direction; Dir; Dirección",
    "item": "Item",
    "label": "Label; Point; Joint",
    "diaphragm": "Diaphragm; Diafragma",
    "pier": "Pier; Pier Name; Pier Label",
    "mode": "Mode; Modo",
    "period": "Period; Período",
    "sum_ux": "Sum UX",
    "sum_uy": "Sum UY",
    "modal_mass": "Modal Mass",
    "drift": "Drift; Deriva",
    "drift_x": "Drift X",
    "drift_y": "Drift Y",
    "move_x": "Disp X; Displacement X",
    "move_y": "Disp Y; Displacement Y",
    "max_drift": "Max Drift",
    "mean_drift": "Avg Drift",
    "maximum": "Maximum; Max Displacement; Max Disp",
    "average": "Average; Avg Displacement; Avg Disp",
    "stiffness_x": "Stiff X; Stiffness X",
    "stiffness_y": "Stiff Y; Stiffness Y",
    "mass_x": "Mass X",
    "mass_y": "Mass Y",
    "mass_above": "Cum Mass X; Cumulative X",
    "height": "Height; Altura",
    "z": "Z; Elevation; Max Loc Z; CG Top Z; Cota",
    "foot": "CG Bottom Z; CG Bot Z",
    "length": "Width Bottom; Width Bot",
    "thickness": "Thickness Bottom; Thick Bot",
    "angle": "Axis Angle",
    "monitored": "Monitored Displ; Monitored Displacement; Displacement",
    "base_force": "Base Force; Base Shear",
    "fx": "FX; Global FX",
    "fy": "FY; Global FY",
    "fz": "FZ; Global FZ",
    **{name.lower(): name for name in ("UX", "UY", "RZ", "X", "Y", "P", "VX", "VY", "V2", "M3")},
    **{name.lower(): name for name in ("XCM", "YCM", "XCR", "YCR")},
}
_FIELDS = {fold(name): key for key, names in _NAMES.items() for name in names.split(";")}
_NAME_AND_UNIT = re.compile(r"(.+?)\s*[(\[]([^()\[\]]*)[)\]]|(.+?)[\s,]+(\S+)", re.DOTALL)
_UNIT_LIKE = re.compile(
    r"%|‰|(kgf?|tonf?|tf|k?n|kips?|lbf?|[cm]?m|in|ft|s|se[cg]|rad|deg)([-·*/].*)?", re.IGNORECASE
)


def field_name(key: str) -> str:
    return _NAMES[key].partition(";")[0]


@lru_cache(maxsize=4096)
def field_in(header: str) -> tuple[str, str] | None:
    """The field that a header names, and the unit that it may carry, as in "VX (tonf)"."""
    if key := _FIELDS.get(fold(header).replace(".", "")):
        return key, ""
    match = _NAME_AND_UNIT.fullmatch(header.strip()) if len(header) < 80 else None
    if match and (match[1] or _UNIT_LIKE.fullmatch(match[4])):
        key = _FIELDS.get(fold(match[1] or match[3]))
        return (key, (match[2] or match[4] or "").strip()) if key else None
    return None


class Layout(NamedTuple):
    """A row is known by its `keys` and must have its `numbers`; `extras` may be absent or blank.

    A header with a field of `without` belongs to some other table.
    """

    title: str
    keys: tuple[str, ...]
    numbers: Mapping[str, Quantity]
    extras: Mapping[str, Quantity] = {}
    without: tuple[str, ...] = ()
    other_titles: tuple[str, ...] = ()

    @property
    def quantities(self) -> dict[str, Quantity]:
        return {"step": PLAIN, **self.extras, **self.numbers}

    def missing(self, fields: Collection[str]) -> list[str]:
        return [key for key in dict.fromkeys((*self.keys, *self.numbers)) if key not in fields]

    def fits(self, fields: Collection[str]) -> bool:
        return not self.missing(fields) and not any(key in fields for key in self.without)

    def is_titled(self, title: str) -> bool:
        return fold(title) in map(fold, (self.title, *self.other_titles))


MODES = "Modal Participating Mass Ratios"
STOREY_FORCES = "Story Forces"
BASE_REACTIONS = "Base Reactions"
STOREY_DRIFTS = "Story Drifts"
DIAPHRAGM_DRIFTS = "Diaphragm Max Over Avg Drifts"
DRIFT_LENGTHS = "Story Max Over Avg Drifts"
JOINT_DRIFTS = "Joint Drifts"
STOREY_DISPLACEMENTS = "Story Max Over Avg Displacements"
CENTRE_DISPLACEMENTS = "Diaphragm Center Of Mass Displacements"
JOINT_DISPLACEMENTS = "Joint Displacements"
CENTRES = "Centers Of Mass And Rigidity"
MASSES = "Mass Summary by Story"
STOREY_STIFFNESS = "Story Stiffness"
STOREY_DATA = "Story Definitions"
PIER_FORCES = "Pier Forces"
PIER_SECTIONS = "Pier Section Properties"
PUSHOVER_CURVE = "Base Shear vs Monitored Displacement"

_BY_CASE = ("storey", "case")
_LEVEL = {"z": LENGTH}
_MOVES = {"ux": LENGTH, "uy": LENGTH}

LAYOUTS = (
    Layout(
        MODES,
        ("mode",),
        {"mode": PLAIN, "period": TIME, "ux": PLAIN, "uy": PLAIN},
        {"rz": PLAIN, "sum_ux": PLAIN, "sum_uy": PLAIN},
        without=("modal_mass", "storey"),
    ),
    Layout(
        STOREY_FORCES,
        _BY_CASE,
        {"vx": FORCE, "vy": FORCE},
        {"p": FORCE},
        other_titles=("Story Shears",),
    ),
    Layout(
        BASE_REACTIONS, ("case",), {"fx": FORCE, "fy": FORCE}, {"fz": FORCE}, ("storey", "label")
    ),
    Layout(STOREY_DRIFTS, (*_BY_CASE, "direction"), {"drift": PLAIN}, _LEVEL),
    Layout(STOREY_DRIFTS, (*_BY_CASE, "item"), {"drift": PLAIN}, _LEVEL),
    # Version 9 has a column for each direction, and fills one of them in a row.
    Layout(
        STOREY_DRIFTS,
        (*_BY_CASE, "item"),
        {},
        {"drift_x": PLAIN, "drift_y": PLAIN, **_LEVEL},
        without=("max_drift", "maximum"),
        other_titles=("Diaphragm Drifts",),
    ),
    Layout(
        DIAPHRAGM_DRIFTS,
        (*_BY_CASE, "item"),
        {"max_drift": PLAIN},
        _LEVEL,
        other_titles=("Diaphragm Max/Avg Drifts",),
    ),
    Layout(
        DRIFT_LENGTHS,
        (*_BY_CASE, "direction"),
        {"max_drift": LENGTH},
        other_titles=("Story Max/Avg Drifts",),
    ),
    Layout(
        JOINT_DRIFTS,
        (*_BY_CASE, "label"),
        {},
        {"drift_x": PLAIN, "drift_y": PLAIN, "move_x": LENGTH, "move_y": LENGTH},
        other_titles=("Point Drifts",),
    ),
    Layout(
        STOREY_DISPLACEMENTS,
        (*_BY_CASE, "direction"),
        {"maximum": LENGTH, "average": LENGTH},
        other_titles=("Story Max/Avg Displacements",),
    ),
    Layout(
        CENTRE_DISPLACEMENTS,
        (*_BY_CASE, "diaphragm"),
        _MOVES,
        {"rz": ROTATION, "x": LENGTH, "y": LENGTH, **_LEVEL},
        without=("mode",),
        other_titles=("Diaphragm CM Displacements",),
    ),
    Layout(
        JOINT_DISPLACEMENTS,
        (*_BY_CASE, "label"),
        _MOVES,
        without=("mode",),
        other_titles=("Point Displacements",),
    ),
    Layout(
        CENTRES,
        ("storey",),
        {"mass_x": MASS, "xcm": LENGTH, "ycm": LENGTH},
        {"mass_above": MASS, "xcr": LENGTH, "ycr": LENGTH},
        other_titles=("Center Mass Rigidity",),
    ),
    Layout(MASSES, ("storey",), {"ux": MASS, "uy": MASS}, without=("case", "label", "mode")),
    Layout(STOREY_STIFFNESS, _BY_CASE, {"stiffness_x": STIFFNESS, "stiffness_y": STIFFNESS}),
    Layout(PIER_FORCES, (*_BY_CASE, "pier"), {"p": FORCE, "v2": FORCE, "m3": MOMENT}),
    Layout(
        PIER_SECTIONS,
        ("storey", "pier"),
        {"length": LENGTH, "thickness": LENGTH},
        {"angle": ANGLE, "foot": LENGTH, **_LEVEL},
    ),
    *(
        Layout(STOREY_DATA, (key,), {}, {"height": LENGTH, **_LEVEL}, ("case",), ("Story Data",))
        for key in ("storey", "name")
    ),
    Layout(
        PUSHOVER_CURVE,
        ("step",),
        {"monitored": LENGTH, "base_force": FORCE},
        other_titles=("Pushover Curve",),
    ),
)

# Tables of other things, whose fields are those of a table that is read.
_LOOKALIKES = re.compile("factor|accel|veloc|design|load|assign|assembled|group|modeshape")


def layout_of(fields: Collection[str], title: str = "") -> Layout | None:
    """A known title settles which table it is; otherwise the fields do."""
    titled = [layout for layout in LAYOUTS if layout.is_titled(title)]
    if not titled and _LOOKALIKES.search(fold(title)):
        return None
    fitting = (layout for layout in titled or LAYOUTS if layout.fits(fields))
    return next((layout for layout in fitting if _has_figures(layout, fields, title)), None)


def _has_figures(layout: Layout, fields: Collection[str], title: str) -> bool:
    if layout.title == STOREY_DATA:
        # Many tables, the engineer's own among them, have a name and a height.
        return "height" in fields and (layout.is_titled(title) or (not title and "z" in fields))
    return bool(layout.numbers) or {"drift_x", "drift_y"} <= set(fields)
