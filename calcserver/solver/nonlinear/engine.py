"""Driving the compiled kernel: its arrays, the gravity stage, progress and how a run ended."""

from collections.abc import Callable

import numpy as np
from scipy.sparse import csr_array

from calcserver.base.arrays import Array
from calcserver.base.errors import ModelError
from calcserver.base.messages import Progress, Text
from calcserver.solver.nonlinear.assembly import ABSENT, Assembly, Kind, lengths_of
from calcserver.solver.nonlinear.frame_assembly import assemble_frame
from calcserver.solver.nonlinear.kernels import layout
from calcserver.solver.nonlinear.recorder import Recorder
from calcserver.solver.nonlinear.shear_assembly import assemble_shear
from calcserver.solver.nonlinear.structures import ShearBuilding, Structure

Reporter = Callable[[Progress], None]

_SINGULAR = 1e-13  # a pivot over the diagonal entry that it came from
_GRAVITY_SHARE = 1e-3
_REPORTS = 50

_MECHANISM = Text(
    "Modelo inestable: no tiene rigidez, o la carga supera la de pandeo; vea el {place}.",
    "Unstable model: it has no stiffness, or its load is past buckling; see {place}.",
)
_BUCKLING = Text(
    "Modelo inestable por P-Delta bajo la carga gravitacional; vea el {place}.",
    "Unstable model under the P-Delta of its gravity load; see {place}.",
)
_GRAVITY_FAILS = Text(
    "La estructura no resiste la carga gravitacional: pierde el equilibrio con el {share:.0f} % "
    "de ella; vea el {place}.",
    "The structure cannot carry its gravity load: it loses equilibrium under {share:.0f} % of it; "
    "see {place}.",
)


def assemble(structure: Structure) -> Assembly:
    if isinstance(structure, ShearBuilding):
        return assemble_shear(structure)
    return assemble_frame(structure)


def instability(assembly: Assembly, unknown: int) -> ModelError:
    """The error for an unknown without stiffness, unless the linear solver raises a better one."""
    if assembly.refuse:
        assembly.refuse()
    return ModelError(_MECHANISM.format(place=assembly.place(unknown)))


def _sparse(matrix: csr_array) -> layout.Sparse:
    return layout.Sparse(
        matrix.indptr.astype(np.uint32), matrix.indices.astype(np.uint32), matrix.data
    )


def _system(assembly: Assembly, a0: float, a1: float, pattern: Array | None) -> layout.System:
    rows = assembly.rows
    stiffness = np.array([rows.stiffness, rows.coupling])
    damping = a1 * rows.rayleigh * stiffness
    damping[0] += a0 * rows.relative_mass
    along_x, along_y = np.ascontiguousarray(assembly.sway.T, float)
    return layout.System(
        rows=_sparse(rows.operator),
        transposed=_sparse(rows.operator.tocsc()),
        stiffness=stiffness,
        damping=damping,
        preload=rows.preload,
        mass=assembly.mass,
        along_x=along_x,
        along_y=along_y,
        gravity=assembly.gravity,
        pattern=np.zeros(len(assembly.mass)) if pattern is None else pattern,
    )


def _elements(assembly: Assembly) -> layout.Elements:
    starts, springs = assembly.starts, assembly.springs
    return layout.Elements(
        hinge_rows=starts[Kind.SPRING],
        damper_row=starts[Kind.DAMPER],
        isolator_row=starts[Kind.ISOLATOR],
        fibre_row=starts[Kind.FIBRE],
        chord_row=starts[Kind.CHORD],
        springs=springs,
        lower=np.full(len(springs), np.inf),
        upper=np.full(len(springs), -np.inf),
        curves=assembly.curves,
        dampers=assembly.dampers,
        isolators=assembly.isolators,
        fibre_ends=assembly.fibre_ends,
        fibres=assembly.fibres,
        fibre_scratch=np.zeros(layout.FIBRE_SCRATCH),
        chord_axial_row=assembly.chord_axial_row.astype(np.uint32),
        chord_per_length=assembly.chord_per_length,
    )


