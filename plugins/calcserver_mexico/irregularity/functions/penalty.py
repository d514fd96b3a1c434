"""The first-mode mass ratio, the penalty factor λp, and the drift proposal."""

from typing import Annotated, Any, NamedTuple

import numpy as np

from calcserver.base import (
    MECHANICS,
    Array,
    Cells,
    Choice,
    Flag,
    InputError,
    Label,
    Many,
    Number,
    Rows,
    Source,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    same_length,
    units,
    utilisation,
    verdict_of,
    warn,
)
from calcserver.base.common_arguments import BUILDING_PERIOD
from calcserver.base.units import UnitSystem
from calcserver_mexico.common.arguments import DRIFT, MASS_RATIO, DriftLimit
from calcserver_mexico.irregularity.sources import FLOORS, PROPOSAL

ORIGINAL = Label("original", "original", "original")
NTC_2023 = Label("2023", "2023", "2023")
CALIBRATED_LEVELS = range(4, 31)

_LOCAL_MODE = 0.05
_MOST_PENALTY = 2.0
_LEAST_PENALTY = {ORIGINAL: 1.0, NTC_2023: 1.2}
_BANDS = (
    (0.6, Text("como los edificios regulares", "like regular buildings")),
    (0.4, Text("como los edificios irregulares", "like irregular buildings")),
    (0.0, Text("como los edificios muy irregulares", "like very irregular buildings")),
)

MODE_CHOICE = Unconfirmed(
    FLOORS.clause,
    Text(
        "para m1/mT se toman los dos primeros modos de traslación, en direcciones distintas, que "
        "no sean locales ni de torsión",
        "m1/mT comes from the first two translational modes, in different directions, that are "
        "neither local nor torsional",
    ),
    "mass_ratio",
)

_NO_PAIR = Text(
    "no hay dos modos de traslación en direcciones distintas; indique cuáles usar",
    "there are no two translational modes in different directions; say which to use",
)
_SHARE = Number(Text("Fracción de masa del modo", "Mass ratio of the mode"), 0, 1, units.FRACTION)
_ANY = Number(Text("Un número", "A number"), -1e15, 1e15)

MassRatio = Annotated[float, MASS_RATIO]
Penalty = Annotated[float, Number(Text("Factor λp", "Factor λp"), 1, _MOST_PENALTY)]
Regular = Annotated[
    bool, Flag(Text("¿Es regular según la norma de 2023?", "Is it regular under the 2023 code?"))
]
Mode = Annotated[int, Number(Text("Fila del modo", "Row of the mode"), 1, 3000, whole=True)]


class _Shapes(Cells):
    """A table of numbers with a row for each mass and a column for each mode."""

    def convert(self, cell: Any, units: UnitSystem) -> Any:
        return np.array([Many(_ANY).convert(row, units) for row in super().convert(cell, units)])


def _shapes(component: Text) -> _Shapes:
    return _Shapes(component + Text(": un modo por columna", ": a mode in each column"))


def _per_mass(help: Text) -> Many:
    return Many(Number(help, 0, 1e15, above=True))


