import csv
import io
import json
import shutil
import subprocess

import pytest

from rig import BIN, DATA, ROOT, needs_data

ENGINES = ["motion", "imu-svm"]
EXAMPLES = ["tap"] * 5 + ["swipe"] * 5 + ["shake"] * 5


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def classified(rig, recording):
    return [line["gesture"] for line in rig.lines("classify", recording)]


def keep_columns(path, *names):
    rows = list(csv.DictReader(path.open()))
    path.write_text("".join(",".join(row[name] for name in names) + "\n"
                            for row in [dict(zip(names, names)), *rows]))
    return path


@pytest.mark.parametrize("classifier", ["svm", "lda", "adaboost", "knn"])
def test_each_classifier_of_the_paper_names_new_examples(rig, classifier):
    rig.teach_simulated("--engine", "imu-svm", "--set", f"classifier={classifier}")
    assert classified(rig, rig.simulated(seed=1)) == EXAMPLES


@pytest.mark.parametrize("engine", ENGINES)
def test_labels_play_no_part_in_the_answers(rig, engine):
    rig.teach_simulated("--engine", engine)
    recording = rig.simulated(seed=2)
    recording.write_text(recording.read_text().replace(",tap", ",x").replace(",shake", ",tap"))
    assert classified(rig, recording) == rig.recognized("gesture", recording) == EXAMPLES


@pytest.mark.parametrize("engine", ENGINES)
def test_only_mapped_gestures_are_reported(rig, engine):
    rig.teach_simulated("--engine", engine, tap="arm.up")
    recording = rig.simulated(seed=1)
    assert set(classified(rig, recording)) == set(rig.recognized("gesture", recording)) == {"tap"}
    rig.beckon("map", "shake,tap", "arm.down")
    assert set(classified(rig, recording)) == set(rig.recognized("gesture", recording)) == {"tap", "shake"}
    rig.beckon("unmap", "tap")
    rig.beckon("unmap", "shake,tap")
    assert classified(rig, recording) == EXAMPLES


@pytest.mark.parametrize("engine", ENGINES)
def test_an_accelerometer_alone_will_do(rig, engine):
    columns = ["t", "ax", "ay", "az", "label"]
    rig.beckon("teach", "--engine", engine, keep_columns(rig.simulated(), *columns))
    assert classified(rig, keep_columns(rig.simulated(seed=1), *columns)) == EXAMPLES
    assert classified(rig, rig.simulated(seed=1)) == EXAMPLES
    lacking = keep_columns(rig.simulated(), "t", "gx", "gy", "gz")
    assert "accelerometer" in rig.beckon("recognize", lacking, status=1).stderr


def test_a_seed_fixes_the_simulated_wearer(rig):
    first, again, other = (rig.simulated(seed=seed).read_text() for seed in (4, 4, 5))
    assert first == again != other


def test_a_profile_keeps_its_examples_when_their_file_is_gone_and_doubles_none(rig):
    recording = rig.simulated()
    rig.beckon("teach", recording)
    assert "taught before" in rig.beckon("teach", recording).stderr
    recording.unlink()
    assert "tap (10)" in rig.beckon("teach", rig.simulated(seed=1)).stderr
    rig.beckon("forget", "tap", "--example", 2)
    rig.beckon("forget", "shake")
    shown = " ".join(rig.beckon("show").stdout.split())
    assert "swipe 10 examples tap 9 examples" in shown and "shake" not in shown


def test_a_version_1_profile_opens_whole(rig):
    shutil.copytree(ROOT / "tests/fixtures/profile-v1", rig.profile)
    before = snapshot(rig.profile)
    recording = rig.simulated("tap", "tap,swipe", "shake", seed=7)
    assert rig.recognized("mode", recording) == ["desktop.click", "desktop.up", "desktop.copy"]
    assert "mode_timeout=3" in rig.beckon("show").stdout
    assert snapshot(rig.profile) == before


@pytest.mark.parametrize("arguments, status, cause", [
    (["map", "wave", "desktop.up"], 1, 'no gesture "wave"; teach it first, or use shake, swipe, tap'),
    (["map", "tap", "up"], 1, "DEVICE.MODE"),
    (["map", "tap", "beckon.fly"], 1, "beckon.pause"),
    (["map", "tap,,tap", "desktop.up"], 2, "not a sequence"),
    (["map", "tap"], 2, "MODE is required"),
    (["unmap", "swipe"], 1, "not mapped"),
    (["forget", "tap"], 1, "unmap that first"),
    (["set", "mode_timeout=soon"], 2, "0.2 to 3600"),
    (["set", "sensitivity=nan"], 2, "0.25 to 4"),
    (["set", "colour=red"], 2, "the settings are"),
    (["set", "--engine", "magic"], 2, "imu-svm"),
    (["teach", "nowhere.csv"], 1, "cannot open nowhere.csv"),
    (["teach", "--bogus"], 2, "--help"),
])
def test_a_bad_command_names_its_cause_and_changes_nothing(rig, arguments, status, cause):
    rig.teach_simulated(tap="desktop.click")
    before = snapshot(rig.profile)
    done = rig.beckon(*arguments, status=status)
    assert cause in done.stderr and not done.stdout
    assert snapshot(rig.profile) == before


