"""The generated files in the repository are those that today's source gives."""

from io import BytesIO
from zipfile import ZipFile

import pytest

from calcserver.frontends.generated.files import pages
from calcserver.host.registry import installed
from calcserver.sheets.template.creation import create
from support.shared import ROOT

STALE = "stale: run `python tasks.py generate`"


def parts(content):
    """Compressed bytes differ between builds of zlib; the parts do not."""
    with ZipFile(BytesIO(content)) as package:
        return {name: package.read(name) for name in package.namelist()}


def test_generated_pages_are_current():
    expected = pages(installed())
    assert [path for path in expected if (ROOT / path).read_bytes() != expected[path]] == [], STALE
    on_disk = {path.relative_to(ROOT).as_posix() for path in (ROOT / "docs/functions").iterdir()}
    assert on_disk <= set(expected)


def test_every_workbook_has_its_file_and_no_other_is_there():
    assert {path.stem for path in (ROOT / "workbooks").glob("*.xlsx")} == set(installed().workbooks)


@pytest.mark.parametrize("name", installed().workbooks)
def test_example_workbook_is_current(name):
    stored = parts((ROOT / "workbooks" / f"{name}.xlsx").read_bytes())
    fresh = parts(create(installed().workbooks[name], installed(), "es"))
    assert [part for part in stored | fresh if stored.get(part) != fresh.get(part)] == [], STALE