@cell_function(
    "MX_IRR_MODAL_MASS",
    Text("Fracción de masa efectiva de cada modo", "Effective mass ratio of each mode"),
    Source("(φᵀ·M·J)² / (φᵀ·M·φ·mT)", MECHANICS),
    {
        "Ux": Value(Text("En X", "In X"), many=True),
        "Uy": Value(Text("En Y", "In Y"), many=True),
        "Rz": Value(
            Text("De giro, sobre cada centro de masa", "About each mass centre"), many=True
        ),
    },
)
def modal_mass(
    masses: Annotated[Array, _per_mass(Text("Masas, en cualquier unidad", "Masses, in any unit"))],
    shapes_x: Annotated[Array, _shapes(Text("Componente X", "X component"))],
    shapes_y: Annotated[Array, _shapes(Text("Componente Y", "Y component"))] | None = None,
    inertias: Annotated[Array, _per_mass(Text("Inercias rotacionales", "Rotational inertias"))]
    | None = None,
    rotations: Annotated[Array, _shapes(Text("Giros", "Rotations"))] | None = None,
) -> dict[str, Array | None]:
    if (inertias is None) != (rotations is None):
        raise InputError(
            Text("inertias y rotations se dan juntos", "inertias and rotations go together")
        )
    same_length(masses=masses, inertias=inertias)
    parts = {
        key: (mass, shapes.T if shapes.shape == (1, len(mass)) else shapes)
        for key, mass, shapes in (
            ("Ux", masses, shapes_x),
            ("Uy", masses, shapes_y),
            ("Rz", inertias, rotations),
        )
        if mass is not None and shapes is not None
    }
    if {shapes.shape for _, shapes in parts.values()} != {(len(masses), parts["Ux"][1].shape[1])}:
        raise InputError(
            Text(
                "las formas deben tener una fila por masa, y los mismos modos",
                "the shapes must have a row for each mass, and the same modes",
            )
        )
    generalised = sum(mass @ shapes**2 for mass, shapes in parts.values())
    ratios = {k: (m @ shapes) ** 2 / (generalised * m.sum()) for k, (m, shapes) in parts.items()}
    return {key: ratios.get(key) for key in ("Ux", "Uy", "Rz")}


class GoverningRatio(NamedTuple):
    """Modes are counted from 1."""

    mass_ratio: float
    rX: float
    rY: float
    mode_x: int
    mode_y: int


def governing_ratio(ratios: Array, first: int, second: int) -> GoverningRatio:
    along_x, along_y = sorted((first, second), key=lambda m: np.arctan2(ratios[m, 1], ratios[m, 0]))
    in_x, in_y = (float(ratios[mode, :2].sum()) for mode in (along_x, along_y))
    return GoverningRatio(min(in_x, in_y, 1.0), in_x, in_y, along_x + 1, along_y + 1)


def first_modes(ratios: Array, participation: Array | None = None) -> tuple[int, int]:
    """Of modes by falling period, with Ux, Uy and perhaps Rz; signed factors sharpen directions."""
    MODE_CHOICE.flag()
    moving = ratios[:, :2].sum(axis=1)
    turning = ratios[:, 2] if ratios.shape[1] > 2 else 0.0
    candidates = np.flatnonzero((moving >= _LOCAL_MODE) & (turning <= moving))
    headings = (
        np.eye(2)[ratios[:, :2].argmax(axis=1)] if participation is None else participation[:, :2]
    )
    for mode in candidates[1:]:
        (x1, y1), (x2, y2) = headings[candidates[0]], headings[mode]
        if abs(x1 * y2 - y1 * x2) > abs(x1 * x2 + y1 * y2):  # over 45° apart
            return int(candidates[0]), int(mode)
    raise InputError(_NO_PAIR)


