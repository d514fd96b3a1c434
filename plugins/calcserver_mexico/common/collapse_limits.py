"""The systems by which Appendix A of 2004 and CFE 2015 limit the collapse drift."""

from collections.abc import Mapping
from typing import Annotated

from calcserver.base import Choice, InputError, Label, Text, Value, units, utilisation, verdict_of
from calcserver_mexico.common.limits import DAMAGE_LIMITS

DUCTILE_FRAMES = Label("ductile_frames", "marcos dúctiles", "ductile frames")
LIMITED_FRAMES = Label(
    "limited_frames", "marcos de ductilidad limitada", "limited-ductility frames"
)
CONCENTRIC_BRACES = Label("concentric_braces", "contravientos concéntricos", "concentric braces")
WALLS_DUCTILE = Label("walls_ductile", "muros con marcos dúctiles", "walls with ductile frames")
WALLS_LIMITED = Label("walls_limited", "muros con marcos no dúctiles", "walls with ordinary frames")
CONFINED_SOLID_STEEL = Label(
    "confined_solid_steel", "confinada maciza con refuerzo", "confined solid with steel"
)
CONFINED_SOLID = Label("confined_solid", "confinada maciza", "confined solid")
CONFINED_HOLLOW_STEEL = Label(
    "confined_hollow_steel", "confinada hueca con refuerzo", "confined hollow with steel"
)
REINFORCED_HOLLOW = Label(
    "reinforced_hollow", "hueca con refuerzo interior", "internally reinforced hollow"
)

LIMITS_2004: Mapping[Label, float] = {
    DUCTILE_FRAMES: 0.030,
    LIMITED_FRAMES: 0.015,
    Label("flat_slabs", "losas planas", "flat slabs"): 0.015,
    Label("eccentric_braces", "contravientos excéntricos", "eccentric braces"): 0.020,
    CONCENTRIC_BRACES: 0.015,
    WALLS_DUCTILE: 0.015,
    WALLS_LIMITED: 0.010,
    Label("infilled_frames", "marcos con muros diafragma", "infilled frames"): 0.006,
    CONFINED_SOLID_STEEL: 0.005,
    CONFINED_SOLID: 0.004,
    CONFINED_HOLLOW_STEEL: 0.004,
    REINFORCED_HOLLOW: 0.002,
    Label("plain_masonry", "mampostería simple", "plain masonry"): 0.0015,
}
_RANGE_OF_Q = {
    DUCTILE_FRAMES: (3, 4),
    LIMITED_FRAMES: (1, 2),
    WALLS_DUCTILE: (3, 4),
    WALLS_LIMITED: (1, 2),
}

SYSTEM = Choice(
    Text(
        "Sistema estructural; la tabla no tiene fila para muros solos",
        "Structural system; the table has no row for walls alone",
    ),
    LIMITS_2004,
)
System = Annotated[Label, SYSTEM]

LIMIT = Value(Text("Distorsión límite de colapso", "Collapse drift limit"), units.FRACTION)
_PARTS = {
    "drift": Text("distorsión amplificada", "amplified drift"),
    "limit": Text("límite", "limit"),
    "ratio": Text("distorsión / límite", "drift / limit"),
}
TWO_CHECKS = {
    f"{state}_{part}": Value(name + ": " + label)
    for state, name in (
        ("service", Text("Servicio", "Service")),
        ("collapse", Text("Colapso", "Collapse")),
    )
    for part, label in _PARTS.items()
} | {"verdict": Value(Text("Resultado de lo revisado", "Verdict on what was checked"))}


def listed_limit(limits: Mapping[Label, float], system: Label, q: float) -> float:
    least, most = _RANGE_OF_Q.get(system, (1, 4))
    if not least <= q <= most:
        mismatch = Text(
            "Q = {q:g} no corresponde a «{system}», que va con Q de {least} a {most}",
            'Q = {q:g} does not fit "{system}", which goes with Q from {least} to {most}',
        )
        raise InputError(mismatch.format(q=q, system=system, least=least, most=most))
    return limits[system]


def two_checks(
    service: float | None,
    detached: bool,
    collapse: float,
    limit: float,
    service_limit: float | None = None,
) -> dict[str, object]:
    """From the amplified drifts; without the service one, the verdict is on collapse alone."""
    states = {"collapse": (collapse, limit)}
    if service is not None:
        states["service"] = service, service_limit or DAMAGE_LIMITS[detached]
    result: dict[str, object] = dict.fromkeys(TWO_CHECKS)
    for state, pair in states.items():
        values = (*pair, utilisation(*pair))
        result |= {f"{state}_{part}": value for part, value in zip(_PARTS, values, strict=True)}
    return result | {"verdict": verdict_of(max(utilisation(*pair) for pair in states.values()))}
