"""One history as a worker runs it, and its demands in the form in which they are stored."""

from typing import Any

from calcserver.base import Text
from calcserver.design.study.jobs import Analysis
from calcserver.solver.nonlinear import COLLAPSED, COMPLETED, NOT_CONVERGED, Ground, warm_up
from calcserver_devices.comparison.demands import Demands, run
from calcserver_devices.comparison.versions import Version

_STATUSES = {str(status): status for status in (COMPLETED, COLLAPSED, NOT_CONVERGED)}


def stored_demands(version: Version, ground: Ground) -> dict[str, Any]:
    demands = run(version, ground)
    return demands._asdict() | {"message": (demands.message.es, demands.message.en)}


def restored_demands(stored: dict[str, Any]) -> Demands:
    fields = dict(stored)
    fields.update((key, tuple(one)) for key, one in stored.items() if isinstance(one, list))
    fields |= {"status": _STATUSES[stored["status"]], "message": Text(*stored["message"])}
    return Demands(**fields)


HISTORY = Analysis(stored_demands, ("calcserver.solver", "calcserver_devices"), warm_up)
