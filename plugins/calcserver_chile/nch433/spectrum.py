"""The spectra of a project, each saying what its ordinates hold."""

from calcserver.base import Text
from calcserver.design.code import Spectrum, Values
from calcserver.design.drift import SUFFIXES
from calcserver_chile.nch433.functions.spectra import elastic_ordinates
from calcserver_chile.nch433.tables import Edition

_ELASTIC = Text("elástico, 5 % de amortiguamiento; I = {i:g}", "elastic, 5 % damping; I = {i:g}")
_REDUCED = Text(
    "I = {i:g}; dividido por R* = {r_star:.3f}; sin escalar a Qmín ni a Qmáx",
    "I = {i:g}; divided by R* = {r_star:.3f}; not scaled to Qmin or Qmax",
)


def _spectrum(edition: Edition, values: Values, r_star: float, text: Text, cell: str) -> Spectrum:
    site = (edition.key, values["zone"], values["soil"], values["category"])
    return Spectrum(
        lambda periods: elastic_ordinates(periods, *site) / r_star,
        text.format(i=edition.importance(values["category"]), r_star=r_star),
        f'CL_NCH433_SA({{period}},"{edition.key}",{{zone}},{{soil}},{{category}},{cell})',
    )


def elastic_spectrum(edition: Edition, values: Values) -> Spectrum:
    return _spectrum(edition, values, 1.0, _ELASTIC, "1")


def design_spectrum(edition: Edition, values: Values, direction: int, r_star: float) -> Spectrum:
    return _spectrum(edition, values, r_star, _REDUCED, f"{{r_star_{SUFFIXES[direction]}}}")