@cell_function(
    "MX_IRR_MASS_RATIO",
    Text("Fracción de masa m1/mT que rige al edificio", "The building's governing ratio m1/mT"),
    FLOORS,
    {
        "mass_ratio": Value(Text("m1/mT", "m1/mT")),
        "rX": Value(Text("Ux + Uy del primer modo en X", "Ux + Uy of the first mode in X")),
        "rY": Value(Text("Ux + Uy del primer modo en Y", "Ux + Uy of the first mode in Y")),
        "mode_x": Value(Text("Fila del modo en X", "Row of the mode in X")),
        "mode_y": Value(Text("Fila del modo en Y", "Row of the mode in Y")),
    },
)
def mass_ratio_of(
    modes: Annotated[
        list[dict[str, float]],
        Rows(
            Text(
                "Un modo por fila; fracciones sin acumular", "A mode a row; ratios not cumulative"
            ),
            {"T": BUILDING_PERIOD, "Ux": _SHARE, "Uy": _SHARE, "Rz": _SHARE},
        ),
    ],
    mode_x: Mode | None = None,
    mode_y: Mode | None = None,
) -> GoverningRatio:
    table = np.array([list(mode.values()) for mode in modes])
    periods, ratios = table[:, 0], table[:, 1:]
    if ratios[:, :2].sum(axis=0).max() > 1.05:
        raise InputError(
            Text(
                "modes: las fracciones de masa suman más de 1 (¿son acumuladas?)",
                "modes: the mass ratios add up to more than 1 (are they cumulative?)",
            )
        )
    if mode_x is None and mode_y is None:
        order = np.argsort(-periods, kind="stable")
        return governing_ratio(ratios, *order[list(first_modes(ratios[order]))].tolist())
    if mode_x is None or mode_y is None or mode_x == mode_y or max(mode_x, mode_y) > len(modes):
        rows = Text(
            "mode_x, mode_y: indique dos filas distintas, de 1 a {n}",
            "mode_x, mode_y: give two different rows, from 1 to {n}",
        )
        raise InputError(rows.format(n=len(modes)))
    return governing_ratio(ratios, mode_x - 1, mode_y - 1)


class PenaltyFactor(NamedTuple):
    lambda_p: float
    lambda_0: float | None
    governs: Text


@cell_function(
    "MX_IRR_LAMBDA",
    Text("Factor de penalización por irregularidad, λp", "Penalty factor for irregularity, λp"),
    FLOORS,
    {
        "lambda_p": Value(Text("Factor λp", "Factor λp")),
        "lambda_0": Value(Text("Valor sin acotar", "Value before its bounds")),
        "governs": Value(Text("Qué rige", "What governs")),
    },
)
def penalty_factor(
    storeys: Annotated[
        int, Number(Text("Número de niveles", "Number of levels"), 1, 1e6, whole=True)
    ],
    mass_ratio: MassRatio | None = None,
    variant: Annotated[
        Label,
        Choice(
            Text("Fórmula de la norma, o la original", "The code's formula, or the original one"),
            (NTC_2023, ORIGINAL),
            aliases={"NTC2023": NTC_2023, "NTC-2023": NTC_2023},
        ),
    ] = NTC_2023,
    regular: Regular = False,
) -> PenaltyFactor:
    unbounded = mass_ratio and (2 * storeys + 1.2) / (3.2 * storeys * mass_ratio)
    if variant == ORIGINAL:
        warn(PROPOSAL.cited())
    elif regular:
        if unbounded and unbounded > _LEAST_PENALTY[NTC_2023]:
            behaves = Text(
                "se clasifica como regular, pero λ0 = {value:.2f} es de un edificio irregular",
                "it is classed as regular, but λ0 = {value:.2f} is that of an irregular building",
            )
            warn(behaves.format(value=unbounded))
        return PenaltyFactor(1.0, unbounded, Text("edificio regular", "regular building"))
    if unbounded is None:
        raise InputError(MASS_RATIO.help + Text(": falta el valor", ": the value is missing")).at(
            "mass_ratio"
        )
    if unbounded > _MOST_PENALTY:
        capped = Text(
            "λ0 = {value:.2f} supera el tope de 2", "λ0 = {value:.2f} is over the cap of 2"
        )
        warn(capped.format(value=unbounded))
        return PenaltyFactor(_MOST_PENALTY, unbounded, Text("el máximo", "the maximum"))
    if unbounded < _LEAST_PENALTY[variant]:
        return PenaltyFactor(_LEAST_PENALTY[variant], unbounded, Text("el mínimo", "the minimum"))
    return PenaltyFactor(unbounded, unbounded, Text("la fórmula", "the formula"))


@cell_function(
    "MX_IRR_BAND",
    Text("Indicación del grado de irregularidad", "An indication of the degree of irregularity"),
    PROPOSAL,
    Value(Text("Texto orientativo", "Indicative text")),
)
def band(mass_ratio: MassRatio) -> Text:
    likeness = next(text for above, text in _BANDS if mass_ratio > above)
    return likeness + Text(" (no es una clase de la norma)", " (not a class of the code)")


