"""Checks on another program's tables that are the same under every Chilean code."""

from collections.abc import Callable

from calcserver.base import Source, Text, warn
from calcserver.design.calculation import Calculation
from calcserver.design.drift import AXES
from calcserver.design.observed import Observed
from calcserver.design.reviewing import NO_SHEAR, Outcome, base_shear, shear_check
from calcserver_chile.common import steps
from calcserver_chile.common.shear import Scaling

_ALREADY_SCALED = Text(
    "sismo en {axis}: el corte coincide con un límite; si el caso ya fue escalado, R1 no es el "
    "real, y sus desplazamientos no sirven si se redujo a Qmáx",
    "earthquake in {axis}: the shear matches a limit; if the case was already scaled, R1 is not "
    "the true one, and its displacements are of no use if it was reduced to Qmax",
)
_MATCHES_LIMIT = 0.005
_MODES = ("periods", "mass_ratios")


def lacks(observed: Observed) -> Text:
    return observed.lacking("weight", "base_shears") or observed.lacking(*_MODES) or NO_SHEAR


def static(
    observed: Observed, direction: int, source: Source, static_shear: Callable[[], float]
) -> Outcome:
    """`static_shear` needs the period and the weight."""
    required = None if observed.lacking("weight", *_MODES) else static_shear()
    shear = base_shear(observed, direction)
    factor = None if required is None or shear is None else max(1.0, required / shear)
    checks = [shear_check(direction, source, required, shear, lacks(observed))]
    return Outcome(checks, factor, factor, factor, 1.0)


def modal(
    calculation: Calculation,
    observed: Observed,
    direction: int,
    source: Source,
    scale: Callable[[], Scaling],
    divisor: float | None = 1.0,
) -> Outcome:
    """`divisor` takes the observed results to the design spectrum; `scale` needs their shear."""
    shear, minimum = base_shear(observed, direction), calculation.get("q_min")
    if shear is None or minimum is None or divisor is None:
        checks = [shear_check(direction, source, minimum, None, lacks(observed))]
        return Outcome(checks, least=1 / divisor if divisor else None)
    if observed.elastic:
        # The factors found here bring the shear up to the minimum: nothing is left to check.
        steps.state_reduced_shear(calculation, direction, shear)
        checks = []
    else:
        steps.state_modal_shear(calculation, direction, shear)
        checks = [shear_check(direction, source, minimum, shear, lacks(observed))]
        limits = filter(None, (minimum, calculation.get("q_max")))
        if any(abs(shear / limit - 1) < _MATCHES_LIMIT for limit in limits):
            warn(_ALREADY_SCALED.format(axis=AXES[direction]))
    forces, displacements = (factor / divisor for factor in scale())
    return Outcome(checks, forces, displacements, displacements, 1 / divisor)
