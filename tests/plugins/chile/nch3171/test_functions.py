from pytest import approx

from calcserver import call

EFFECTS = {"dead": 100, "live": 40, "ex": 50, "snow": 10, "wind": 20}


def table(**arguments):
    found = call("CL_NCH3171_COMBINATIONS", **arguments)
    return dict(zip(found["names"], found["values"], strict=True))


def test_strength():
    assert list(table(**EFFECTS).values()) == approx(
        [140, 189, 176, 152, 120, 197, 133, 232, 92, 122, 58, 160, 20]
    )


def test_allowable_stress():
    found = table(**EFFECTS, basis="tensiones admisibles").values()
    assert list(found) == approx(
        [100, 140, 110, 137.5, 120, 80, 150, 50, 152.5, 122.5, 175, 100, 80, 40, 110, 10]
    )


def test_roof_live_snow_and_rain_are_alternatives():
    found = table(dead=100, live=40, roof_live=6, snow=10, rain=2)
    assert [found[f"1.2D + 1.6L + 0.5{case}"] for case in ("Lr", "S", "R")] == approx(
        [187, 189, 185]
    )
    assert not any("E" in name or "W" in name for name in found)


def test_permitted_reductions():
    found = table(**EFFECTS, half_live=True, directionality=False)
    assert found["1.2D + 0.5L + 0.5S + 1.3W"] == approx(171)
    assert found["1.2D + 1.6L + 0.5S"] == approx(189)
    assert found["1.2D + 1.6S + 0.8W"] == approx(152)


def test_envelope_of_several_members():
    assert call("CL_NCH3171_ENVELOPE", [100, -10], [40, 0], [50, 50], field="min") == approx(
        [20, -82]
    )
