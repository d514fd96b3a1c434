"""The incremental curves of one building at one site."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import takewhile
from statistics import median

from calcserver.base import Text, note
from calcserver.sheets.layout import Results
from calcserver_devices.study.cases import Variant
from calcserver_devices.study.statistics import drift_of, median_drift
from calcserver_devices.study.stripes import Stripe
from calcserver_devices.study.workbooks.outputs import DRAWN_MOTIONS, MEDIAN_CURVES, RECORD_CURVES

_Points = list[tuple[float | None, float]]
_Columns = dict[str, list[float | None]]

_SOME_DRAWN = Text(
    "Se dibujan los primeros {count} registros; las medianas usan todos.",
    "The first {count} records are drawn; the medians use them all.",
)


class Curves:
    """Drift against intensity, by variant and record."""

    def __init__(self) -> None:
        self._medians: dict[tuple[Variant, int], _Points] = defaultdict(list)
        self._records: dict[tuple[Variant, int], _Points] = defaultdict(list)

    def add(self, stripe: Stripe, intensities: Sequence[float]) -> None:
        """Stripes come by rising factor; `intensities` are their records'."""
        if len(intensities) > DRAWN_MOTIONS:
            note(_SOME_DRAWN.format(count=DRAWN_MOTIONS))
        for variant, runs in stripe.runs.items():
            self._medians[variant, 0].append((median_drift(runs), median(intensities)))
            for index, run in enumerate(runs[:DRAWN_MOTIONS]):
                self._records[variant, index].append((drift_of(run), intensities[index]))

    def results(self) -> dict[str, _Columns]:
        return {
            MEDIAN_CURVES.key: _drawn(MEDIAN_CURVES, self._medians),
            RECORD_CURVES.key: _drawn(RECORD_CURVES, self._records),
        }


def _drawn(table: Results, curves: Mapping[tuple[Variant, int], _Points]) -> _Columns:
    """A frame that survives a record after collapsing under a weaker one is not believed."""
    columns: _Columns = {column.key: [] for column in table.columns}
    for (variant, _), points in curves.items():
        stood = takewhile(lambda point: point[0] not in (None, math.inf), points)
        for drift, intensity in [(0.0, 0.0), *stood, (None, None)]:
            columns[f"drift_{variant.system}"].append(drift)
            columns[f"intensity_{variant.system}"].append(intensity)
    rows = max(map(len, columns.values()))
    return {key: values + [None] * (rows - len(values)) for key, values in columns.items()}
