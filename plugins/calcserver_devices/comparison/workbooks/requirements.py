"""The sheet of what the proposed system must also prove, its reading, and the floors it gives."""

from collections.abc import Sequence

from calcserver.base import Column, Passage, Step, Steps, Text, units
from calcserver.sheets.building.axes import STOREY_LISTS, STOREY_RANGE
from calcserver.sheets.building.description import Description
from calcserver.sheets.building.storey_results import STOREY
from calcserver.sheets.fields import choice, entry, flag, optional
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.layout import Form, InputTable, Sheet
from calcserver.sheets.rows import table_of
from calcserver_devices.common import arguments as shared
from calcserver_devices.common.arguments import between, positive
from calcserver_devices.comparison.acceptance import Acceptance, Requirements
from calcserver_devices.comparison.checks import Runs
from calcserver_devices.comparison.choices import ISOLATED
from calcserver_devices.comparison.minima import Floors, Superstructure, nch2745_floors
from calcserver_devices.comparison.versions import Systems
from calcserver_devices.comparison.workbooks.earthquake_inputs import FROM_NCH2745
from calcserver_devices.comparison.workbooks.frame_inputs import MEMBER_NAME
from calcserver_devices.comparison.workbooks.reading import read_by_member
from calcserver_devices.nch2745_2003.functions import SYSTEM
from calcserver_devices.nch2745_2003.spectrum import MAXIMUM_FACTOR, DesignSpectrum, clause

REQUIREMENTS = Form(
    "requirements",
    Text("De la norma", "From the code"),
    [
        optional(
            "accidental_eccentricity",
            "Excentricidad accidental",
            "Accidental eccentricity",
            between(
                "Fracción de la planta; las masas se corren a cuatro posiciones",
                "Share of the plan; the masses are moved to four places",
                0.005,
                0.2,
                units.FRACTION,
            ),
        ),
        entry(
            "shear_factor",
            "Sobrerresistencia para el corte, Ω",
            "Overstrength for shear, Ω",
            between(
                "Sobre los cortes de las historias, que usan resistencias nominales",
                "On the shears of the histories, which use nominal strengths",
                1,
                3,
            ),
        ),
        optional(
            "code_shear",
            "Corte basal mínimo de diseño",
            "Least design base shear",
            shared.force(
                "El mayor de sismo y viento; en NCh2745, el de NCh433 al período TD",
                "The larger of earthquake and wind; under NCh2745, NCh433's at the period TD",
            ),
        ),
        entry(
            "maximum_earthquake",
            "El sismo es el máximo",
            "The earthquake is the maximum",
            flag("Los aisladores se revisan con él", "The isolators are checked under it"),
        ),
        optional(
            "least_displacement",
            "Desplazamiento total mínimo",
            "Least total displacement",
            positive(
                "De los aisladores, por el método estático; con NCh2745 se calcula",
                "Of the isolators, by the static method; under NCh2745 it is worked out",
                300,
                units.SIZE,
            ),
        ),
        optional(
            "superstructure",
            "Superestructura (NCh2745)",
            "Superstructure (NCh2745)",
            choice("Tabla 4, para RI", "Table 4, for RI", SYSTEM.options),
        ),
        entry(
            "regular",
            "Regular (NCh2745)",
            "Regular (NCh2745)",
            flag("La superestructura es regular", "The superstructure is regular"),
        ),
    ],
)
SHEAR_STRENGTHS = InputTable(
    "shear_strengths",
    Text("Resistencia de diseño a corte", "Design shear strength"),
    [
        MEMBER_NAME,
        *STOREY_RANGE,
        entry(
            "shear",
            "φ·Vn según h",
            "φ·Vn along h",
            shared.force("En un muro, en su plano", "For a wall, in its plane"),
        ),
        optional(
            "weak_shear",
            "φ·Vn según b",
            "φ·Vn along b",
            shared.force("Solo columnas", "Columns only"),
        ),
    ],
    lists=STOREY_LISTS,
)
REQUIREMENTS_SHEET = Sheet(
    Text("Exigencias", "Requirements"),
    Text("Exigencias al sistema propuesto", "Requirements on the proposed system"),
    Text(
        "Lo que deje vacío queda «no verificado». La hoja Diseño da el corte que debe resistir "
        "cada sección.",
        'What is left blank is "not checked". The Design sheet gives the shear that each section '
        "must resist.",
    ),
    [REQUIREMENTS, SHEAR_STRENGTHS],
)