def _skyline(assembly: Assembly, bands: int) -> layout.Skyline:
    operator, size = assembly.rows.operator, len(assembly.mass)
    lengths = lengths_of(operator)
    lowest = np.full(len(lengths), size)
    lowest[lengths > 0] = operator.indices[operator.indptr[:-1][lengths > 0]]
    coupled = np.flatnonzero(assembly.rows.coupling)
    lowest[coupled] = lowest[coupled + 1] = np.minimum(lowest[coupled], lowest[coupled + 1])
    for kind, together in (
        (Kind.HINGE, 2),
        (Kind.ISOLATOR, layout.ISOLATOR_ROWS),
        (Kind.FIBRE, layout.FIBRE_ROWS),
    ):
        blocks = lowest[assembly.starts[kind] : assembly.starts[kind + 1]].reshape(-1, together)
        blocks[:] = blocks.min(axis=1, keepdims=True)
    first = np.maximum(np.arange(size) - 1, 0)
    np.minimum.at(first, operator.indices, lowest.repeat(lengths))
    if (first < np.arange(size) - 1).any():
        panel = (np.arange(size) + -size % layout.PANEL) // layout.PANEL
        first = np.minimum.reduceat(first, np.flatnonzero(np.diff(panel, prepend=-1)))[panel]
    diagonal = (np.arange(size) - first + 1).cumsum() - 1
    return layout.Skyline(
        first=first.astype(np.uint32),
        diagonal=diagonal.astype(np.uint32),
        matrix=np.zeros(diagonal[-1] + 1),
        factor=np.zeros(diagonal[-1] + 1),
        inverse_pivot=np.zeros(size),
        assembled=np.zeros((bands, len(lengths))),
        factorised_tangent=np.zeros((bands, len(lengths))),
        pattern_response=np.zeros(size),
    )


def _trial(size: int, rows: int, bands: int) -> layout.Trial:
    by_unknown = ("displacement", "load", "carried", "unbalance", "correction")
    by_row = ("deformation", "plastic", "force", "rate", "damping_force", "row_scratch")
    shapes = dict.fromkeys(by_unknown, (size,)) | dict.fromkeys(by_row, (rows,))
    vectors = {name: np.zeros(shape) for name, shape in shapes.items()}
    return layout.Trial(tangent=np.zeros((bands, rows)), **vectors)


def _chain(assembly: Assembly) -> layout.Chain | None:
    """None unless the kernel for shear buildings can run it."""
    springs, rows, floors = assembly.springs, assembly.rows, len(assembly.mass)
    if assembly.members or assembly.isolated:
        return None
    if len(assembly.dampers) or springs["peak_oriented"].any():
        return None
    slope, reach = rows.stiffness.copy(), np.full(len(rows.kind), np.inf)
    slope[: len(springs)] = hardening = springs["slope"][:, layout.POSITIVE]
    reach[: len(springs)] = springs["strength"][:, layout.POSITIVE] * (1 - hardening / springs["k"])
    return layout.Chain(
        storey=rows.operator.indices[rows.operator.indptr[1:-1] - 1].astype(np.uint32),
        slope=slope,
        reach=reach,
        branch=np.zeros(len(slope)),
        shear=np.zeros(floors + 1),
        moved=np.zeros(floors + 1),
    )


