import shutil

import pytest

from support.sample_workbook import SampleRegistry
from support.workbooks import Book


@pytest.fixture(scope="session")
def _example(tmp_path_factory):
    return Book.new("sample", tmp_path_factory.mktemp("example"), "es", SampleRegistry())


@pytest.fixture
def book(_example, tmp_path):
    """The sample workbook in Spanish. On "Pisos", the storeys' header is row 13."""
    return Book(shutil.copy(_example.path, tmp_path), _example.registry)


@pytest.fixture(scope="session")
def clean(_example):
    """The untouched example, filled; not to be changed."""
    return _example.run()
