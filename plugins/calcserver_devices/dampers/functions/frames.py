"""DV_ functions that size yielding dampers for a frame."""

from typing import Annotated, Any

from calcserver.base import (
    MECHANICS,
    RESEARCH,
    Array,
    Source,
    Text,
    cell_function,
    note,
    same_length,
    units,
)
from calcserver.base.common_arguments import Damping, Heights, Weights, per_storey
from calcserver_devices.common.arguments import (
    EFFECTIVE_DAMPING,
    TEFF,
    Dampings,
    ModeShape,
    Rule,
    SpectrumTable,
    between,
    count_of,
    force,
    one,
    positive,
    several,
    spectrum_of,
)
from calcserver_devices.common.spectra import REFERENCE_DAMPING
from calcserver_devices.dampers.frame import LOOP_FULLNESS, DampedFrame, FirstMode

PROCEDURE = Source(
    Text(
        "Ramírez et al. 2000, según Hernández Mazariegos 2019, §4.2, corregido",
        "Ramirez et al. 2000, after Hernández Mazariegos 2019, §4.2, corrected",
    ),
    RESEARCH,
)
SECANT = {
    "D": one("Desplazamiento de techo", "Roof displacement", units.SIZE),
    "V": one("Corte basal", "Base shear", units.FORCE),
    "Teff": TEFF,
    "damping": EFFECTIVE_DAMPING,
    "mu_frame": one("Ductilidad del marco", "Ductility of the frame"),
    "mu_device": one("Ductilidad de los disipadores", "Ductility of the dampers"),
    "Dyf": one("Techo a la fluencia del marco", "Roof at the frame's yield", units.SIZE),
    "Dyd": one("Techo a la fluencia del disipador", "Roof at the dampers' yield", units.SIZE),
    "Dy": one("Fluencia de áreas iguales", "Equal-area yield point", units.SIZE),
    "drift": one("Mayor deriva de piso", "Largest storey drift", units.SIZE),
}

BarePeriod = Annotated[
    float, positive("Período del marco solo", "Period of the bare frame", 20, units.PERIOD)
]
FrameStrength = Annotated[float, force("Resistencia del marco, Vy", "Frame's strength, Vy")]
DamperStrength = Annotated[
    float, force("Resistencia de los disipadores, Vd", "Dampers' strength, Vd")
]
YieldDrift = Annotated[
    float,
    positive("Deriva de piso a la que fluye el disipador", "Drift at damper yield", 20, units.SIZE),
]
Fullness = Annotated[
    float, between("Calidad del lazo del marco, qH", "Frame's loop factor, qH", 0, 1)
]
_MOMENT = positive("Momento plástico", "Plastic moment", 1e5, units.MOMENT)

_STRONG_COLUMNS = Text(
    "supone un mecanismo de vigas, que exige ΣMc > 1.5·ΣMb en cada nudo",
    "a beam-sway mechanism is assumed, which needs ΣMc > 1.5·ΣMb at each joint",
)


@cell_function(
    "DV_FIRST_MODE",
    Text("Participación y peso efectivo del primer modo", "First mode's participation and weight"),
    Source("Γ = Σw·φ / Σw·φ²; W1 = Γ·Σw·φ", MECHANICS),
    {
        "Gamma": one(
            "Participación, con φ = 1 en el techo", "Participation, for φ = 1 at the roof"
        ),
        "W1": one("Peso efectivo", "Effective weight", units.FORCE),
        "height": one("Altura de la resultante", "Height of the resultant", units.LENGTH),
    },
)
def first_mode(weights: Weights, mode_shape: ModeShape, heights: Heights) -> dict[str, float]:
    same_length(weights=weights, heights=heights)
    mode = FirstMode(weights, mode_shape)
    height = float(mode.force_shares @ heights)
    return {"Gamma": mode.participation, "W1": mode.effective_weight, "height": height}


