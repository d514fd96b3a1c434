"""The spectrum that a cell function gives, as a file for another program."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from calcserver.base import Function, InputError, Number, Text, fold, joined, units
from calcserver.base.kinds import shown
from calcserver.formats.spectrum_export import LONGEST_PERIOD, ExportedSpectrum, periods_up_to
from calcserver.host.dispatcher import dispatch
from calcserver.host.registry import Registry, installed

_REDUCTION_HELP = re.compile("(reduction|response) factor", re.IGNORECASE)
_SYMBOLS = {"r_star": "R*", "r": "R"}

_NOT_A_SPECTRUM = Text(
    "no es un espectro: su primer argumento debe ser el período, y su resultado una ordenada en g",
    "it is not a spectrum: its first argument must be the period, and its result an ordinate in g",
)
_WHICH_RESULT = Text(
    "da varios resultados; elija la ordenada con field=, de entre: {keys}",
    "it gives several results; choose the ordinate with field=, among: {keys}",
)
_ONE_SPECTRUM = Text(
    "solo el período puede variar: dé un valor, no un rango, a cada uno de los demás argumentos",
    "only the period may vary: give each of the other arguments one value, not a range",
)
_NOT_ELASTIC = Text(
    "se declaró elástico, y el espectro está {holds}",
    "it was declared elastic, and the spectrum is {holds}",
)
_DIVIDED = Text("reducido con {factors}", "reduced with {factors}")
_BY_THE_CODE = Text(
    "reducido como manda la norma para esos datos", "reduced as the code rules for those inputs"
)
_AS_DESCRIBED = Text("lo que describe la función", "what the function describes")


def function_spectrum(
    name: str,
    args: Sequence[Any],
    kwargs: Mapping[str, Any],
    longest: float | None = None,
    reduced: bool | None = None,
    registry: Registry | None = None,
) -> ExportedSpectrum:
    """`args` are those after the period. `reduced` is what the engineer declares, if anything."""
    function = (registry or installed()).function(name)
    keys = [field.key for field in function.arguments]
    if keys[:1] != ["period"] or not _ordinate_keys(function):
        raise InputError(_NOT_A_SPECTRUM).at(function.name)
    periods = periods_up_to(longest or LONGEST_PERIOD)
    answer = dispatch(name, [periods.tolist(), *args], kwargs, registry)
    by_name = {fold(key): key for key in keys}
    given = dict(zip(keys[1:], args, strict=False))
    given |= {by_name.get(fold(key), key): cell for key, cell in kwargs.items()}
    result = _picked(function, given)
    description = function.results[result].help if result else function.help
    reduction = _reduction(function, given, description)
    if reduction and reduced is False:
        raise InputError(_NOT_ELASTIC.format(holds=reduction)).at(function.name)
    call = f"{function.name}({', '.join(f'{key}={shown(cell)}' for key, cell in given.items())})"
    return ExportedSpectrum(
        description,
        joined([call, function.source.cited()], "; "),
        reduction or _AS_DESCRIBED,
        True if reduction else reduced,
        periods,
        np.array(answer.value, dtype=float),
        answer.notes,
    )


def _ordinate_keys(function: Function) -> list[str]:
    return [key for key, value in function.results.items() if value.dimension is units.ORDINATE]


def _picked(function: Function, given: Mapping[str, Any]) -> str:
    """The key of the one result that was asked for."""
    fields = {field.key: field for field in function.arguments}
    if any(isinstance(given.get(k), list) and not f.kind.takes_range for k, f in fields.items()):
        raise InputError(_ONE_SPECTRUM).at(function.name)
    key = fields["field"].read(given.get("field")) if "field" in fields else ""
    if key not in _ordinate_keys(function):
        raise InputError(_WHICH_RESULT.format(keys=joined(_ordinate_keys(function)))).at(
            function.name
        )
    return key


def _reduction(function: Function, given: Mapping[str, Any], description: Text) -> Text | None:
    """None where the declaration does not show one; that is never taken to mean elastic.

    Factors are told by their help, since `r` reduces in one code and is an exponent in another.
    """
    factors = {
        field.key: field.read(given.get(field.key))
        for field in function.arguments
        if isinstance(field.kind, Number) and _REDUCTION_HELP.search(field.kind.help.en)
    }
    if above_one := [f"{_SYMBOLS.get(k, k)} = {v:g}" for k, v in factors.items() if v and v > 1]:
        return _DIVIDED.format(factors=joined(above_one))
    words = description.en.lower()
    return _BY_THE_CODE if "design" in words and "elastic" not in words and not factors else None
