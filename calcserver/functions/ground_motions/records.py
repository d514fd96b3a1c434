"""Records in a sheet: reading, correcting, measuring, and making synthetic ones."""

from typing import Annotated, Any

from calcserver.base import (
    MECHANICS,
    Array,
    Cells,
    Choice,
    Flag,
    Number,
    Source,
    Text,
    Value,
    Words,
    cell_function,
    note,
    units,
)
from calcserver.functions.ground_motions.arguments import (
    Accelerations,
    Longest,
    Shortest,
    Step,
    TablePeriods,
    Target,
    Unit,
    as_record,
    tabulated,
)
from calcserver.solver.motions import arguments, intensity, processing, synthetic
from calcserver.solver.motions.record import Record
from calcserver.solver.motions.target import Band

RecordCells = Annotated[
    list[list[Any]],
    Cells(
        Text(
            "Columnas de un registro, o el texto pegado de su archivo",
            "A record's columns, or the pasted text of its file",
        )
    ),
]
ChannelName = Annotated[
    str | None, Words(Text("Nombre o número del canal", "Name or number of the channel"))
]

_TIME = Value(Text("Tiempo", "Time"), units.PERIOD, many=True)
_ACCELERATION = Value(Text("Aceleración", "Acceleration"), units.ORDINATE, many=True)
_READING = Source(Text("Lectura de acelerogramas", "Reading of accelerograms"), MECHANICS)
_MATCHED = Text(
    "registro sintético, no real; de {low:g} a {high:g} s su espectro al 5 % va de {lowest:.2f} a "
    "{highest:.2f} veces el objetivo",
    "a synthetic record, not a real one; from {low:g} to {high:g} s its 5 % spectrum is "
    "{lowest:.2f} to {highest:.2f} times the target",
)


def _read(
    cells: list[list[Any]], channel: str | None, unit: str | None, dt: float | None
) -> Record:
    from calcserver.formats.records import read_cells

    return read_cells(cells, unit, dt).record(channel)


@cell_function(
    "GM_READ",
    Text("Un canal de un registro pegado, en g", "One channel of a pasted record, in g"),
    _READING,
    {"t": _TIME, "a": _ACCELERATION},
)
def read(
    cells: RecordCells,
    channel: ChannelName = None,
    unit: Unit | None = None,
    dt: Step | None = None,
) -> dict[str, Array]:
    record = _read(cells, channel, unit, dt)
    return {"t": record.times, "a": record.in_g}


@cell_function(
    "GM_DESCRIBE",
    Text("Paso, largo y máximo de un registro pegado", "Step, length and peak of a pasted record"),
    _READING,
    {
        "name": Value(Text("Nombre del canal", "Name of the channel")),
        "dt": Value(Text("Paso de tiempo", "Time step"), units.PERIOD),
        "points": Value(Text("Muestras", "Samples")),
        "duration": Value(Text("Duración", "Duration"), units.PERIOD),
        "PGA": Value(
            Text("Aceleración máxima absoluta", "Peak absolute acceleration"), units.ORDINATE
        ),
    },
)
def describe(
    cells: RecordCells,
    channel: ChannelName = None,
    unit: Unit | None = None,
    dt: Step | None = None,
) -> dict[str, object]:
    record = _read(cells, channel, unit, dt)
    return {
        "name": record.name,
        "dt": record.dt,
        "points": record.points,
        "duration": record.duration,
        "PGA": record.pga,
    }


@cell_function(
    "GM_PROCESS",
    Text(
        "Filtra, corrige la línea base e integra", "Filters, corrects the baseline and integrates"
    ),
    Source(
        Text("Butterworth de fase cero; regla del trapecio", "Zero-phase Butterworth; trapezoids"),
        MECHANICS,
    ),
    {
        "t": _TIME,
        "a": _ACCELERATION,
        "v": Value(Text("Velocidad", "Velocity"), arguments.GROUND_VELOCITY, many=True),
        "d": Value(
            Text("Desplazamiento", "Displacement"), arguments.GROUND_DISPLACEMENT, many=True
        ),
    },
)
def process(
    accelerations: Accelerations,
    dt: Step,
    unit: Unit,
    high_pass: Annotated[float | None, arguments.HIGH_PASS] = None,
    low_pass: Annotated[float | None, arguments.LOW_PASS] = None,
    baseline: Annotated[bool, Flag(Text("Corregir la línea base", "Correct the baseline"))] = True,
    order: Annotated[
        int, Number(Text("Orden del filtro", "Order of the filter"), 1, 8, whole=True)
    ] = processing.FILTER_ORDER,
) -> dict[str, Array]:
    record = processing.filtered(as_record(accelerations, dt, unit), high_pass, low_pass, order)
    if baseline:
        record = processing.baseline_corrected(record)
    velocity, displacement = processing.velocity_and_displacement(record)
    return {"t": record.times, "a": record.in_g, "v": velocity, "d": displacement}


@cell_function(
    "GM_INTENSITY",
    Text("Medidas de intensidad de un registro", "Intensity measures of a record"),
    Source(Text("Definiciones usuales; 5 %", "Usual definitions; 5 % damping"), MECHANICS),
    {key: Value(*described) for key, described in arguments.INTENSITIES.items()},
)
def intensity_measures(accelerations: Accelerations, dt: Step, unit: Unit) -> intensity.Measures:
    return intensity.measures_of(as_record(accelerations, dt, unit))


@cell_function(
    "GM_AVERAGE_SA",
    Text("Media geométrica del espectro en un intervalo", "Geometric mean of Sa over a range"),
    Source(Text("5 %, cada 0.01 s", "5 % damping, every 0.01 s"), MECHANICS),
    Value(Text("Sa media, en la unidad del registro", "Average Sa, in the record's unit")),
)
def average_sa(
    accelerations: Accelerations, dt: Step, shortest: Shortest, longest: Longest
) -> float:
    return intensity.average_ordinate(accelerations, dt, Band(shortest, longest))


@cell_function(
    "GM_SYNTHETIC",
    Text("Registro sintético compatible con un espectro", "Synthetic spectrum-compatible record"),
    Source(
        Text("Ruido modulado, ajustado en frecuencia", "Modulated noise, matched in frequency"),
        MECHANICS,
    ),
    {"t": _TIME, "a": _ACCELERATION},
)
def synthetic_record(
    periods: TablePeriods,
    target: Target,
    seed: Annotated[int, arguments.SEED],
    duration: Annotated[float, arguments.DURATION],
    component: Annotated[str, Choice(Text("Componente", "Component"), ("X", "Y"))] = "X",
) -> dict[str, Array]:
    usual = synthetic.matched_band(duration, periods[-1])
    band = Band(max(usual.shortest, periods[0]), min(usual.longest, periods[-1]))
    spectrum = tabulated(periods, target=target)
    made = synthetic.synthesise(spectrum, seed, duration, "XY".index(component), band)
    low, high = band
    note(_MATCHED.format(low=low, high=high, lowest=made.lowest, highest=made.highest))
    return {"t": made.record.times, "a": made.record.in_g}
