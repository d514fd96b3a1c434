import pytest
from pytest import approx

from calcserver import InputError
from calcserver.formats.site_spectrum import read_site_spectra, site_spectra_in
from support.shared import shared_path

G = 980.665
CLEAN = "Periodo\tElástico\tED(Q=2)\n0.00\t250.4\t131.8\n0.50\t560.1\t194.3\n1.25\t1009.2\t238.8\n"
LINES = CLEAN.splitlines()


def assert_is_the_clean_one(table):
    spectrum = table.spectrum("elástico", "cm/s2")
    assert spectrum.periods == approx([0, 0.5, 1.25])
    assert spectrum.ordinates * G == approx([250.4, 560.1, 1009.2])
    assert spectrum.reduced is False


def saved(folder, content):
    path = folder / "spectrum.txt"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def test_a_design_spectrum_file():
    table = read_site_spectra(shared_path("samples/EspectrosDis145.txt"))
    elastic, reduced = (table.spectrum(name, "cm/s2") for name in ("Elástico", "ED(Q=1.0)"))
    assert len(elastic.periods) == 100
    assert elastic.at([0, 1.25, 2.15]) * G == approx([250.4, 1009.2, 1009.2])
    assert (reduced.at(2.0) * G, reduced.reduced, elastic.reduced) == (approx(720.9), True, False)


def test_a_uniform_hazard_file_with_a_stray_heading():
    table = read_site_spectra(shared_path("samples/Epu995.txt"))
    total = table.spectrum("2", "gal")
    assert (total.at(0) * G, total.ordinates.max() * G) == approx((310.9, 1049.6))
    assert (total.periods[total.ordinates.argmax()], total.reduced) == (2.15, None)
    with pytest.raises(InputError, match="2 «ACT»"):
        table.spectrum("ACT", "gal")


FORMS = {
    "decimal commas": CLEAN.replace("\t", ";").replace(".", ","),
    "csv": CLEAN.replace("\t", ","),
    "blanks": CLEAN.replace("\t", "   "),
    "utf-16": CLEAN.encode("utf-16"),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "windows-1252": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "case and accents": CLEAN.replace("Periodo", "PERÍODO").replace("Elástico", " ELASTICO "),
    "titles": "SASID\t2023\nSitio\t19.43\t-99.13\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n"),
    "reordered": "\n".join("\t".join(["x", *line.split("\t")[::-1]]) for line in LINES),
    "longest first": "\n".join([LINES[0], *LINES[:0:-1]]),
    "unit row": "\n".join([LINES[0], "s\tcm/s²\tcm/s²", *LINES[1:]]),
}


@pytest.mark.parametrize("form", FORMS)
def test_files_as_people_save_them(tmp_path, form):
    assert_is_the_clean_one(read_site_spectra(saved(tmp_path, FORMS[form])))


def test_cells_as_people_paste_them():
    as_text = [[None, *line.replace(".", ",").split("\t")] for line in LINES]
    assert_is_the_clean_one(site_spectra_in(as_text))
    assert_is_the_clean_one(site_spectra_in([[line] for line in LINES]))


def test_two_bare_columns_need_only_a_unit():
    spectrum = site_spectra_in([[0, 0.2], [2, 0.6]]).spectrum(unit="g")
    assert spectrum.at(0.5) == approx(0.3)
    with pytest.raises(InputError, match="no dice si"):
        spectrum.as_demand()


@pytest.mark.parametrize(
    ("heading", "reduced"),
    [
        ("EPU (g)", False),
        ("Sin reducir (g)", False),
        ("Inelástico reducido (g)", True),
        ("Q=3 [g]", True),
        ("Sa (g)", None),
    ],
)
def test_the_heading_tells_unit_and_reduction(heading, reduced):
    assert site_spectra_in([["T (s)", heading], [0, 0.2], [2, 0.6]]).spectrum().reduced is reduced


@pytest.mark.parametrize(
    ("content", "choice", "says"),
    [
        (CLEAN, (None, "gal"), "2 «Elástico»; 3 «ED"),
        (CLEAN, ("2", None), "no dice su unidad"),
        (CLEAN, ("2", "g"), "revise la unidad"),
        (CLEAN.replace("Elástico", "Sa (g)"), ("2", "gal"), "está en g"),
        (CLEAN.replace("560.1", "n/d"), ("2", "gal"), "fila 3"),
        (CLEAN.replace("250.4\t131.8", "n/d\tn/d"), ("2", "gal"), "fila 2"),
        (CLEAN.replace("560.1", "-560.1"), ("2", "gal"), "fila 3"),
        (CLEAN.replace("0.50", "0.00"), ("2", "gal"), "sin repetirse"),
        (CLEAN[:-14], ("2", "gal"), "fila 4"),
        (CLEAN[:-10], ("2", "gal"), "fila 4"),
        (CLEAN.replace("Periodo", "Frecuencia (Hz)"), ("2", "gal"), "frecuencias"),
        ("", (), "vacío"),
        ("Acta de la reunión\nSin acuerdos\n", (), "no hay una tabla"),
        (b"PK\x03\x04abc", (), "ZIP"),
    ],
)
def test_refusals_name_the_cause(tmp_path, content, choice, says):
    with pytest.raises(InputError, match=says):
        read_site_spectra(saved(tmp_path, content)).spectrum(*choice)


@pytest.mark.parametrize(
    ("heading", "reduced"),
    [
        ("Elástico reducido", None),
        ("Elástico / Q'R", None),
        ("Elástico (Q=2)", None),
        ("Sa Tr=475", None),
        ("EPU Tr=250", False),
        ("Sa R=2", True),
        ("Sa sin reducir", False),
    ],
)
def test_a_heading_that_says_both_or_a_return_period_settles_nothing(heading, reduced):
    table = site_spectra_in([["T", heading], [0, 0.1], [1, 0.3]])
    assert table.spectrum(unit="g").reduced is reduced