class Engine:
    """One analysis, standing under its gravity load. It uses up the records of `assembly`."""

    def __init__(
        self,
        assembly: Assembly,
        recorder: Recorder,
        steps: int,
        damping: tuple[float, float] = (0.0, 0.0),
        pattern: Array | None = None,
    ) -> None:
        size, rows = len(assembly.mass), len(assembly.rows.kind)
        bands = layout.FIBRE_ROWS if len(assembly.fibre_ends) else 2
        self._assembly, self._recorder = assembly, recorder
        self._system = _system(assembly, *damping, pattern)
        self._parts = _elements(assembly)
        self._now = _trial(size, rows, bands)
        self.skyline = _skyline(assembly, bands)
        self._tape, self.state = recorder.start(steps)
        self._runs = np.zeros(1, layout.RUN)
        self.run: layout.Record = self._runs[0]
        self.run["control"], self.run["stop_below"] = ABSENT, -np.inf
        self.run["mass_damping"] = 0.0 if assembly.isolated else damping[0]
        self.run["sheds"] = np.isfinite(assembly.springs["loss_at"]).any()
        self._chain: layout.Chain | None = None
        self._stand()

    def _march(self, path: Array, stop: int) -> int:
        from calcserver.solver.nonlinear.kernels.chain import march_chain
        from calcserver.solver.nonlinear.kernels.stepping import march

        arrays = self._now, self.state, self.skyline, self._runs, self._tape, path, stop
        if self._chain is not None:
            if (ending := march_chain(self._system, self._chain, *arrays)) != layout.NOT_CONVERGED:
                return ending
            self._leave_chain()
        return march(self._system, self._parts, *arrays)

    def _leave_chain(self) -> None:
        """Let the general kernel go on from the last converged step."""
        now, last, springs = self._now, self.state, self._parts.springs
        for name in ("displacement", "deformation", "plastic", "force"):
            getattr(now, name)[:] = getattr(last, name)
        now.carried[:] = (last.force - last.damping_force) @ self._assembly.rows.operator
        springs["x"] = last.deformation[: len(springs)]
        springs["force"] = last.force[: len(springs)]
        self._chain, self.run["factorised"] = None, 0

    def factorise_elastic(self) -> int | None:
        """With the current P-Delta. Returns the first unknown left without stiffness, if any."""
        tangent, chords = self._now.tangent, self._assembly.rows_of_kind(Kind.CHORD)
        geometric = tangent[0, chords]
        tangent[:2], tangent[2:], tangent[0, chords] = self._system.stiffness, 0.0, geometric
        self._march(np.zeros((1, layout.PATH_COLUMNS)), 0)
        skyline = self.skyline
        with np.errstate(all="ignore"):
            kept = 1 / (skyline.inverse_pivot * np.abs(skyline.matrix[skyline.diagonal]))
        return None if (kept > _SINGULAR).all() else int((kept > _SINGULAR).argmin())

    def _stand(self) -> None:
        assembly, run = self._assembly, self.run
        if (loose := self.factorise_elastic()) is not None:
            raise instability(assembly, loose)
        run["force_scale"] = max(
            np.abs(assembly.gravity).max(), np.abs(assembly.rows.preload).max()
        )
        if not run["force_scale"]:
            return
        path = np.zeros((2, layout.PATH_COLUMNS))
        path[1, layout.GRAVITY_FACTOR] = 1.0
        if (ending := self._march(path, 1)) != layout.COMPLETED:
            place = self.failed_place() if ending == layout.NOT_CONVERGED else self._largest_sway()
            raise ModelError(_GRAVITY_FAILS.format(share=100 * run["at"], place=place))
        if (loose := self.factorise_elastic()) is not None:
            raise ModelError(_BUCKLING.format(place=assembly.place(loose)))
        assembly.springs["first_yield"] *= 0.0
        self.state.plastic_work[:] = self.state.totals[layout.GRAVITY_WORK] = 0.0
        run["steps"] = run["at"] = run["subdivided"] = 0

    def expect_force(self, force: float) -> None:
        """Measure the unbalance against `force`, unless the rounding of gravity would swamp it."""
        self.run["force_scale"] = max(force, _GRAVITY_SHARE * self.run["force_scale"])

    def _largest_sway(self) -> Text:
        sway = np.abs(self.state.displacement) * self._assembly.sway.any(axis=1)
        return self._assembly.place(int(sway.argmax()))

    def failed_place(self) -> Text:
        """The member whose law failed, or else where the unbalance was largest."""
        members, row = self._assembly.members, self.run["failed_row"]
        if members and row != ABSENT:
            return members.label(int((members.rows == row).any(axis=1).argmax()))
        return self._assembly.place(int(self.run["failed_dof"]))

    def follow(self, path: Array, stage: Text, progress: Reporter | None) -> int:
        """Go along `path` from the gravity state, and return the kernel's ending."""
        path[:, layout.GRAVITY_FACTOR] = 1.0
        steps = len(path) - 1
        self._recorder.forget_extremes()
        self._chain = _chain(self._assembly) if self.run["dt"] else None
        stride = -(-steps // _REPORTS) if progress else steps
        ending = layout.COMPLETED
        while ending == layout.COMPLETED and self.run["steps"] < steps:
            if progress:
                progress(Progress(self.run["steps"] / steps, stage))
            ending = self._march(path, min(int(self.run["steps"]) + stride, steps))
        self._recorder.steps = int(self.run["steps"])
        if progress:
            progress(Progress(1.0, stage))
        return ending
