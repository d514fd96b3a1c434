"""The layouts of each version, their units, and the arithmetic done on their rows."""

import numpy as np
import pytest
from pytest import approx

from calcserver import InputError
from calcserver.base import collecting_notes, say, speaking
from calcserver.base.units import GRAVITY, MM, TF
from calcserver.formats.etabs.drifts import earthquake_peak, peak_drifts
from calcserver.formats.etabs.earthquake import Earthquake
from calcserver.formats.etabs.export import Export
from calcserver.formats.etabs.masses import read_centres, weights_from_masses
from calcserver.formats.etabs.modes import read_modes
from calcserver.formats.etabs.piers import read_piers
from calcserver.formats.etabs.pushover import read_capacity
from calcserver.formats.etabs.reading import pasted_tables
from calcserver.formats.etabs.storeys import Storeys, read_storeys
from calcserver.formats.etabs.table import GivenUnits

TWO = Storeys(["P1", "P2"], np.array([4.0, 2.0]))


@pytest.fixture(autouse=True)
def in_english():
    with speaking("en"):
        yield


def export(text, units=("kN", "m")):
    """Rows are parted by " / ", and cells by commas."""
    rows = [[f"{row},"] for row in text.split(" / ")]
    return Export(pasted_tables(rows, "Sheet", given=GivenUnits(*units)))


def along_x(text, *cases):
    return Earthquake(export(text), TWO, 0, cases or ["SX"])


def notes_of(read):
    with collecting_notes() as notes:
        read()
    return " ".join(say(note.text) for note in notes)


@pytest.mark.parametrize(
    "text",
    [
        "Story,Item,Load,Point,DriftX,DriftY / P2,Max Drift X,SX,4,0.002,"
        " / P2,Max Drift Y,SX,4,,0.009"
        " / P1,Max Drift X,SX,4,0.001,",
        "Story,Load Case/Combo,Item,Drift / P2,SX Max,Max Drift X,0.002"
        " / P1,SX Max,Max Drift X,0.001",
        "Story,Load Case/Combo,Direction,Drift / P2,SX 1,X,0.0015 / P2,SX 2,X,0.002"
        " / P1,SX 1,X,0.001",
        "Story,Output Case,Step Type,Direction,Drift,Drift/ / P2,SX,Max,X,0.0011,1/909"
        " / P2,SX,Min,X,-0.002,1/500 / P1,SX,Max,X,0.001,1/1000 / P1,SX2,Max,X,0.5,1/2",
        "Story,Output Case,Item,Max Drift,Avg Drift / P2,SX,Diaph D1 X,0.002,0.0015"
        " / P1,SX,Diaph D1 X,0.001,0.0009",
        "Story,Output Case,Direction,Max Drift,Avg Drift / ,,,mm,mm / P2,SX,X,4,3.5"
        " / P1,SX,X,4,3.5",
        "Piso,Caso,Dirección,Deriva (%) / P2,SX,X,0.2 / P1,SX,X,0.1",
    ],
)
def test_drift_ratios_in_every_layout(text):
    assert along_x(text).worst_drift_ratios() == approx([0.001, 0.002])


@pytest.mark.parametrize(
    ("unit", "size"), [("tonf", 9.80665), ("kgf", 0.00980665), ("N", 0.001), ("kip", 4.448222)]
)
def test_the_unit_row_wins_over_the_units_given(unit, size):
    text = f"Story,Load,Loc,VX,VY / ,,,{unit},{unit} / P1,SX,Top,-20.5,1 / P1,SX,Bottom,-21.5,1"
    assert along_x(text).shears() == approx([21.5 * size, np.nan], nan_ok=True)


@pytest.mark.parametrize(
    ("unit", "tonnes"),
    [
        ("kg", 0.001),
        ("ton", 1),
        ("tonf-s²/m", 9.80665),
        ("kgf-s2/cm", 0.980665),
        ("lb-s²/ft", 0.0145939),
    ],
)
def test_masses_and_the_one_on_the_base(unit, tonnes):
    masses = export(
        f"Story,UX,UY,UZ / ,{unit},{unit},{unit} / P2,10,10,0 / P1,12.5,12.5,0 / Base,5,5,0"
    )
    storeys = read_storeys(masses)
    assert weights_from_masses(masses, storeys) == approx(np.array([12.5, 10]) * tonnes * GRAVITY)
    assert "The mass of Base" in notes_of(lambda: weights_from_masses(masses, storeys))


