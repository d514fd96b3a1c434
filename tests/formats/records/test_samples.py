"""Real records, against the step, length and peak that their headers and sources list."""

import shutil

import numpy as np
import pytest

from calcserver.base import collecting_notes
from calcserver.formats.records import read_record, write_record
from calcserver.solver.motions import processing
from support.shared import shared_path

GAL, SI, G = 0.01, 1.0, 9.80665

SAMPLES = [
    ("PZPU1709.191", {}, 0.005, [48600] * 3, GAL, [53.3781, 119.9722, -92.5023]),
    ("RIDA0301.221", {}, 0.005, [26624] * 3, GAL, [8.0684, -1.9672, 8.4068]),
    ("llolleo1002271.v1", {}, 0.005, [24923] * 3, G, [-0.3192, 0.7019, -0.5644]),
    ("20140401-234645-AP01-HNE.txt", {}, 0.01, [30001], SI, [-1.658388]),
    ("RSN779_LOMAP_LGP000.AT2", {}, 0.005, [5001], G, [0.5699612]),
    ("H-E01140.AT2", {}, 0.005, [7807], G, [-0.1394886]),
    ("elCentro.at2", {}, 0.02, [1559], G, [-0.31882]),
    ("ce36456p_CE36456.V2", {}, 0.02, [3251, 3250, 3250], GAL, [-267.957, -94.805, -256.231]),
    ("AKBMR.BNZ.acc.V2c", {}, 0.005, [42000], GAL, [-6.851512]),
    ("sct190985.txt", {"unit": "g"}, 0.02, [8171] * 3, G, [0.09953, 0.17117, -0.03734]),
    ("Concepcion_Maule2010_X.txt", {"unit": "m/s2"}, 0.005, [28338], SI, [-4.024]),
    ("100_SCT190917.csv", {"unit": "gal", "dt": 0.01}, 0.01, [31700], GAL, [91.6775]),
]


def sample(name, **given):
    return read_record(shared_path(f"samples/{name}"), **given)


@pytest.mark.parametrize(("name", "given", "dt", "points", "unit", "peaks"), SAMPLES)
def test_step_length_and_signed_peak(name, given, dt, points, unit, peaks):
    with collecting_notes() as notes:
        records = sample(name, **given).records()
    assert [(record.dt, record.points) for record in records] == [(dt, n) for n in points]
    found = [r.acceleration[np.abs(r.acceleration).argmax()] / unit for r in records]
    assert found == pytest.approx(peaks, rel=1e-6)
    assert not notes


def test_the_format_is_not_taken_from_the_name(tmp_path):
    renamed = shutil.copy(shared_path("samples/H-E01140.AT2"), tmp_path / "record.dat")
    record = read_record(renamed).record()
    assert (record.points, record.dt, record.high_pass) == (7807, 0.005, 0.1)


@pytest.mark.parametrize("name", ["saved.txt", "saved.AT2"])
def test_tenths_of_g_survive_saving_and_reading_again(tmp_path, name):
    write_record(tmp_path / name, [sample("llolleo1002271.v1").record("L")])
    again = read_record(tmp_path / name).record("L")
    assert (again.pga, again.dt, again.points) == (pytest.approx(0.3192), 0.005, 24923)


def test_processing_gives_the_agencys_own_velocity_and_displacement():
    """Its header: 28.253 cm/s and 5.449 cm, with a high-pass ramp from 0.05 to 0.1 Hz."""
    record = processing.filtered(sample("ce36456p_CE36456.V2").record("90 DEG"), 0.075, None)
    motion = processing.velocity_and_displacement(processing.baseline_corrected(record))
    assert np.abs(motion).max(axis=1) == pytest.approx([0.28253, 0.05449], rel=0.02)
