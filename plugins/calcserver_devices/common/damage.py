"""Damage states and performance levels by drift ratio."""

from calcserver.base import InputError, Label, Text, warn

PERFORMANCE = Label("performance", "desempeño", "performance")
DUTTA_MANDER = Label("Dutta-Mander", "Dutta y Mander", "Dutta and Mander")
AKBARI = Label("Akbari", "Akbari", "Akbari")

_NONE = Label("none", "sin daño", "no damage")
_YIELD = Label("yield", "fluencia", "yield")
_COLLAPSE = Label("collapse", "colapso", "collapse")

# Each state with the drift ratio at which it begins.
SCALES = {
    PERFORMANCE: {
        Label("immediate_occupancy", "ocupación inmediata", "immediate occupancy"): 0.0,
        Label("life_safety", "seguridad de vida", "life safety"): 0.010,
        Label("collapse_prevention", "prevención del colapso", "collapse prevention"): 0.025,
        _COLLAPSE: 0.050,
    },
    DUTTA_MANDER: {
        _YIELD: 0.0,
        Label("spalling", "grietas y desconches", "cracking and spalling"): 0.010,
        Label("cover_loss", "pérdida del recubrimiento", "loss of cover"): 0.025,
        Label("incipient_collapse", "colapso incipiente", "incipient collapse"): 0.050,
        _COLLAPSE: 0.075,
    },
    AKBARI: {
        _NONE: 0.0,
        Label("almost_none", "casi nulo", "almost none"): 0.005,
        Label("slight", "leve", "slight"): 0.007,
        Label("moderate", "moderado", "moderate"): 0.015,
        Label("extensive", "extenso", "extensive"): 0.025,
        Label("complete", "completo", "complete"): 0.050,
    },
}

_FROM_BRIDGES = Text(
    "los estados de daño provienen de pilas de puentes y son indulgentes para edificios",
    "the damage states come from bridge piers, and are lenient for buildings",
)
_NEEDS_YIELD = Text(
    "yield_drift: bajo 0.010 esta escala necesita la distorsión de fluencia",
    "yield_drift: below 0.010 this scale needs the drift at yield",
)


def damage_state(drift: float, scale: Label, yield_drift: float | None = None) -> Label:
    warn(_FROM_BRIDGES)
    state = [state for state, start in SCALES[scale].items() if drift >= start][-1]
    if state != _YIELD:
        return state
    if yield_drift is None:
        raise InputError(_NEEDS_YIELD)
    return _YIELD if drift >= yield_drift else _NONE
