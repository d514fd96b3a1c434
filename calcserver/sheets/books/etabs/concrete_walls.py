"""Concrete piers under the combinations that ETABS made, checked or designed as walls."""

import math
from collections.abc import Sequence
from itertools import groupby

import numpy as np

from calcserver.base import Array, InputError
from calcserver.design.concrete.building_loads import carried_up
from calcserver.design.concrete.loads import Loads, load_rows
from calcserver.design.concrete.members import Grades, WallSection, WallSetting
from calcserver.design.concrete.results import Reinforced
from calcserver.design.concrete.wall_design import design_wall
from calcserver.design.concrete.walls import WallCheck
from calcserver.design.cross_sections import CONCRETE
from calcserver.design.observed import Review
from calcserver.formats.etabs.names import identity
from calcserver.formats.etabs.piers import Pier, Size
from calcserver.formats.grid import runs
from calcserver.sheets.books.etabs import wall_inputs
from calcserver.sheets.books.etabs.inputs import FACTORED, FACTORED_SEISMIC
from calcserver.sheets.books.etabs.model import Model
from calcserver.sheets.books.etabs.piers import Wall
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.macro import Context
from calcserver.sheets.members.standard import read_standard, required
from calcserver.sheets.members.steel import wall_steel


class ConcreteWalls:
    """Give `check` each pier's storeys from the bottom up: a boundary element carries on."""

    def __init__(
        self, inputs: Inputs, context: Context, model: Model, review: Review, piers: Sequence[Pier]
    ) -> None:
        form, (code, values) = inputs.forms[wall_inputs.CONCRETE.key], inputs.codes["seismic"]
        usual = code.member_rules.get(CONCRETE)
        self.standard = read_standard(inputs, form, context.catalogue, usual, values)
        self._fy, self._fyt, self._cover = (
            required(form, field) for field in wall_inputs.CONCRETE.fields[2:]
        )
        self.combinations = model.names(FACTORED, FACTORED_SEISMIC)
        self._seismic = np.isin(self.combinations, model.names(FACTORED_SEISMIC))
        self._mistakes, self._spans = inputs.mistakes, _spans(piers)
        heights = model.storeys.heights
        self._levels = np.append(0.0, np.cumsum([] if heights is None else heights))
        self._sways = _sways(model, review, self._levels)
        self._done: dict[tuple[str, int], WallCheck] = {}

    def check(self, wall: Wall, size: Size) -> Reinforced | None:
        """None for a section that takes no steel. Typed steel that does not fit is a mistake."""
        steel, code = wall_steel(wall.row), self.standard.code
        grades = Grades(wall.row["fc"], self._fy, self._fyt)
        section = WallSection(size.length, size.thickness, grades, self._cover)
        loads, setting = self._carried_up(wall.pier, size)
        try:
            check = (
                WallCheck(section, steel, loads, code, setting)
                if steel
                else design_wall(section, loads, code, self.standard.rules.bars, setting)
            )
            reinforced = Reinforced(check, wall.place, designed=not steel)
            _ = reinforced.findings  # bars that do not fit are found here
        except InputError as error:
            if steel:
                self._mistakes.add(error.at(wall.place).text, wall.row.place())
            return None
        self._done[identity(wall.pier.name), wall.pier.storey] = check
        return reinforced

    def _loads(self, pier: Pier) -> Loads:
        """Rows run over the combinations, the two ends and the two axial extremes."""
        forces = [pier.forces[name] for name in self.combinations]
        return load_rows(
            np.array(self.combinations, dtype=object)[:, None, None],
            np.diff(self._levels)[pier.storey],
            seismic=self._seismic[:, None, None],
            axial=[one.axial for one in forces],
            moment=[one.moment for one in forces],
            shear=[one.shear for one in forces],
        )

    def _carried_up(self, pier: Pier, size: Size) -> tuple[Loads, WallSetting]:
        name, loads, setting = identity(pier.name), self._loads(pier), self._setting(pier, size)
        foot = self._done.get((name, self._spans[name, pier.storey].start))
        if foot is None:
            return loads, setting
        below = self._done.get((name, pier.storey - 1))
        return carried_up(loads, setting, size.length, foot, below)

    def _setting(self, pier: Pier, size: Size) -> WallSetting:
        span = self._spans[identity(pier.name), pier.storey]

        def from_the_foot(values: Array) -> tuple[float, float]:
            whole, here = values[[span.stop, pier.storey]] - values[span.start]
            return float(whole), float(here)

        height, elevation = from_the_foot(self._levels)
        setting = WallSetting(height, elevation=elevation, storeys=len(span))
        if self._sways is None:
            return setting
        x, y = self._sways
        if size.angle is None:
            whole, here = from_the_foot(np.maximum(x, y))
        else:
            whole, here = from_the_foot(
                np.hypot(x * math.cos(size.angle), y * math.sin(size.angle))
            )
        return setting._replace(displacement=whole, displacement_at=here)


def _spans(piers: Sequence[Pier]) -> dict[tuple[str, int], range]:
    """For each pier and storey, the unbroken run of storeys that has that pier."""
    spans: dict[tuple[str, int], range] = {}
    for name, group in groupby(piers, lambda pier: identity(pier.name)):
        for span in runs(pier.storey for pier in group):
            spans |= {(name, storey): span for storey in span}
    return spans


def _sways(model: Model, review: Review, levels: Array) -> list[Array] | None:
    """The inelastic displacement of the base and of each floor, in X and in Y.

    It has the shape of the elastic one or, where the tables lack that, of a straight line.
    """
    sways = []
    for earthquake, roof in zip(model.earthquakes, review.roof_displacements, strict=True):
        if roof is None:
            return None
        shape = np.append(0.0, earthquake.centre_displacements())
        if not (model.on_ground and np.isfinite(shape).all() and shape[-1] > 0):
            shape = levels
        sways.append(roof * shape / max(shape[-1], 1e-12))
    return sways
