import time

from rig import until
from wire import Client, await_clients, practice


def presses(path, *steps):
    """Each step is a switch's number (0 for neither), its seconds, and a label."""
    rows = [f"{int(which == 1)},{int(which == 2)},{label}"
            for which, seconds, label in [(0, 0.2, ""), *steps] for _ in range(round(seconds * 100))]
    path.write_text("t,switch,switch2,label\n" + "".join(f"{i / 100},{row}\n" for i, row in enumerate(rows)))
    return path


def test_sip_and_puff_spell_a_sequence_and_then_run_its_mode(rig):
    rig.beckon("teach", "--engine", "switch")
    rig.beckon("map", "short,long2", "practice.right")
    rig.beckon("map", "short", "practice.click")
    gap = (0, 0.3, "")
    recording = presses(rig.folder / "take.csv", (1, 0.2, ""), gap, (2, 0.6, ""), gap, (1, 1, ""), (0, 2.5, ""),
                        (1, 0.2, ""), (0, 1.2, ""), (2, 0.2, ""), gap)
    assert rig.recognized("gesture", recording) == ["short", "long2", "short"]
    assert rig.recognized("mode", recording) == ["practice.right", "practice.click"]
    rig.server()
    rig.interface()
    rig.device("practice")
    await_clients(rig, "interface", "practice")
    rig.sensor("replay", recording, "--speed", 3).wait(30)
    until(lambda: practice(rig)["clicks"] == 1)
    assert practice(rig)["x"] > 650


def test_a_lone_switch_with_no_samples_runs_on_the_clock(rig):
    rig.beckon("teach", "--engine", "switch", "--set", "sequence_timeout=0.3")
    rig.beckon("map", "long", "practice.click", "--no-switch")
    rig.beckon("map", "long,short", "practice.right_click", "--no-switch")
    rig.server()
    rig.interface()
    rig.device("practice")
    await_clients(rig, "interface", "practice")
    switch = Client(rig.hub, "sensor", "button")
    for _ in range(14):
        switch.ask("switch", pressed=True)
        time.sleep(0.05)
    switch.ask("switch", pressed=False)
    until(lambda: practice(rig)["clicks"] == 1)


def test_presses_can_be_taught_under_the_wearers_own_names_and_pace(rig):
    gap = (0, 1, "")
    rig.beckon("teach", presses(rig.folder / "teach.csv", (1, 0.7, "dot"), gap, (1, 2, "dash"), gap, (2, 0.3, "puff")))
    later = presses(rig.folder / "later.csv", (1, 1.7, "x"), gap, (1, 0.8, "x"), gap, (2, 0.5, "x"), gap)
    assert rig.recognized("gesture", later) == ["dash", "dot", "puff"]
    assert [line["gesture"] for line in rig.lines("classify", later)] == ["dash", "dot", "puff"]


def test_changing_engine_cannot_strand_a_mapping(rig):
    rig.beckon("teach", "--engine", "switch")
    rig.beckon("map", "short", "practice.click")
    assert "unmap" in rig.beckon("set", "--engine", "motion", status=1).stderr
    assert "practice.click" in rig.beckon("show").stdout
