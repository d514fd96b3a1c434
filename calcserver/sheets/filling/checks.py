"""The table of every check, whose ratios and verdicts follow their cells."""

import math
from collections.abc import Sequence
from typing import Any

from calcserver.base import FAIL, PASS, Check, Live, Text, joined, say
from calcserver.base.checks import PASSING_RATIO
from calcserver.sheets.plan import CHECKS

INFORMATIVE = Text("informativa: no decide el resultado", "informative: decides no verdict")

# As `utilisation`. Text compares above any number, so "∞" fails.
_RATIO = 'IF({check_limit}>0,{check_demand}/{check_limit},IF({check_demand}<={check_limit},0,"∞"))'


def in_sheet_units(check: Check, value: float | None) -> float | None:
    return None if value is None else float(value) / check.dimension.size()


def check_columns(checks: Sequence[Check]) -> dict[str, list[Any]]:
    rows = [_row(check) for check in checks]
    return {column.key: [row[i] for row in rows] for i, column in enumerate(CHECKS.columns)}


def _row(check: Check) -> list[Any]:
    demand, limit = in_sheet_units(check, check.demand), in_sheet_units(check, check.limit)
    ratio: Any = None if check.reason else check.ratio
    verdict: Any = check.verdict
    if ratio is not None and math.isfinite((demand or 0) + (limit or 0)):
        ratio = Live(_RATIO, ratio if math.isfinite(ratio) else "∞")
        test = f'IF({{check_ratio}}<={PASSING_RATIO!r},"{say(PASS)}","{say(FAIL)}")'
        verdict = Live(test, verdict)
    remarks = [check.expression, check.reason, INFORMATIVE if check.informative else ""]
    return [
        check.title,
        check.place,
        check.source.cited(),
        Live(check.demand_formula, demand),
        Live(check.limit_formula, limit),
        check.dimension.symbol(),
        ratio,
        verdict,
        joined(filter(None, remarks), "; "),
    ]
