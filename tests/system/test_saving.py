import itertools
import shutil
import subprocess

import pytest

from rig import BIN, preload


@pytest.mark.parametrize("blow", [{}, {"DISK_FULL": "1"}], ids=["killed", "disk full"])
def test_a_save_that_fails_at_any_step_leaves_the_old_profile_or_the_new(rig, blow):
    def teach(**fault):
        return subprocess.run([BIN / "beckon", "teach", "--profile", rig.profile, more], capture_output=True, text=True,
                              env={**rig.env, "LD_PRELOAD": preload("failing-disk"), **fault})

    rig.teach_simulated(tap="desktop.click")
    more, old = rig.simulated(seed=9), rig.beckon("show").stdout
    pristine = shutil.copytree(rig.profile, rig.folder / "pristine")
    teach()
    new = rig.beckon("show").stdout
    seen = []
    for step in itertools.count(1):
        shutil.rmtree(rig.profile)
        shutil.copytree(pristine, rig.profile)
        done = teach(FAIL_AT=str(step), **blow)
        seen.append(rig.beckon("show").stdout)
        assert seen[-1] in (old, new), step
        if blow:
            assert (done.returncode, seen[-1]) in [(0, new), (1, old)]
            assert done.returncode == 0 or "No space left" in done.stderr
        rig.beckon("set", "dwell=1")
        assert not list(rig.profile.rglob("*.tmp"))
        if done.returncode == 0 and "backup" not in done.stderr:
            break
    assert old != new and seen.count(old) > 5 and seen.count(new) > 2
