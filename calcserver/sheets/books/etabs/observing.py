"""The tables of a model as the `Observed` that any code reviews."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Text, joined, note, units, warn
from calcserver.base.common_arguments import WEIGHT
from calcserver.design.drift import AXES
from calcserver.design.observed import Observed
from calcserver.formats.etabs import layouts, masses
from calcserver.formats.etabs.earthquake import Earthquake
from calcserver.sheets.books.etabs.inputs import EARTHQUAKES, ELASTIC, GRAVITY
from calcserver.sheets.books.etabs.model import Model
from calcserver.sheets.inputs import Row

_AGREEMENT = 0.05


def _either(*titles: str) -> Text:
    return Text(" o ".join(titles), " or ".join(titles))


_OF_EARTHQUAKES = Text(", con los casos sísmicos", ", with the earthquake cases")
_MOVES = _either(layouts.STOREY_DISPLACEMENTS, layouts.JOINT_DISPLACEMENTS) + _OF_EARTHQUAKES
_MASSES = _either(layouts.MASSES, layouts.CENTRES)
_CENTRE_DRIFTS = layouts.JOINT_DRIFTS + Text(
    ", con un nudo en el centro de masas", ", with a joint at the centre of mass"
)
TABLES: dict[str, Text | str] = {
    "storey_heights": layouts.STOREY_DATA,
    "weight": _MASSES + Text(" (o indique los casos de peso)", " (or name the weight cases)"),
    "weights": _MASSES,
    "periods": layouts.MODES,
    "mass_ratios": layouts.MODES,
    "base_shears": _either(layouts.STOREY_FORCES, layouts.BASE_REACTIONS) + _OF_EARTHQUAKES,
    "shears": layouts.STOREY_FORCES + _OF_EARTHQUAKES,
    "centre_drift_ratios": _CENTRE_DRIFTS,
    "worst_drift_ratios": layouts.STOREY_DRIFTS + _OF_EARTHQUAKES,
    "worst_displacements": _MOVES,
    "mean_displacements": _MOVES,
    "stiffness": layouts.STOREY_STIFFNESS + _OF_EARTHQUAKES,
}

_CROSSED = Text(
    "«{name}» figura como sismo {axis}, pero su corte basal es {along:.1f} tf en {axis} y "
    "{across:.1f} tf en la otra dirección",
    '"{name}" is listed as earthquake {axis}, but its base shear is {along:.1f} tf in {axis} and '
    "{across:.1f} tf in the other direction",
)
_NO_EARTHQUAKE = Text(
    "Ningún caso figura como sismo {axis}.", "No case is listed as earthquake {axis}."
)
_NO_MODE = Text(
    "ningún modo de la tabla mueve masa en {axis}, y no hay T*; exporte todos los modos de un "
    "modelo tridimensional",
    "no mode in the table moves mass in {axis}, so there is no T*; export all the modes of a "
    "three-dimensional model",
)
_ACROSS = Text(
    "En el piso {storey}, el sismo {other} da más deriva en {axis} que el sismo {axis}; solo se "
    "verifica la deriva en la dirección de cada sismo.",
    "In storey {storey}, earthquake {other} gives more drift in {axis} than earthquake {axis}; "
    "only the drift along each earthquake is checked.",
)
_NO_SUCH_JOINT = Text(
    "«{title}» no trae el nudo «{label}» con los casos sísmicos",
    '"{title}" does not have the joint "{label}" with the earthquake cases',
)
_NO_LOADS = Text(
    "{tables} no trae todos los casos de peso", "{tables} does not have all the weight cases"
).format(tables=_either(layouts.STOREY_FORCES, layouts.BASE_REACTIONS))
_TYPED, _OF_MASSES = Text("escrito", "typed"), Text("de las masas", "from the masses")
_ORIGIN = Text(
    "Peso sísmico {origin}: {weight:.2f} tf.", "Seismic weight {origin}: {weight:.2f} tf."
)
_DISAGREE = Text(
    "El peso sísmico usado ({used:.1f} tf) no coincide con el de las masas del modelo "
    "({weight:.1f} tf); revise la fuente de masa y las unidades.",
    "The seismic weight used ({used:.1f} tf) does not match that of the model's masses "
    "({weight:.1f} tf); check the mass source and the units.",
)
_MASSLESS = Text(
    "La tabla de masas no trae los pisos {names}.", "The table of masses lacks the storeys {names}."
)
_OTHER_REACTION = Text(
    "«{name}»: se usa el corte del piso más bajo, {shear:.1f} tf, pero la reacción basal es "
    "{reaction:.1f} tf. ¿Faltan pisos en las tablas?",
    '"{name}": the shear of the lowest storey, {shear:.1f} tf, is used, but the base reaction is '
    "{reaction:.1f} tf. Do the tables lack storeys?",
)
_IMPLAUSIBLE = Text(
    "el peso sísmico resulta de {weight:g} tf; revise las unidades y los casos de peso",
    "the seismic weight comes out as {weight:g} tf; check the units and the weight cases",
)


class CaseShear(NamedTuple):
    """The base shear of one earthquake case; NaN if the tables lack it."""

    row: Row
    direction: int
    shear: float


def case_shears(model: Model) -> list[CaseShear]:
    found = []
    for earthquake, role, axis in zip(model.earthquakes, EARTHQUAKES, AXES, strict=True):
        if not earthquake.cases:
            warn(_NO_EARTHQUAKE.format(axis=axis))
        for row in model.rows(role):
            one = replace(earthquake, cases=[row["name"]])
            along, across = (_base_shear(model, one, across) for across in (False, True))
            if across > 1.5 * along or along < 1e-3:
                shears = {"along": along / units.TF, "across": across / units.TF}
                raise row.mistake("role", _CROSSED.format(name=row["name"], axis=axis, **shears))
            found.append(CaseShear(row, earthquake.direction, along))
    return found


def _base_shear(model: Model, earthquake: Earthquake, across: bool) -> float:
    lowest = earthquake.shears(across=across)[:1]
    reaction = earthquake.reaction(across=across) if model.on_ground else np.nan
    if not lowest.size or np.isnan(lowest[0]):
        return reaction
    if not across and abs(reaction - lowest[0]) > _AGREEMENT * reaction:
        shears = {"shear": lowest[0] / units.TF, "reaction": reaction / units.TF}
        warn(_OTHER_REACTION.format(name=earthquake.cases[0], **shears))
    return float(lowest[0])


def _known(columns: Iterable[Array]) -> Array | None:
    values = np.column_stack(list(columns))
    return None if np.isnan(values).all() else values


def observe(model: Model, shears: Iterable[CaseShear]) -> Observed:
    earthquakes, modes = model.earthquakes, model.modes
    for direction, axis in enumerate(AXES):
        if modes and modes.dominant(direction) is None:
            raise InputError(_NO_MODE.format(axis=axis))
    least = np.full(2, np.nan)
    for _, direction, shear in shears:
        least[direction] = np.fmin(least[direction], shear)
    weight, weights = _weights(model)
    worst_moves, mean_moves = zip(*(one.displacements() for one in earthquakes), strict=True)
    centre, least_centre = zip(*(_centre_drifts(model, one) for one in earthquakes), strict=True)
    _warn_of_drift_across(model)
    return Observed(
        model.storeys.names,
        elastic=model.settings["spectrum_run"] == ELASTIC,
        storey_heights=model.storeys.heights,
        weight=weight,
        weights=weights,
        periods=modes.periods if modes else None,
        mass_ratios=modes.mass_ratios[:, :2] if modes else None,
        base_shears=None if np.isnan(least).all() else least,
        shears=_known(one.shears() for one in earthquakes),
        centre_drift_ratios=_known(centre),
        least_centre_drift_ratios=_known(least_centre),
        worst_drift_ratios=_known(one.worst_drift_ratios() for one in earthquakes),
        worst_displacements=_known(worst_moves),
        mean_displacements=_known(mean_moves),
        stiffness=_known(one.stiffness() for one in earthquakes),
        tables=TABLES,
    )


def _centre_drifts(model: Model, earthquake: Earthquake) -> tuple[Array, Array]:
    exact, least = earthquake.centre_drift_ratios(on_ground=model.on_ground)
    if (label := model.settings["centre_joint"]) is None or not earthquake.cases:
        return exact, least
    at_joint = earthquake.joint_drift_ratios(label)
    if np.isnan(at_joint).all():
        absent = _NO_SUCH_JOINT.format(title=layouts.JOINT_DRIFTS, label=label)
        raise model.settings.mistake("centre_joint", absent)
    return np.where(np.isnan(at_joint), exact, at_joint), least


def _warn_of_drift_across(model: Model) -> None:
    for own, other in (model.earthquakes, model.earthquakes[::-1]):
        along = own.worst_drift_ratios()
        across = replace(other, direction=own.direction).worst_drift_ratios()
        if (excess := np.nan_to_num(across - np.nanmax(along, initial=0.0))).max(initial=0.0) > 0:
            storey, axes = (
                model.storeys.names[int(excess.argmax())],
                (own.direction, other.direction),
            )
            warn(_ACROSS.format(storey=storey, axis=AXES[axes[0]], other=AXES[axes[1]]))


def _weights(model: Model) -> tuple[float | None, Array | None]:
    """The total, as typed, else from the weight cases, else from the masses; and each level's."""
    of_masses = masses.weights_from_masses(model.export, model.storeys)
    in_masses = np.nan if of_masses is None else float(np.nansum(of_masses)) or np.nan
    if of_masses is not None and np.isnan(of_masses).any():
        massless = (n for n, w in zip(model.storeys.names, of_masses, strict=True) if np.isnan(w))
        warn(_MASSLESS.format(names=joined(massless)))
    in_cases, of_cases = _gravity(model)
    sum_of_cases = joined((f"{row['share']:g} {row['name']}" for row in model.rows(GRAVITY)), " + ")
    totals = {
        _TYPED: model.settings["typed_weight"] or np.nan,
        "= " + sum_of_cases: in_cases,
        _OF_MASSES: in_masses,
    }
    weights = of_cases if of_masses is None else of_masses
    for origin, weight in totals.items():
        if not np.isnan(weight):
            if not WEIGHT.admits(weight):
                raise InputError(_IMPLAUSIBLE.format(weight=weight / units.TF))
            note(_ORIGIN.format(origin=origin, weight=weight / units.TF))
            if abs(in_masses / weight - 1) > _AGREEMENT:
                warn(_DISAGREE.format(used=weight / units.TF, weight=in_masses / units.TF))
            return weight, weights
    return None, weights


def _gravity(model: Model) -> tuple[float, Array | None]:
    rows = model.rows(GRAVITY)
    if not rows or not model.export.entries(layouts.STOREY_FORCES, layouts.BASE_REACTIONS):
        return np.nan, None
    shares = {row["name"]: row["share"] for row in rows}
    above = masses.loads_above(model.export, model.storeys, shares)
    if above.size and not np.isnan(above[0]):
        return float(above[0]), -np.diff(above, append=0.0)
    on_base = masses.load_on_base(model.export, shares) if model.on_ground else None
    if on_base is None:
        raise rows[0].mistake("name", _NO_LOADS)
    return on_base, None