def test_diaphragms_of_one_storey_add_up_and_a_repeated_table_does_not():
    text = "Story,Diaphragm,Mass X,XCM,YCM,XCR,YCR / P1,D1,2.5,1,2,3,4 / P1,D2,1.5,9,2,None,None"
    twice = export(f"{text} / {text}", ("tonf", "m"))
    assert weights_from_masses(twice, TWO)[0] == approx(4 * TF * GRAVITY)
    assert [centre.of_rigidity for centre in read_centres(twice)] == [(3, 4), None]


def test_several_modal_cases_are_never_mixed():
    modes = export("Case,Mode,Period,UX,UY / Ecc,1,0.55,0.7,0 / Modal,1,0.5,0.75,0")
    assert (read_modes(modes).periods, read_modes(modes, "ecc").periods) == ([0.5], [0.55])
    assert '"Modal" is used' in notes_of(lambda: read_modes(modes))
    assert read_modes(modes).dominant(1) is None
    with pytest.raises(InputError, match="allowed: Ecc, Modal"):
        read_modes(modes, "Ritz")


@pytest.mark.parametrize(
    ("rows", "case"),
    [
        ("P1,Modal 1,X,0.4 / P1,SX Max,X,0.002 / P1,C1 Max,X,0.0028 / P1,C1 Min,X,0.003", "SX"),
        ("P1,Dead,X,0.0001 / P1,Deriva Max,X,0.006 / P1,Deriva Min,X,0.006", "Deriva"),
    ],
)
def test_the_peak_leaves_out_modes_and_when_it_can_combinations(rows, case):
    drifts = export(f"Story,Load Case/Combo,Direction,Drift / {rows}")
    assert earthquake_peak(peak_drifts(drifts)).case == case


CENTRES = "Story,Diaphragm,Output Case,Step Type,UX,UY,RZ,X,Y / ,,,,mm,mm,rad,m,m / "


def test_a_spectral_drift_is_never_the_difference_of_combined_displacements():
    """Two modes, with floors at (10, 20) and (4, -3) mm: the upper drift is 12.207 mm."""
    rows = "P2,D1,SX,Max,20.2237,0,0,5,5 / P1,D1,SX,Max,10.7703,0,0,5,5"
    exact, least = along_x(CENTRES + rows).centre_drift_ratios(on_ground=True)
    assert exact * TWO.heights / MM == approx([10.7703, np.nan], nan_ok=True)
    assert least[1] * 2 / MM == approx(9.4534)


@pytest.mark.parametrize(("direction", "drift"), [(0, 20 - (10 - 2)), (1, 8 - (3 + 4))])
def test_a_static_drift_is_measured_at_one_point_of_the_plan(direction, drift):
    moved = export(CENTRES + "P2,D1,SX,,20,8,0.002,9,7 / P1,D1,SX,,10,3,0.001,5,5")
    exact, _ = Earthquake(moved, TWO, direction, ["SX"]).centre_drift_ratios(on_ground=False)
    assert exact * TWO.heights / MM == approx([np.nan, drift], nan_ok=True)


def test_the_torsion_ratio_comes_from_one_case():
    text = (
        "Story,Load Case/Combo,Direction,Maximum,Average / P1,A,X,0.012,0.011 / P1,B,X,0.009,0.006"
    )
    worst, mean = along_x(text, "A", "B").displacements()
    assert (worst[0], worst[0] / mean[0]) == approx((0.012, 1.5))


def test_one_joint_of_a_floor_is_not_its_worst_point():
    rows = "P1,1,SX,0.004,0 / P1,2,SX,0.007,0 / P1,3,SX,0.006,0 / P2,1,SX,0.009,0"
    worst, mean = along_x(f"Story,Point,Load,UX,UY / {rows}").displacements()
    assert [*worst, mean[0]] == approx([0.007, np.nan, 0.0055], nan_ok=True)


