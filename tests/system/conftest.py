import pytest

pytest.register_assert_rewrite("rig", "wire", "x_desktop")

from rig import Rig  # noqa: E402
from x_desktop import XDesktop  # noqa: E402


@pytest.fixture
def rig(tmp_path):
    rig = Rig(tmp_path)
    yield rig
    rig.close()


@pytest.fixture
def desktop(rig):
    desktop = XDesktop(rig)
    yield desktop
    desktop.close()
