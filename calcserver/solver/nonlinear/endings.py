"""Saying how an analysis ended."""

from calcserver.base.messages import Text
from calcserver.solver.nonlinear import results
from calcserver.solver.nonlinear.engine import Engine
from calcserver.solver.nonlinear.gauges import Gauges
from calcserver.solver.nonlinear.kernels import layout
from calcserver.solver.nonlinear.results import Outcome

_ENDINGS = {
    layout.COMPLETED: (
        results.COMPLETED,
        Text("Análisis completo, hasta {when}.", "Analysis completed, up to {when}."),
    ),
    layout.DRIFT_EXCEEDED: (
        results.COLLAPSED,
        Text(
            "Colapso con {when}: la deriva del {place} supera {limit:g} veces su altura.",
            "Collapse at {when}: the drift of {place} is past {limit:g} of its height.",
        ),
    ),
    layout.STRENGTH_LOST: (
        results.COLLAPSED,
        Text(
            "Colapso con {when}: se agotó la resistencia lateral; la mayor deriva es la del "
            "{place}.",
            "Collapse at {when}: the lateral strength is spent; the largest drift is in {place}.",
        ),
    ),
    layout.NOT_CONVERGED: (
        results.NOT_CONVERGED,
        Text(
            "Sin convergencia con {when}, aun con el paso dividido entre 1024; vea el {place}. "
            "Los resultados llegan solo hasta ahí.",
            "No convergence at {when}, even with the step divided by 1024; see {place}. "
            "The results go only that far.",
        ),
    ),
}


def outcome_of(ending: int, engine: Engine, gauges: Gauges, at: float, when: Text) -> Outcome:
    """`when` describes `at`, through a slot of that name."""
    place = None
    if ending == layout.NOT_CONVERGED:
        place = engine.failed_place()
    elif ending != layout.COMPLETED:
        place = gauges.most_drifted_storey()
    status, text = _ENDINGS[ending]
    message = text.format(when=when.format(at=at), place=place, limit=gauges.collapse_drift)
    counts = int(engine.run["subdivided"]), int(engine.run["iterations"])
    return Outcome(status, at, place, message, *counts)
