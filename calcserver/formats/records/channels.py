"""What a file says of each channel, and how that becomes a record."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Text, fold, joined, units, warn
from calcserver.base.kinds import shown
from calcserver.base.limits import RECORD_SAMPLES
from calcserver.solver.motions.arguments import STEP, UNITS, unit_size
from calcserver.solver.motions.record import Record

_VERTICAL = re.compile(r"[+-]?(v|z|up|ud|u-d|down|dwn|vert\w*|[a-z]{2}z)")
# The largest acceleration ever recorded is a little over 4 g.
_IMPOSSIBLE_G, _RARE_G, _FAINT_G = 10.0, 2.5, 1e-4

_NO_UNIT = Text(
    "los datos no dicen su unidad; indíquela en «unit» o «Unidad» ({units})",
    'the data do not state their unit; give it as "unit" ({units})',
)
_NO_STEP = Text(
    "los datos no dicen su paso de tiempo; indíquelo en «dt», en segundos",
    'the data do not state their time step; give it as "dt", in seconds',
)
_CONTRADICTED = Text(
    "se indicó {what} = {given}, y los datos dicen {stated}; déjelo en blanco",
    "{what} = {given} was given, and the data state {stated}; leave it out",
)
_NOT_ACCELERATION = Text(
    "los datos están en «{unit}», que no es una unidad de aceleración",
    'the data are in "{unit}", which is not a unit of acceleration',
)
_TOO_SHORT = Text(
    "un registro necesita al menos 2 muestras, y hay {count}",
    "a record needs at least 2 samples, and there are {count}",
)
_IMPOSSIBLE = Text(
    "el máximo, {peak:g} {unit}, pasa de {most:g} g; revise la unidad y la columna",
    "the peak, {peak:g} {unit}, is over {most:g} g; check the unit and the column",
)
_UNLIKELY = Text(
    "canal {name}: una aceleración máxima de {pga:.3g} g es inusual; revise la unidad",
    "channel {name}: a peak acceleration of {pga:.3g} g is unusual; check the unit",
)
_HEADER_DISAGREES = Text(
    "canal {name}: el encabezado da un máximo de {stated:.4g} g y los datos de {pga:.4g} g",
    "channel {name}: the header gives a peak of {stated:.4g} g and the data {pga:.4g} g",
)
_ENDS_ON_PEAK = Text(
    "canal {name}: el máximo es la última muestra; el archivo puede estar cortado",
    "channel {name}: the peak is the last sample; the file may be cut short",
)
_WHICH_CHANNEL = Text(
    "hay {count} canales; indique uno por su nombre o su número: {names}",
    "there are {count} channels; give one by its name or its number: {names}",
)
_NO_SUCH_CHANNEL = Text(
    "no hay un único canal «{wanted}»; indique su nombre o su número: {names}",
    'there is no single channel "{wanted}"; give its name or its number: {names}',
)


class Channel(NamedTuple):
    """As written in the file; None for what it does not state. `peak` is the header's, in g."""

    name: str
    values: Array
    dt: float | None
    unit: str | None
    peak: float | None = None
    high_pass: float | None = None

    @property
    def looks_vertical(self) -> bool:
        return _VERTICAL.fullmatch(fold(self.name)) is not None

    def as_record(self, unit: str | None, dt: float | None) -> Record:
        RECORD_SAMPLES.check(len(self.values))
        if len(self.values) < 2:
            raise InputError(_TOO_SHORT.format(count=len(self.values)))
        asked = [] if self.unit or unit else [_NO_UNIT.format(units=joined(UNITS))]
        asked += [_NO_STEP] * (self.dt is None and dt is None)
        if asked:
            raise InputError(joined(asked, "; "))
        size, at_peak = self._size(unit), int(np.abs(self.values).argmax())
        peak = abs(float(self.values[at_peak]))
        if peak * size > _IMPOSSIBLE_G * units.GRAVITY:
            stated = self.unit or unit
            raise InputError(_IMPOSSIBLE.format(peak=peak, unit=stated, most=_IMPOSSIBLE_G))
        record = Record(self.name, self._step(dt), self.values * size, self.high_pass)
        self._warn_of_doubts(peak * size / units.GRAVITY, at_peak)
        return record

    def _size(self, given: str | None) -> float:
        size = unit_size(self.unit or given or "")
        if size is None:
            raise InputError(_NOT_ACCELERATION.format(unit=shown(self.unit or given)))
        if given and not math.isclose(unit_size(given) or 0, size):
            raise InputError(_CONTRADICTED.format(what="unit", given=given, stated=self.unit))
        return size

    def _step(self, given: float | None) -> float:
        try:
            step = STEP.read(given if self.dt is None else self.dt)
        except InputError as error:
            raise error.at("dt") from None
        if given is not None and abs(given / step - 1) > 1e-4:
            raise InputError(_CONTRADICTED.format(what="dt", given=given, stated=f"{step:g} s"))
        return step

    def _warn_of_doubts(self, pga: float, at_peak: int) -> None:
        if not _FAINT_G <= pga <= _RARE_G:
            warn(_UNLIKELY.format(name=self.name, pga=pga))
        if self.peak is not None and abs(abs(self.peak) - pga) > 0.02 * pga + 0.0005:
            warn(_HEADER_DISAGREES.format(name=self.name, stated=abs(self.peak), pga=pga))
        if len(self.values) > 100 and at_peak == len(self.values) - 1:
            warn(_ENDS_ON_PEAK.format(name=self.name))


class Recording(NamedTuple):
    """The channels of a file or range, with the unit and step that the engineer gave."""

    format: Text | str
    channels: Sequence[Channel]
    unit: str | None = None
    dt: float | None = None

    def records(self) -> list[Record]:
        return [channel.as_record(self.unit, self.dt) for channel in self.channels]

    def record(self, wanted: str | None = None) -> Record:
        return self.channel(wanted).as_record(self.unit, self.dt)

    def channel(self, wanted: str | None = None) -> Channel:
        """The channel of that name, else of that number from 1; the only one when None."""
        if wanted is None and len(self.channels) == 1:
            return self.channels[0]
        names = [channel.name for channel in self.channels]
        listed = joined(n if n == str(i) else f"{i} = {n}" for i, n in enumerate(names, 1))
        if wanted is None and len(names) > 1:
            raise InputError(_WHICH_CHANNEL.format(count=len(names), names=listed))
        key = "1" if wanted is None else fold(wanted)
        found = [i for i, name in enumerate(names) if fold(name) == key]
        found = found or [i for i in range(len(names)) if str(i + 1) == key]
        if len(found) != 1:
            raise InputError(_NO_SUCH_CHANNEL.format(wanted=shown(wanted), names=listed))
        return self.channels[found[0]]
