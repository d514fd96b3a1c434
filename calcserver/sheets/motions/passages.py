"""A suite as the engineer reads it, for a Flow of any workbook."""

from collections.abc import Sequence

from calcserver.base import Column, Passage, Step, Steps, Table, Text, units
from calcserver.sheets.motions.suite import Motion, Suite

_COLUMNS = (
    Column("motion", Text("Movimiento", "Motion"), is_text=True),
    Column("origin", Text("Origen", "Source"), is_text=True, width=170),
    Column("step", Text("dt", "dt"), units.PERIOD, 4),
    Column("length", Text("Duración", "Duration"), units.PERIOD, 1),
    Column("scale", Text("Factor", "Factor"), decimals=3),
    Column("misfit", Text("Desajuste", "Misfit"), decimals=4),
    Column("pga_x", Text("PGA X", "PGA X"), units.ORDINATE, 3),
    Column("pga_y", Text("PGA Y", "PGA Y"), units.ORDINATE, 3),
)
_REMARK = Text(
    "Un solo factor multiplica ambas componentes; el PGA ya lo incluye. Desajuste: media de "
    "(ln exigido − ln espectro)² en el intervalo, con el factor propio de cada movimiento.",
    "One factor multiplies both components; the PGA includes it. Misfit: the mean of "
    "(ln required − ln spectrum)² over the range, with each motion's own factor.",
)


def suite_passages(suite: Suite) -> list[Passage]:
    used = _table("suite_motions", Text("Movimientos usados", "Motions used"), suite.motions)
    passages: list[Passage] = [_rule(suite), used._replace(remark=_REMARK)]
    if suite.left_out:
        title = Text("Movimientos descartados", "Motions left out")
        passages.append(_table("suite_left_out", title, suite.left_out))
    return passages


def _rule(suite: Suite) -> Steps:
    shortest, longest = suite.band
    return Steps(
        Text("Escalamiento de los registros", "Scaling of the records"),
        [
            Step("suite_method", Text("Método", "Method"), suite.method),
            Step("suite_measure", Text("Medida de un par", "Measure of a pair"), suite.measure),
            Step(
                "suite_from", Text("Período más corto", "Shortest period"), shortest, units.PERIOD
            ),
            Step("suite_to", Text("Período más largo", "Longest period"), longest, units.PERIOD),
            Step(
                "suite_ratio",
                Text("Menor cociente media / exigido", "Least ratio of mean to required"),
                suite.margin.ratio,
            ),
            Step(
                "suite_period",
                Text("Período que gobierna", "Governing period"),
                suite.margin.period,
                units.PERIOD,
            ),
        ],
    )


def _table(key: str, title: Text, motions: Sequence[Motion]) -> Table:
    return Table(
        key,
        title,
        _COLUMNS,
        {
            "motion": [motion.name for motion in motions],
            "origin": [motion.origin for motion in motions],
            "step": [motion.components[0].dt for motion in motions],
            "length": [motion.components[0].duration for motion in motions],
            "scale": [motion.factor for motion in motions],
            "misfit": [motion.misfit for motion in motions],
            "pga_x": [motion.components[0].pga for motion in motions],
            "pga_y": [m.components[1].pga if len(m.components) > 1 else None for m in motions],
        },
    )
