"""The workbook's inputs as a spectrum, design choices and limits.

What these return is sound only while `inputs.mistakes` stays empty.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import numpy as np

from calcserver.base import InputError, Label, Text, note, warn
from calcserver.design.building import Beam, Column, Wall
from calcserver.sheets.building.axes import read_grid
from calcserver.sheets.building.description import Description
from calcserver.sheets.building.places import Named
from calcserver.sheets.inputs import Inputs, Row
from calcserver.solver.motions.target import Ordinates, Tabulated
from calcserver_devices.common.bounds import DAMPER_SPREAD, ISOLATOR_SPREAD, Bounds
from calcserver_devices.common.coefficients import NCH2745, TABLES
from calcserver_devices.common.spectra import CodeSpectrum, DampedSpectrum, DividedSpectrum
from calcserver_devices.comparison import choices
from calcserver_devices.comparison.checks import Limits
from calcserver_devices.comparison.choices import BARE, Bay, Choices, Moments, Reinforcement
from calcserver_devices.comparison.hinges import strength_name
from calcserver_devices.comparison.workbooks.earthquake_inputs import (
    FROM_CODE,
    FROM_NCH2745,
    FROM_TABLE,
)
from calcserver_devices.dampers.plates import Plate
from calcserver_devices.nch2745_2003.spectrum import DesignSpectrum

_NEEDED = Text("el origen «{source}» necesita este dato", 'the source "{source}" needs this value')
_SHORT_TABLE = Text(
    "la tabla del espectro necesita dos filas o más", "the spectrum's table needs two rows or more"
)
_NOT_RISING = Text("los períodos deben ser crecientes", "the periods must increase")
_FOREIGN_TABLE = Text(
    "El espectro se redujo por amortiguamiento con {table}, que es de otra norma.",
    "The spectrum was reduced for damping by {table}, which belongs to another code.",
)
_CODE_UNUSED = Text(
    "El espectro no es el de la hoja Norma; de ella solo se usa la fracción de carga viva.",
    "The spectrum is not that of the Code sheet, which gives only the share of live load.",
)
_RATIO_OR_MOMENTS = Text(
    "dé la cuantía y fy, o bien los momentos plásticos, y no ambos",
    "give the steel ratio and fy, or else the plastic moments, and not both",
)
_GIVEN_TWICE = Text(
    "la resistencia de «{name}» en alguno de estos pisos ya se dio en {first}",
    'the strength of "{name}" in one of these storeys was already given in {first}',
)
_HALF_VISCOUS = Text(
    "los disipadores viscosos necesitan el amortiguamiento y el exponente; para usar placas, borre "
    "ambos",
    "viscous dampers need both the damping and the exponent; to use plates, clear both",
)
_NOT_ANALYSED = Text(
    "se necesita la versión «{system}», que está desactivada",
    'this needs the version "{system}", which is switched off',
)
_SHARED_SECTION = Text(
    "«{name}» se usa en vigas y en columnas del mismo piso; defina una sección para cada uso",
    '"{name}" is used for beams and for columns of one storey; define a section for each use',
)


Strength = TypeVar("Strength")


class Target(NamedTuple):
    """`formula` gives the 5 % ordinate at the cell `{period}`, where there is one."""

    spectrum: DampedSpectrum
    basis: Text
    formula: str = ""


def read_spectrum(inputs: Inputs) -> Target:
    """Raises InputError; call it once the other mistakes are gathered and raised."""
    form = inputs.forms["earthquake"]
    source, factor, rule = form["spectrum_source"], form["spectrum_factor"], form["damping_rule"]

    def needed(key: str) -> Any:
        if form[key] is None:
            raise form.mistake(key, _NEEDED.format(source=source))
        return form[key]

    reference: Ordinates
    if source == FROM_CODE:
        code, site = inputs.codes["seismic"]
        reference, basis = CodeSpectrum(code, dict(site)), code.title
        formula = code.elastic_spectrum(site).formula
    elif source == FROM_TABLE:
        reference, formula, rule = _table(inputs), "", needed("damping_rule")
        basis = Text("Espectro tabulado", "Tabulated spectrum")
    else:
        reference, rule = DesignSpectrum(needed("nch_zone"), needed("nch_soil")), rule or NCH2745
        basis, formula = source.text, 'DV_NCH2745_SA({period},"2003",{nch_zone},{nch_soil})'
    if source != FROM_CODE:
        note(_CODE_UNUSED)
    if rule and source != FROM_TABLE and (source, rule) != (FROM_NCH2745, NCH2745):
        warn(_FOREIGN_TABLE.format(table=TABLES[rule].source.clause))
    spectrum: DampedSpectrum = (
        DividedSpectrum(reference, rule, factor) if rule else CodeSpectrum(code, dict(site), factor)
    )
    return Target(spectrum, basis, formula and f"{{spectrum_factor}}*({formula})")


def _table(inputs: Inputs) -> Tabulated:
    rows = inputs.tables["spectrum_table"]
    if len(rows) < 2:
        raise inputs.forms["earthquake"].mistake("spectrum_source", _SHORT_TABLE)
    periods, ordinates = np.transpose([(row["period"], row["ordinate"]) for row in rows])
    if (falls := np.flatnonzero(np.diff(periods) <= 0)).size:
        raise rows[falls[0] + 1].mistake("period", _NOT_RISING)
    return Tabulated(periods, ordinates)


def _strength(row: Row) -> Reinforcement | Moments:
    steel = [row[key] for key in ("ratio", "top", "fy")]
    moments = [row[key] for key in ("positive", "negative", "weak")]
    if row["ratio"] and row["fy"] and not any(moments):
        return Reinforcement(row["ratio"], row["top"], row["fy"], row.place())
    if row["positive"] and not any(steel):
        return Moments(row["positive"], row["negative"], row["weak"], row.place())
    raise InputError(_RATIO_OR_MOMENTS).at(row.place())


def read_by_member(
    inputs: Inputs, description: Description, table: str, read: Callable[[Row], Strength]
) -> dict[tuple[str, int], Strength]:
    """A table of sections and walls, by their name and storey."""
    building = description.building
    members: list[Beam | Column | Wall] = [*building.beams, *building.columns, *building.walls]
    names = Named[str](
        Text("las secciones y muros del edificio", "the building's sections and walls")
    )
    for name in map(strength_name, members):
        if name not in names:
            names.add(name, "", name)
    strengths: dict[tuple[str, int], Strength] = {}
    origins: dict[tuple[str, int], str] = {}
    for row in inputs.tables[table]:
        with inputs.mistakes.gathering():
            name, strength = names.of(row, "name"), read(row)
            keys = [(name, storey) for storey in description.storeys.range(row)]
            if twice := [origins[key] for key in keys if key in origins]:
                raise row.mistake("name", _GIVEN_TWICE.format(name=name, first=twice[0]))
            strengths |= dict.fromkeys(keys, strength)
            origins |= dict.fromkeys(keys, row.place())
    return strengths


def read_strengths(inputs: Inputs, description: Description) -> choices.Strengths:
    strengths = read_by_member(inputs, description, "strengths", _strength)
    shared = {(b.section.name, b.storey) for b in description.building.beams}
    shared &= {(c.section.name, c.storey) for c in description.building.columns}
    # A ratio is the whole of a column's steel, but only one face of a beam's.
    ambiguous = {
        strength.origin: name
        for (name, storey), strength in strengths.items()
        if (name, storey) in shared and isinstance(strength, Reinforcement)
    }
    for origin, name in ambiguous.items():
        inputs.mistakes.add(_SHARED_SECTION.format(name=name), origin)
    return strengths


def read_bays(inputs: Inputs, description: Description) -> list[Bay]:
    grid, bays = read_grid(inputs), []
    for row in inputs.tables["bays"]:
        with inputs.mistakes.gathering():
            ends = grid.point(row, "x1", "y1"), grid.point(row, "x2", "y2")
            storeys = description.storeys.range(row)
            bays += [Bay(storey, *ends, row["plates"], row.place()) for storey in storeys]
    return bays


def _fluid(form: Row) -> choices.Fluid | None:
    damping, exponent = form["added_damping"], form["viscous_exponent"]
    if (damping is None) != (exponent is None):
        raise form.mistake("viscous_exponent" if damping else "added_damping", _HALF_VISCOUS)
    if damping is None:
        return None
    return choices.Fluid(damping, exponent, form["viscous_stroke"], form["viscous_force"])


def read_dampers(inputs: Inputs) -> choices.Dampers:
    form = inputs.forms["dampers"]
    bounds = Bounds(form["damper_lower"], form["damper_upper"])
    return choices.Dampers(
        Plate(*(form[f"plate_{key}"] for key in ("shape", "height", "width", "thickness", "fy"))),
        form["strength_ratio"],
        form["plate_hardening"],
        form["overstrength"],
        form["brace_ratio"],
        DAMPER_SPREAD.widen(bounds) if form["least_spread"] else bounds,
        _fluid(inputs.forms["viscous"]),
    )


def read_isolators(inputs: Inputs) -> choices.Isolators:
    form, rubber = inputs.forms["isolators"], inputs.forms["rubber"]

    def bounds(of: str) -> Bounds:
        typed = Bounds(form[f"{of}_lower"], form[f"{of}_upper"])
        return typed if form["qualified"] else ISOLATOR_SPREAD.widen(typed)

    return choices.Isolators(
        kind=form["bearing_kind"],
        period=form["isolated_period"],
        strength_share=form["strength_share"],
        braced=form["isolated_braces"],
        slab_weight=form["slab_weight"],
        strength_bounds=bounds("qd"),
        slope_bounds=bounds("kd"),
        shear_modulus=rubber["rubber_modulus"],
        lead_yield=rubber["lead_yield"],
        hardening=rubber["rubber_hardening"],
        layer=rubber["rubber_layer"],
        margin=rubber["sizing_margin"],
        diameter=rubber["rubber_diameter"],
        core=rubber["rubber_core"],
        layers=rubber["rubber_layers"],
    )


def require_system(wanted: Choices, system: Label, form: Row, key: str) -> None:
    if system not in wanted.systems:
        raise form.mistake(key, _NOT_ANALYSED.format(system=system))


def read_choices(inputs: Inputs, description: Description) -> Choices:
    """Raises InputError with every mistake gathered so far."""
    strengths, bays = read_strengths(inputs, description), read_bays(inputs, description)
    inputs.mistakes.raise_any()
    return read_common_choices(inputs, strengths, bays)


def read_common_choices(inputs: Inputs, strengths: choices.Strengths, bays: list[Bay]) -> Choices:
    """The forms' choices, for a frame of those strengths and bays."""
    form, bracing = inputs.forms["comparison"], inputs.forms["bracing"]
    return Choices(
        strengths,
        bays,
        [system for system in choices.SYSTEMS if system == BARE or form[system]],
        choices.Braces(bracing["brace_reduction"], bracing["brace_fy"], bracing["brace_phi"]),
        read_dampers(inputs),
        read_isolators(inputs),
        form["structure_damping"],
        form["pdelta"],
    )


def read_limits(inputs: Inputs) -> Limits:
    form = inputs.forms["comparison"]
    return Limits(
        form["drift_limit"],
        form["isolated_drift_limit"],
        form["rotation_limit"],
        inputs.forms["dampers"]["strain_limit"],
        inputs.forms["isolators"]["travel"],
        *(
            inputs.forms["rubber"][key]
            for key in ("total_strain_limit", "rest_strain_limit", "rest_safety", "tension_limit")
        ),
    )
