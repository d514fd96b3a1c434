import pytest

from support.fake_com import fake_windows
from support.profiles import make_profile
from support.serving import serving


@pytest.fixture(autouse=True)
def private_folders(tmp_path, monkeypatch):
    """No test may reach the real user's token, profile or add-ins."""
    for variable in ("CALCSERVER_HOME", "XDG_CONFIG_HOME", "APPDATA"):
        monkeypatch.setenv(variable, str(tmp_path / variable.lower()))


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """The state folder of a running server."""
    folder = tmp_path_factory.mktemp("server")
    with serving(folder):
        yield folder


@pytest.fixture(scope="module")
def windows():
    with fake_windows() as fake:
        yield fake


@pytest.fixture
def profile(tmp_path):
    return make_profile(tmp_path)