_BELOW_MAXIMUM = Text(
    "el sismo máximo de NCh2745 lleva un factor de 1.2 en la hoja Sismo, y se dio {factor:g}",
    "the maximum earthquake of NCh2745 takes a factor of 1.2 on the Earthquake sheet, and "
    "{factor:g} was given",
)
_SHEAR_COLUMNS = (
    Column("member", MEMBER_NAME.label, is_text=True),
    STOREY,
    Column("shear", Text("Ω·V según h", "Ω·V along h"), units.FORCE, 1),
    Column("weak_shear", Text("Ω·V según b", "Ω·V along b"), units.FORCE, 1),
)
_FLOORS = {
    "DD": (Text("Desplazamiento de diseño", "Design displacement"), units.SIZE, "DD"),
    "DM": (Text("Desplazamiento máximo", "Maximum displacement"), units.SIZE, "DM"),
    "torsion": (Text("Factor de torsión", "Torsion factor"), units.NONE, "DTM/DM"),
    "Vb": (Text("Corte en los aisladores", "Shear in the isolators"), units.FORCE, "Vb"),
    "RI": (Text("Factor de reducción", "Reduction factor"), units.NONE, "RI"),
    "Vs": (Text("Corte de la superestructura", "Superstructure's shear"), units.FORCE, "Vs"),
    "least_displacement": (
        Text("Mínimo del desplazamiento total", "Floor on the total displacement"),
        units.SIZE,
        "Dmin",
    ),
    "least_Vb": (Text("Mínimo del corte Vb", "Floor on the shear Vb"), units.FORCE, "Vb,min"),
    "least_Vs": (Text("Mínimo del corte Vs", "Floor on the shear Vs"), units.FORCE, "Vmin"),
}


def read_requirements(inputs: Inputs, description: Description) -> Requirements:
    """Sound only while `inputs.mistakes` stays empty."""
    form, earthquake = inputs.forms[REQUIREMENTS.key], inputs.forms["earthquake"]
    strengths = read_by_member(
        inputs, description, SHEAR_STRENGTHS.key, lambda row: (row["shear"], row["weak_shear"])
    )
    with inputs.mistakes.gathering():
        factor, chilean = earthquake["spectrum_factor"], _is_chilean(inputs)
        if chilean and form["maximum_earthquake"] and factor < MAXIMUM_FACTOR:
            raise form.mistake("maximum_earthquake", _BELOW_MAXIMUM.format(factor=factor))
    keys = (
        "shear_factor",
        "accidental_eccentricity",
        "code_shear",
        "least_displacement",
        "maximum_earthquake",
    )
    return Requirements(strengths, *(form[key] for key in keys))


def _is_chilean(inputs: Inputs) -> bool:
    return bool(inputs.forms["earthquake"]["spectrum_source"] == FROM_NCH2745)


def floors_of(inputs: Inputs, systems: Systems) -> Floors | None:
    """NCh2745's, when an isolated building is proposed on its spectrum."""
    form, earthquake = inputs.forms[REQUIREMENTS.key], inputs.forms["earthquake"]
    applies = _is_chilean(inputs) and inputs.forms["comparison"]["proposed"] == ISOLATED
    if not (applies and systems.isolation and form["superstructure"]):
        return None
    return nch2745_floors(
        systems.isolation,
        DesignSpectrum(earthquake["nch_zone"], earthquake["nch_soil"]),
        Superstructure(form["superstructure"], form["regular"]),
        form["code_shear"],
    )


def floor_passages(floors: Floors | None, isolator_shear: float | None) -> list[Passage]:
    """`isolator_shear` is the design value of the histories, if they all finished."""
    if floors is None:
        return []
    steps = [
        Step(
            f"nch2745_{key}",
            label,
            getattr(floors, key),
            dimension,
            source=clause("§8.2, §8.3" if key.startswith("least") else "§7.3, §7.4"),
            symbol=symbol,
        )
        for key, (label, dimension, symbol) in _FLOORS.items()
    ]
    if isolator_shear is not None:
        label = Text("Corte para diseñar la subestructura", "Shear to design the substructure for")
        shear = max(isolator_shear, floors.least_Vb)
        steps.append(Step("substructure_shear", label, shear, units.FORCE, source=clause("§8.2")))
    title = Text("Aisladores: mínimos del método estático", "Isolators: the static method's floors")
    return [Steps(title, steps)]


def shear_passages(acceptance: Acceptance, own: Sequence[Runs]) -> list[Passage]:
    """Nothing unless the proposed system's `own` histories all finished."""
    if not all(runs.completed for runs in own):
        return []
    names, factor = acceptance.model.levels.names, acceptance.requirements.shear_factor
    demands = sorted(acceptance.shear_demands(own).items(), key=lambda item: item[0][1:])
    rows = [
        [group.name, names[group.storey], *factor * shears, None][:4] for group, shears in demands
    ]
    title = Text("Corte que deben resistir los elementos", "Shear that the members must resist")
    return [table_of("shear_demands", title, _SHEAR_COLUMNS, rows)] if rows else []
