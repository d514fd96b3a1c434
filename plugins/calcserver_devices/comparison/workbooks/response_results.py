"""The histories as tables and chart data."""

from collections.abc import Callable, Iterator, Sequence
from statistics import fmean
from typing import Any

import numpy as np

from calcserver.base import Array, Column, Passage, Table, Text, joined, units
from calcserver.design.drift import AXES
from calcserver.sheets.motions import Motion
from calcserver.sheets.motions.thinning import peak_indices
from calcserver.sheets.rows import table_of
from calcserver.solver.nonlinear import History
from calcserver_devices.common.damage import PERFORMANCE, damage_state
from calcserver_devices.common.spectra import DampedSpectrum
from calcserver_devices.comparison.checks import Runs
from calcserver_devices.comparison.choices import DAMPED, ISOLATED
from calcserver_devices.comparison.demands import ratios, roof_series
from calcserver_devices.comparison.versions import Systems, Version
from calcserver_devices.comparison.workbooks import outputs
from calcserver_devices.comparison.workbooks.outputs import DUCTILITY, PEAKS, VERSION

_STATISTICS: Sequence[tuple[Text, Callable[[list[float]], float]]] = (
    (Text("mínimo", "least"), min),
    (Text("media", "mean"), fmean),
    (Text("máximo", "largest"), max),
)
_UNFINISHED = Text(
    "Una versión con algún análisis sin terminar no tiene medias; vea la hoja Historias.",
    "A version with an unfinished analysis has no means; see the Histories sheet.",
)
_RATIOS = Text(
    "Cada cociente es del mismo registro; se omiten los que no terminaron en ambas versiones.",
    "Each ratio is for the same record; those that did not finish in both versions are left out.",
)
_ROOF = Text("techo en {axis}", "roof along {axis}")
_PREDICTION = Text(
    "La estimación usa el espectro objetivo en una dirección. Las historias usan ambas componentes "
    "escaladas; en los aisladores se da su norma vectorial. Las verificaciones usan las historias.",
    "The estimate takes the target spectrum in one direction. The histories take both scaled "
    "components; for the isolators their vector norm is given. The checks use the histories.",
)


def mean_of(runs: Runs, key: str) -> Any:
    """None unless every analysis finished and has that quantity."""
    if not runs.completed or getattr(runs.demands[0], key) is None:
        return None
    return runs.values(key).mean(axis=0)


def ratios_to(bare: Runs, runs: Runs, key: str) -> list[float]:
    pairs = zip(runs.demands, bare.demands, strict=True)
    return [found[key] for own, reference in pairs if (found := ratios(own, reference))]


def name_of(version: Version) -> Text:
    name = outputs.version_name(version.system, version.bound)
    return joined([name, version.eccentricity]) if version.shift else name


def _name(runs: Runs) -> Text:
    return name_of(runs.version)


def _means(key: str, title: Text, columns: Sequence[Column], all_runs: Sequence[Runs]) -> Table:
    rows = ([_name(runs), *(mean_of(runs, c.key) for c in columns)] for runs in all_runs)
    return table_of(key, title, [VERSION, *columns], rows)


def compared(systems: Systems, all_runs: Sequence[Runs], spectrum: DampedSpectrum) -> list[Passage]:
    means = _means(
        "means",
        Text("Media de los registros", "Mean of the records"),
        [*PEAKS, DUCTILITY],
        all_runs,
    )
    if not all(runs.completed for runs in all_runs):
        means = means._replace(remark=_UNFINISHED)
    passages: list[Passage] = [means]
    if len(all_runs) > 1:
        passages.append(_ratio_table(all_runs))
    passages += [_energies(all_runs), _floors(all_runs)]
    if rows := [row for runs in all_runs for row in _predictions(systems, runs, spectrum)]:
        columns = [
            VERSION,
            Column("quantity", Text("Desplazamiento", "Displacement"), is_text=True, width=140),
            Column("estimate", Text("Estimación", "Estimate"), units.SIZE, 1),
            Column("equal", Text("Iguales despl.", "Equal displ."), units.SIZE, 1),
            Column("mean", Text("Media de historias", "Mean of histories"), units.SIZE, 1),
            Column("ratio", Text("Historias / estimación", "Histories / estimate"), decimals=2),
        ]
        title = Text("Estimación simplificada e historias", "Simplified estimate and histories")
        rows = [[*row, row[4] and row[4] / row[2]] for row in rows]
        passages.append(table_of("predictions", title, columns, rows)._replace(remark=_PREDICTION))
    return passages