def test_two_tables_that_disagree_are_pointed_out():
    text = "Story,Load,VX,VY / P1,SX,10.5,0 / Story,Load,VX,VY / P1,SX,"
    assert "different values" in notes_of(along_x(text + "12.5,0").shears)
    assert not notes_of(along_x(text + "10.5,0").shears)


@pytest.mark.parametrize(
    ("text", "heights"),
    [
        (
            "Story,Load,Direction,Drift,Z / B,E,X,0.001,7.5 / C,E,X,0.001,10 / A,E,X,0.001,4",
            [4, 3.5, 2.5],
        ),
        ("Name,Height,Elevation / C,2.5,7 / B,3.5,4.5 / A,4,1 / Cim,0,-3", [4, 3.5, 2.5]),
        ("TABLE: Story Definitions / Name,Height / C,2.5 / B,3.5 / A,4", [4, 3.5, 2.5]),
        ("Story,Load,P,VX,VY / B,D,20.5,0,0 / A,D,30.5,0,0 / C,D,10.5,0,0", None),
        ("Story,Load,P,VX,VY / A,E,0,30.5,0 / B,E,0,20.5,0 / C,E,0,10.5,0", None),
        ("Story,MassX,XCM,YCM,CumMassX / A,1.5,0,0,4.5 / B,1.5,0,0,3 / C,1.5,0,0,1.5", None),
    ],
)
def test_storeys_are_ordered_by_what_the_tables_say(text, heights):
    storeys = read_storeys(export(text))
    assert storeys.names == ["A", "B", "C"]
    assert storeys.heights is None if heights is None else storeys.heights == approx(heights)


def test_what_is_assumed_about_the_storeys_is_said():
    listed = export("Story,Load,Direction,Drift / B,E,X,0.001 / A,E,X,0.001")
    assert 'with "B" on top' in notes_of(lambda: read_storeys(listed))
    sunk = export("Story,Load,Direction,Drift,Z / B,E,X,0.001,3 / A,E,X,0.001,0")
    with pytest.raises(InputError, match="give the level of the base"):
        read_storeys(sunk)
    assert read_storeys(sunk, base_level=-3.5).heights == approx([3.5, 3])


PIERS = "Story,Pier,Load,Loc,P,V2,M3 / P1,M1,U MAX,Bottom,15.5,30,-80"


def test_an_envelope_of_pier_forces_keeps_both_axial_loads():
    (pier,) = read_piers(export(PIERS + " / P1,M1,U MIN,Bottom,-200,-35,70"), TWO, ["U"])
    assert np.hstack(pier.forces["U"])[0] == approx([200, -15.5, 35, 80])
    with pytest.raises(InputError, match="has only Max rows"):
        read_piers(export(PIERS), TWO, ["U"])


def test_names_that_differ_by_an_accent_or_an_underscore_stay_apart():
    rows = "P1,AN,U_1,Top,-1.5,2,3 / P1,AÑ,U_1,Top,-4.5,2,3 / P1,AN,U1,Top,-9.5,2,3"
    piers = read_piers(export(f"Story,Pier,Load,Loc,P,V2,M3 / {rows}"), TWO, ["u_1"])
    assert [pier.forces["u_1"].axial.max() for pier in piers] == [1.5, 4.5]
    assert along_x("Story,Load,VX,VY / P1,Sísmo X,7.5,0", "sismox").shears()[0] == 7.5


def test_the_curve_that_etabs_plots():
    text = "Step,Monitored Displ,Base Force / ,mm,tonf / 0,-1.5,0 / 1,-11.5,100 / 2,-51.5,120"
    roof, shears, _ = read_capacity(export(text), TWO, "Push", 0)
    assert (roof / MM, shears / TF) == (approx([0, 10, 50]), approx([0, 100, 120]))


def test_a_pushover_needs_its_steps():
    text = "Story,Output Case,Step Type,VX,VY / P1,Push,Max,10.5,0"
    with pytest.raises(InputError, match="Step-by-Step"):
        read_capacity(export(text), TWO, "Push", 0)
