"""The reports of the worked examples, and their pages as LibreOffice lays them out."""

import os
import re
import shutil
import subprocess

import pytest

from calcserver.base import NOT_CHECKED, say
from calcserver.sheets.filling.summary import worst_of_each_kind
from calcserver.sheets.report.substitution import sides
from support.reports import Report
from support.workbooks import Book

EXAMPLES = ["chile", "mexico", "venezuela", "masonry", "devices"]
PYTHON_SHOWING = re.compile(r"\b(None|nan|inf|True|False|object at)\b|(Text|set)\(|\w\(\w+=|np\.")


@pytest.fixture(scope="module", params=EXAMPLES)
def report(request, tmp_path_factory):
    return Report(Book.new(request.param, tmp_path_factory.mktemp(request.param)))


def governing_checks(report):
    checks = report.calculation.outcome.checks
    return worst_of_each_kind(check for check in checks if check.verdict != NOT_CHECKED)


def test_every_governing_check_and_every_note_is_in_the_report(report):
    text, headings = report.text(), report.styled("Heading 3")

    for check in governing_checks(report):
        assert say(check.title) in headings
        assert say(check.source.cited()) in text
    for note in report.calculation.notes:
        assert say(note.text)[1:] in text
    assert not PYTHON_SHOWING.findall(text)
    assert report.document.inline_shapes


def test_no_checks_steps_contradict_its_formula(report):
    for check in report.calculation.outcome.checks:
        for formula, side in zip(check.expression.split("≤"), sides(check), strict=False):
            if any(step.symbol and step.symbol in formula for step in check.steps):
                assert side.symbols or not re.search("[·/+]", formula), check.id


@pytest.mark.libreoffice
def test_it_converts_to_pdf_with_numbered_headings_and_pages(report, tmp_path, tmp_path_factory):
    if not (shutil.which("soffice") and shutil.which("pdftotext")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "needs libreoffice-writer and poppler-utils"
        )
    profile = (
        f"-env:UserInstallation={(tmp_path_factory.getbasetemp() / 'writer').resolve().as_uri()}"
    )
    convert = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", tmp_path]
    subprocess.run([*convert, report.path], check=True, capture_output=True, timeout=300)
    read = ["pdftotext", "-layout", tmp_path / f"{report.path.stem}.pdf", "-"]
    text = subprocess.run(read, check=True, capture_output=True, encoding="utf-8").stdout
    pages = text.split("\f")[:-1]

    for number, page in enumerate(pages, 1):
        assert f"Página {number} de {len(pages)}" in page
    listed = re.search(r"6\s+Trazabilidad y firmas\.+ ?(\d+)", text)
    assert re.search(r"6\s+Trazabilidad y firmas\n", pages[int(listed[1]) - 1])