def test_one_broken_file_teaches_nothing_from_the_others(rig):
    broken = rig.folder / "broken.csv"
    broken.write_text("t,ax,label\n0,1,tap\n0.01,oops,tap\n")
    assert "broken.csv:3" in rig.beckon("teach", rig.simulated(), broken, status=1).stderr
    assert not rig.profile.exists()
    assert "beckon teach" in rig.beckon("show", status=1).stderr


@pytest.mark.parametrize("damage", [
    lambda text: text[:100], lambda text: "", lambda text: text.replace('"first_row": 1', '"first_row": 99991'),
    lambda text: text.replace('"file": "', '"file": "../')], ids=["cut", "empty", "rows", "path"])
def test_a_damaged_profile_is_left_alone_and_can_be_restored(rig, damage):
    rig.teach_simulated(tap="desktop.click")
    manifest = rig.profile / "profile.json"
    good = manifest.read_text()
    manifest.write_text(damage(good))
    before = snapshot(rig.profile)
    assert "beckon restore" in rig.beckon("teach", rig.simulated(seed=1), status=1).stderr
    assert snapshot(rig.profile) == before
    rig.beckon("restore")
    assert manifest.read_text() == good


def test_a_recording_that_was_cut_short_is_noticed(rig):
    rig.teach_simulated()
    stored = next((rig.profile / "recordings").iterdir())
    rig.beckon("teach", rig.simulated(seed=1))
    stored.write_text("".join(stored.read_text().splitlines(keepends=True)[:500]))
    assert stored.name in rig.beckon("show", status=1).stderr
    assert stored.name in rig.beckon("restore").stderr
    assert "5 examples" in rig.beckon("show").stdout


def test_a_profile_from_a_newer_beckon_is_refused_untouched(rig):
    rig.teach_simulated()
    manifest = rig.profile / "profile.json"
    manifest.write_text(manifest.read_text().replace('"version": 1', '"version": 2'))
    before = snapshot(rig.profile)
    for command in (["map", "tap", "desktop.up"], ["restore"]):
        assert "newer Beckon" in rig.beckon(*command, status=1).stderr
    assert snapshot(rig.profile) == before


def test_a_save_that_runs_out_of_room_keeps_the_old_profile(rig):
    rig.teach_simulated()
    before = snapshot(rig.profile)
    done = subprocess.run(["bash", "-c", 'trap "" XFSZ; ulimit -f 1; exec "$@"', "-", BIN / "beckon", "map",
                           "--profile", rig.profile, "tap", "desktop.up"], capture_output=True, text=True)
    assert done.returncode == 1 and "cannot save" in done.stderr
    assert snapshot(rig.profile) == before


def test_changes_made_at_once_are_all_kept(rig):
    rig.teach_simulated()
    writers = [rig.spawn(BIN / "beckon", "map", "--profile", rig.profile, ",".join(["tap"] * n), f"d.m{n}")
               for n in range(1, 9)]
    assert [writer.wait() for writer in writers] == [0] * 8
    assert len(json.loads((rig.profile / "profile.json").read_text())["mappings"]) == 8


def test_gesture_names_stay_text(rig):
    name = '=<b>"é" $(x) ../y'
    recording = rig.simulated()
    recording.write_text(recording.read_text().replace(",tap", ',"' + name.replace('"', '""') + '"'))
    rig.beckon("teach", recording)
    rig.beckon("map", name, "desktop.click")
    assert rig.recognized("gesture", recording)[0] == name


@needs_data
@pytest.mark.parametrize("export, options, ax, gx", [
    ("xsens-mt-manager.txt", [], 4.374, 0.059), ("ngimu.csv", [], 0.227, -0.076),
    ("arduino-serial.csv", ["--rate", 119], -1.873, -0.617), ("physics-toolbox.csv", [], -1.410, 0),
    ("phyphox", [], 0.263, -0.001), ("metawear", [], 0.098, 0.002), ("sensor-logger", [], 0.105, 0.095),
    ("xsens-dot.csv", [], 0.016, None)])
def test_real_exports_convert_to_the_right_values(rig, export, options, ax, gx):
    text = rig.run("beckon", "convert", DATA / "exports" / export, *options).stdout
    rows = list(csv.DictReader(io.StringIO(text)))
    first = {name: next((float(row[name]) for row in rows if row.get(name)), None) for name in ("ax", "gx")}
    assert first == pytest.approx({"ax": ax, "gx": gx}, abs=6e-4)
    times = [float(row["t"]) for row in rows]
    assert times == sorted(times) and 1 < times[-1] - times[0] < 13