def _ratio_table(all_runs: Sequence[Runs]) -> Table:
    bare, *others = all_runs
    rows = []
    for runs in others:
        found = [ratios_to(bare, runs, column.key) for column in PEAKS]
        for index, (label, statistic) in enumerate(_STATISTICS):
            figures = (statistic(values) if values else None for values in found)
            rows.append([None if index else _name(runs), label, *figures])
    statistic_column = Column("statistic", Text("Valor", "Value"), is_text=True)
    columns = [VERSION, statistic_column, *(Column(c.key, c.label, decimals=2) for c in PEAKS)]
    title = Text("Cociente con el marco sin dispositivos", "Ratio to the bare frame")
    return table_of("ratios", title, columns, rows)._replace(remark=_RATIOS)


def _energies(all_runs: Sequence[Runs]) -> Table:
    parts = {
        "input_energy": Text("Entrada", "Input"),
        "damping_energy": Text("Viscosa propia", "Inherent damping"),
        "hinge_energy": Text("Rótulas", "Hinges"),
        "device_energy": Text("Dispositivos y diagonales", "Devices and braces"),
    }
    columns = [Column(key, label, units.MOMENT, 1) for key, label in parts.items()]
    return _means(
        "energies", Text("Energía media al final", "Mean energy at the end"), columns, all_runs
    )


def _floors(all_runs: Sequence[Runs]) -> Table:
    def row(runs: Runs) -> list[Any]:
        if not runs.completed:
            return [_name(runs), None, None, None]
        peaks = (runs.values(key).max(axis=1).mean() for key in ("velocities", "accelerations"))
        return [_name(runs), damage_state(mean_of(runs, "drift"), PERFORMANCE), *peaks]

    columns = [
        VERSION,
        Column(
            "level",
            Text("Desempeño por distorsión", "Performance by drift"),
            is_text=True,
            width=165,
        ),
        Column("speed", Text("Velocidad de piso", "Floor velocity"), units.SPEED, 2),
        Column("shaking", Text("Aceleración de piso", "Floor acceleration"), units.ORDINATE, 2),
    ]
    title = Text("Daño y contenidos, en media", "Damage and contents, on average")
    return table_of("contents", title, columns, map(row, all_runs))


def _predictions(systems: Systems, runs: Runs, spectrum: DampedSpectrum) -> Iterator[list[Any]]:
    system, bound = runs.version.system, runs.version.bound
    if system == DAMPED and systems.dampers:
        roofs = mean_of(runs, "roof")
        for direction, axis in enumerate(AXES):
            frame = systems.dampers.simplified(direction, bound)
            estimates = frame.converged(spectrum)[0].D, frame.equal_displacement(spectrum)
            mean = None if roofs is None else roofs[direction]
            yield [_name(runs), _ROOF.format(axis=axis), *estimates, mean]
    if system == DAMPED and systems.viscous:
        roofs = mean_of(runs, "roof")
        for direction, axis in enumerate(AXES):
            roof = systems.viscous.estimate(direction, bound, spectrum).D
            mean = None if roofs is None else roofs[direction]
            yield [_name(runs), _ROOF.format(axis=axis), roof, None, mean]
    if system == ISOLATED and systems.isolation:
        estimate = systems.isolation.simplified(spectrum, bound).converged().D
        mean = mean_of(runs, "isolator_displacement")
        yield [_name(runs), Text("aisladores", "isolators"), estimate, None, mean]


def histories(all_runs: Sequence[Runs], motions: Sequence[Motion]) -> dict[str, Any]:
    rows = [
        {"version": _name(runs), "motion": motion.name, **demands._asdict()}
        for runs in all_runs
        for motion, demands in zip(motions, runs.demands, strict=True)
    ]
    return {column.key: [row[column.key] for row in rows] for column in outputs.RUNS.columns}


def profiles(all_runs: Sequence[Runs], heights: Array) -> dict[str, Any]:
    """Each storey's value runs over its height."""
    data: dict[str, Any] = {column.key: [] for column in outputs.PROFILE_DATA.columns}
    for runs in all_runs:
        for key in outputs.PROFILES if runs.completed else ():
            data[f"{key}_{runs.version.system}_{runs.version.bound}"] = mean_of(runs, key).repeat(2)
    return data | {"height": np.append(0.0, heights).repeat(2)[1:-1]}


def loop_of(version: Version, result: History) -> dict[str, Array]:
    """The two columns of the version's chart, thinned so as to keep the corners."""
    move, force = roof_series(version, result)[:, 0], result.storey_shear.series[:, 0, 0]
    if version.system == ISOLATED:
        move = result.displacement.series[:, 0, 0]
    elif version.system == DAMPED:
        worst = result.link_deformation.peak.argmax()
        move, force = result.link_deformation.series[:, worst], result.link_force.series[:, worst]
    kept = np.union1d(*(peak_indices(values, outputs.LOOP_POINTS // 2) for values in (move, force)))
    key = f"{version.system}_{version.bound}"
    return {f"move_{key}": move[kept], f"force_{key}": force[kept]}
