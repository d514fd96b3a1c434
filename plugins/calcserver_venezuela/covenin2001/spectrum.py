"""A project's site, and its spectra, each saying what its ordinates hold."""

from calcserver.base import InputError, Live, Text
from calcserver.design.code import Spectrum, Values
from calcserver_venezuela.covenin2001.functions import spectra
from calcserver_venezuela.covenin2001.functions.parameters import importance, site

_NO_SITE = Text(
    "falta el valor; indíquelo, o indique Vsp y H para obtenerlo de la Tabla 5.1",
    "the value is missing; give it, or give Vsp and H to take it from Table 5.1",
)
_HOLDS = Text(
    "5 % de amortiguamiento; α = {alpha:g}, φ = {phi:g}, forma {form}; R = {r:g}",
    "5 % damping; α = {alpha:g}, φ = {phi:g}, form {form}; R = {r:g}",
)


def site_value(values: Values, key: str) -> Live:
    """`form` or `phi`: as typed, else from the ground."""
    if values[key] is not None:
        return Live(f"{{{key}}}", values[key])
    if values["vs"] is None or values["depth"] is None:
        raise InputError(_NO_SITE).at(key)
    found = site(values["zone"], values["vs"], values["depth"])
    formula = f'VE_COVENIN2001_SITE({{zone}},{{vs}},{{depth}},"","","{key}")'
    return Live(formula, getattr(found, key))


def spectrum_of(values: Values, form: Live, phi: Live, r: Live) -> Spectrum:
    peak = spectra.peak_acceleration(values["zone"], values["group"], phi.value)
    alpha = importance(values["group"])
    return Spectrum(
        lambda periods: spectra.ordinates(periods, peak, form.value, r.value),
        _HOLDS.format(alpha=alpha, phi=phi.value, form=form.value, r=r.value),
        f"VE_COVENIN2001_AD({{period}},{{zone}},{{group}},{form.formula},{phi.formula},{r.formula})",
    )


def elastic_spectrum(values: Values) -> Spectrum:
    form, phi = (site_value(values, key) for key in ("form", "phi"))
    return spectrum_of(values, form, phi, Live("1", 1.0))