@cell_function(
    "DV_SWAY_STRENGTH",
    Text("Corte basal del mecanismo de vigas", "Base shear of the beam-sway mechanism"),
    Source("Vy = [(nb + 1)·Mpc + 2·nb·ΣMpb/(1 − 2a)] / Σλ·h", MECHANICS),
    one("Resistencia lateral, Vy", "Lateral strength, Vy", units.FORCE),
)
def sway_strength(
    weights: Weights,
    mode_shape: ModeShape,
    heights: Heights,
    beam_moments: Annotated[Array, per_storey(_MOMENT)],
    column_moment: Annotated[float, _MOMENT],
    bays: Annotated[int, count_of("Vanos de un marco", "Bays of a frame", 100)],
    frames: Annotated[int, count_of("Marcos iguales", "Like frames", 100)],
    hinge_offset: Annotated[
        float, between("Del eje a la rótula / luz", "Hinge offset / span", 0, 0.3, units.FRACTION)
    ],
) -> float:
    same_length(heights=heights, beam_moments=beam_moments)
    note(_STRONG_COLUMNS)
    beams = 2 * bays * float(beam_moments.sum()) / (1 - 2 * hinge_offset)
    lever = first_mode(weights, mode_shape, heights)["height"]
    return frames * ((bays + 1) * column_moment + beams) / lever


def _described(frame: DampedFrame, roof: float) -> dict[str, Any]:
    return frame.secant(roof)._asdict() | {
        "Dyf": frame.frame_yield,
        "Dyd": frame.damper_yield,
        "Dy": frame.equal_area_yield,
        "drift": roof * frame.mode.drifts.max(),
    }


@cell_function(
    "DV_DAMPED_STATE",
    Text(
        "Período y amortiguamiento de un marco con disipadores a un desplazamiento dado",
        "Period and damping of a frame with dampers at a given displacement",
    ),
    PROCEDURE,
    SECANT,
)
def damped_state(
    weights: Weights,
    mode_shape: ModeShape,
    period: BarePeriod,
    frame_strength: FrameStrength,
    damper_strength: DamperStrength,
    yield_drift: YieldDrift,
    displacement: Annotated[
        float, positive("Desplazamiento de techo", "Roof displacement", 1000, units.SIZE)
    ],
    damping: Damping = REFERENCE_DAMPING,
    loop_factor: Fullness = LOOP_FULLNESS,
) -> dict[str, Any]:
    strengths = frame_strength, damper_strength
    mode = FirstMode(weights, mode_shape)
    frame = DampedFrame(mode, period, *strengths, yield_drift, damping, loop_factor)
    return _described(frame, displacement)


@cell_function(
    "DV_DAMPED_FRAME",
    Text(
        "Demanda de un marco con disipadores metálicos", "Demand on a frame with yielding dampers"
    ),
    PROCEDURE,
    SECANT
    | {
        "Sa": one("Ordenada con ese amortiguamiento", "Ordinate at that damping", units.ORDINATE),
        "D_equal": one("Techo por iguales desplazamientos", "Equal-displacement roof", units.SIZE),
    },
)
def damped_frame(
    weights: Weights,
    mode_shape: ModeShape,
    period: BarePeriod,
    frame_strength: FrameStrength,
    damper_strength: DamperStrength,
    yield_drift: YieldDrift,
    spectrum: SpectrumTable,
    rule: Rule | None = None,
    dampings: Dampings | None = None,
    damping: Damping = REFERENCE_DAMPING,
    loop_factor: Fullness = LOOP_FULLNESS,
) -> dict[str, Any]:
    strengths = frame_strength, damper_strength
    mode, demand = FirstMode(weights, mode_shape), spectrum_of(spectrum, rule, dampings)
    frame = DampedFrame(mode, period, *strengths, yield_drift, damping, loop_factor)
    state, ordinate = frame.converged(demand)
    estimates = {"Sa": ordinate, "D_equal": frame.equal_displacement(demand)}
    return _described(frame, state.D) | estimates


@cell_function(
    "DV_PLATES_PER_STOREY",
    Text(
        "Placas de cada piso, según el corte del primer modo", "Plates by first-mode storey shear"
    ),
    PROCEDURE,
    several("Placas en cada piso, desde abajo", "Plates in each storey, bottom up"),
)
def plates_per_storey(
    weights: Weights,
    mode_shape: ModeShape,
    damper_strength: DamperStrength,
    plate_force: Annotated[
        float, force("Fuerza plástica de una placa", "One plate's plastic force")
    ],
) -> list[int]:
    return FirstMode(weights, mode_shape).plate_counts(damper_strength, plate_force)
