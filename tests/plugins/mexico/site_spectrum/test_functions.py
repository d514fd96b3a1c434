import pytest
from pytest import approx

from calcserver import InputError, call
from support.codes import notes_of

TABLE = [
    ["Periodo", "Elástico", "ED(Q=2)", "Sa"],
    [0, 0.25, 0.13, 0.2],
    [1, 1.0, 0.24, 0.6],
    [3, 0.4, 0.1, 0.3],
]


def test_ordinates_are_interpolated():
    assert call("MX_SITE_SA", [0, 0.5, 2], TABLE, "elastico", "g") == approx([0.25, 0.625, 0.7])
    assert call("MX_SITE_SA", 1, TABLE, 4, "m/s2") == approx(0.6 / 9.80665)
    assert "already reduced" in notes_of("MX_SITE_SA", 1, TABLE, "ED(Q=2)", "g")


def test_only_an_elastic_spectrum_is_reduced():
    assert call("MX_SITE_DESIGN", 1, TABLE, "Elástico", "g", 4) == approx(0.25)
    assert call("MX_SITE_DESIGN", 1, TABLE, "ED(Q=2)", "g") == approx(0.24)
    assert call("MX_SITE_DESIGN", 1, TABLE, "Sa", "g", 3, "no") == approx(0.2)


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        ((1, TABLE, "ED(Q=2)", "g", 4), "no se vuelve a reducir"),
        ((1, TABLE, "ED(Q=2)", "g", 4, "no"), "no se puede tratar como elástico"),
        ((1, TABLE, "Elástico", "g"), "falta el divisor"),
        ((1, TABLE, "Sa", "g", 4), "no dice si"),
        ((3.1, TABLE, "Elástico", "g", 4), "no se extrapola"),
    ],
)
def test_refusals(arguments, says):
    with pytest.raises(InputError, match=says):
        call("MX_SITE_DESIGN", *arguments)
