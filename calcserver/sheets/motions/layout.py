"""The input sheets: the list of motions, how they are scaled, and an area to paste records in."""

from collections.abc import Mapping
from typing import Any

from calcserver.base import Choice, Field, Kind, Label, Number, Text, Words, units
from calcserver.base.limits import Limit
from calcserver.sheets.fields import optional_words
from calcserver.sheets.layout import Form, InputTable, Paste, Sheet
from calcserver.solver.motions import arguments, scaling, selection, spectra

MOST_MOTIONS = Limit(500, Text("Movimientos de la lista", "Motions in the list"))

SYNTHETIC = Label("synthetic", "sintético", "synthetic")
FILE = Label("file", "archivo", "file")
PASTED = Label("pasted", "pegado", "pasted")

SUITE = Label("suite", "media del conjunto", "suite mean")
UNSCALED = Label("none", "sin escalar", "unscaled")

_TIME = (0, 1e5, units.PERIOD)


def _optional(key: str, label: Text, kind: Kind) -> Field:
    return Field(key, label, kind, None)


MOTIONS = InputTable(
    "motions",
    Text("Movimientos del terreno", "Ground motions"),
    [
        Field("name", Text("Nombre", "Name"), Words(Text("Nombre único", "A unique name"))),
        Field(
            "source",
            Text("Origen", "Source"),
            Choice(Text("De dónde sale", "Where it comes from"), (SYNTHETIC, FILE, PASTED)),
        ),
        _optional("factor", Text("Factor fijo", "Fixed factor"), arguments.FACTOR),
        _optional("seed", Text("Semilla", "Seed"), arguments.SEED),
        _optional("duration", Text("Duración", "Duration"), arguments.DURATION),
        _optional(
            "components",
            Text("Comp.", "Comp."),
            Choice(Text("Sintético: 1 componente o 2", "Synthetic: 1 component or 2"), (1, 2)),
        ),
        optional_words(
            "file",
            Text("Archivo", "File"),
            Text("Ruta desde la carpeta del libro", "Path from the workbook's folder"),
        ),
        optional_words(
            "channel",
            Text("Canal X", "Channel X"),
            Text("Nombre o número del canal en X", "Name or number of the channel along X"),
        ),
        optional_words(
            "second_file",
            Text("Archivo Y", "File Y"),
            Text("Si la componente Y va aparte", "If component Y has its own file"),
        ),
        optional_words(
            "second_channel",
            Text("Canal Y", "Channel Y"),
            Text("Nombre o número del canal en Y", "Name or number of the channel along Y"),
        ),
        _optional("unit", Text("Unidad", "Unit"), arguments.UNIT),
        _optional("dt", Text("dt", "dt"), arguments.STEP),
        _optional(
            "start", Text("Desde", "From"), Number(Text("Inicio del tramo", "Window start"), *_TIME)
        ),
        _optional("end", Text("Hasta", "To"), Number(Text("Fin del tramo", "Window end"), *_TIME)),
        _optional("high_pass", Text("Pasa-altos", "High-pass"), arguments.HIGH_PASS),
        _optional("low_pass", Text("Pasa-bajos", "Low-pass"), arguments.LOW_PASS),
        optional_words(
            "event",
            Text("Sismo", "Event"),
            Text("Para avisar si se repite", "To warn when it repeats"),
        ),
    ],
    widths={"file": 190, "second_file": 190, "channel": 72, "second_channel": 72},
)

SCALING = Form(
    "scaling",
    Text("Regla de escalamiento", "Scaling rule"),
    [
        Field(
            "scaling_method",
            Text("Método", "Method"),
            Choice(
                Text(
                    "«Media del conjunto» ajusta cada movimiento y luego lleva la media al nivel",
                    '"Suite mean" fits each motion, then brings the mean to the level',
                ),
                (SUITE, *scaling.METHODS, UNSCALED),
            ),
        ),
        Field("scaling_measure", Text("Medida de un par", "Measure of a pair"), arguments.MEASURE),
        Field("scaling_level", Text("Nivel exigido", "Required level"), arguments.LEVEL),
        _optional(
            "scaling_from",
            Text("Período más corto", "Shortest period"),
            arguments.band_end(
                Text(
                    "Vacío: según el período de la estructura, o el propio de ASI y Housner",
                    "Blank: from the structure's period, or ASI's and Housner's own",
                )
            ),
        ),
        _optional(
            "scaling_to",
            Text("Período más largo", "Longest period"),
            arguments.band_end(Text("Vacío: como el anterior", "Blank: as above")),
        ),
        _optional(
            "least_motions",
            Text("Movimientos exigidos", "Motions required"),
            arguments.count(Text("Mínimo que pide la norma", "The least that the code asks for")),
        ),
        _optional(
            "kept_motions",
            Text("Elegir los mejores", "Keep the best"),
            arguments.count(Text("Cuántos se usan; vacío, todos", "How many are used; blank, all")),
        ),
        Field(
            "motion_ranking",
            Text("Criterio de elección", "Ranking"),
            arguments.RANKING,
            selection.LEAST_MISFIT,
        ),
    ],
)

PASTED_RECORDS = Paste("pasted_records", Text("Columnas de aceleración", "Acceleration columns"))

MOTION_SHEETS = (
    Sheet(
        Text("Registros", "Records"),
        Text("Registros y su escalamiento", "Records and their scaling"),
        Text(
            "Una fila por registro o par. Sintético: semilla y duración. Archivo o pegado: "
            "canales, y unidad y dt si los datos no los traen. Tome la regla de su norma.",
            "One row per record or pair. Synthetic: seed and duration. File or pasted: channels, "
            "and unit and dt if the data do not state them. Take the rule from your code.",
        ),
        [SCALING, MOTIONS],
        landscape=True,
    ),
    Sheet(
        Text("Registros pegados", "Pasted records"),
        Text("Registros pegados", "Pasted records"),
        Text(
            "Pegue una columna por canal, con su nombre encima, como «NS (cm/s²)»; el tiempo es "
            "opcional. En la lista, elija el origen «pegado» y escriba ese nombre como canal.",
            'Paste one column per channel under its name, such as "NS (cm/s²)"; time is optional. '
            'In the list, choose the source "pasted" and type that name as the channel.',
        ),
        [PASTED_RECORDS],
    ),
)


def example_motions(
    count: int = 3, components: int = 2, duration: float = 30, rule: Mapping[str, Any] | None = None
) -> dict[str, Any]:
    """The part of an example that fills MOTION_SHEETS, with synthetic motions."""
    return {
        SCALING.key: {
            "scaling_method": SUITE,
            "scaling_measure": spectra.GEOMETRIC_MEAN,
            "scaling_level": 1,
            **(rule or {}),
        },
        MOTIONS.key: [
            {
                "name": Text("Sintético {n}", "Synthetic {n}").format(n=seed),
                "source": SYNTHETIC,
                "seed": seed,
                "duration": duration,
                "components": components,
            }
            for seed in range(1, count + 1)
        ],
        PASTED_RECORDS.key: [],
    }