@cell_function(
    "MX_IRR_PENALISED",
    Text(
        "Desplazamiento o distorsión por λp; nunca se aplica a fuerzas",
        "A displacement or a drift times λp; never for forces",
    ),
    PROPOSAL,
    Value(Text("Valor penalizado, en la misma unidad", "Penalised value, in the same unit")),
)
def penalised(value: Annotated[float, _ANY], penalty: Penalty) -> float:
    return penalty * value


OUT_OF_SCOPE = Text(
    "La propuesta no vale con piso blando o débil, ni si la planta crece hacia arriba.",
    "The proposal does not hold with a soft or weak storey, or a plan that widens upward.",
)


def warn_if_uncalibrated(levels: int) -> None:
    if levels not in CALIBRATED_LEVELS:
        warn(
            Text(
                "La propuesta se calibró con edificios de 4 a 30 niveles.",
                "The proposal was calibrated on buildings of 4 to 30 levels.",
            )
        )


@cell_function(
    "MX_IRR_DRIFT",
    Text(
        "Distorsión de seguridad de vida según la norma de 2023 y, al lado, según la propuesta",
        "Life-safety drift under the 2023 code and, beside it, under the research proposal",
    ),
    PROPOSAL,
    {
        "code_ratio": Value(Text("Norma: γ / (f·límite)", "Code: γ / (f·limit)")),
        "code_verdict": Value(Text("Resultado según la norma", "Verdict of the code")),
        "proposal_ratio": Value(Text("Propuesta: λp·γ / límite", "Proposal: λp·γ / limit")),
        "proposal_verdict": Value(Text("Resultado según la propuesta", "Verdict of the proposal")),
    },
)
def drift_both_ways(
    drifts: Annotated[Array, Many(DRIFT)],
    penalty: Penalty,
    drift_limit: DriftLimit,
    limit_factor: Annotated[
        float, Number(Text("Factor f del límite, en 2023", "Factor f on the 2023 limit"), 0.2, 1)
    ],
    excluded: Annotated[
        bool,
        Flag(
            Text(
                "¿Hay piso blando o débil, o la planta crece hacia arriba?",
                "Is there a soft or weak storey, or does the plan widen upward?",
            )
        ),
    ] = False,
) -> dict[str, object]:
    drift = float(drifts.max())
    by_code = utilisation(drift, limit_factor * drift_limit)
    by_proposal = utilisation(penalised(drift, penalty), drift_limit)
    # The code's smallest factor is that of a soft storey.
    out_of_scope = excluded or limit_factor < 0.5
    if out_of_scope:
        warn(OUT_OF_SCOPE)
    return {
        "code_ratio": by_code,
        "code_verdict": verdict_of(by_code),
        "proposal_ratio": None if out_of_scope else by_proposal,
        "proposal_verdict": verdict_of(None if out_of_scope else by_proposal),
    }


@cell_function(
    "MX_IRR_VALIDATION",
    Text(
        "Compara por nivel una envolvente paso a paso con la modal, sin y con λp",
        "Compares by level a time-history envelope with the modal one, without and with λp",
    ),
    PROPOSAL,
    {
        "over_modal": Value(Text("Paso a paso / modal", "Time history / modal"), many=True),
        "over_penalised": Value(
            Text("Paso a paso / (λp·modal)", "History / (λp·modal)"), many=True
        ),
    },
)
def validation(
    modal: Annotated[Array, _per_mass(Text("Envolvente modal", "Modal envelope"))],
    history: Annotated[Array, _per_mass(Text("Envolvente paso a paso", "Time-history envelope"))],
    penalty: Penalty = 1.0,
) -> dict[str, Array]:
    same_length(modal=modal, history=history)
    return {"over_modal": history / modal, "over_penalised": history / (penalty * modal)}
