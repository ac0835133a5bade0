"""Figures on real recordings, scored here from what the commands print."""
import shutil
from statistics import mean

import pytest

from rig import DATA, needs_data

pytestmark = needs_data


def accuracy(rig, person, engine):
    shutil.rmtree(rig.profile, ignore_errors=True)
    rig.beckon("teach", "--engine", engine, *sorted(person.glob("teach/*.csv")))
    return mean(line["gesture"] == file.stem.split("-")[0]
                for file in person.glob("test/*.csv") for line in rig.lines("classify", file))


@pytest.mark.parametrize("name, floor", [("wrist-taps", 0.88), ("hand-streams", 0.82)])
def test_the_papers_engine_reaches_its_figures(rig, name, floor):
    assert mean(accuracy(rig, person, "imu-svm") for person in (DATA / name).glob("p*")) >= floor
