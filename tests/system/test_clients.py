"""The Python and JavaScript clients, and `beckon conform`."""
import shutil
import signal
import sys
import time

import pytest

from rig import BIN, ROOT, until
from wire import await_clients, connected

CLIENTS = ROOT / "proto/clients"
COMMANDS = {
    "python": lambda kind: [sys.executable, "-B", CLIENTS / f"python/example_{kind}.py"],
    "javascript": lambda kind: ["node", CLIENTS / f"javascript/example_{kind}.mjs"],
    "c++": lambda kind: [BIN / f"beckon-{kind}", *{"device": ["practice"], "sensor": ["simulate", "--speed", 2]}[kind]],
}


def conform(rig, command, status):
    report = rig.run("beckon", "conform", "--", *command, status=status).stdout
    return [line.split(maxsplit=1) for line in report.splitlines()]


@pytest.mark.parametrize("kind, rules", [("device", 15), ("sensor", 9)])
@pytest.mark.parametrize("language", COMMANDS)
def test_our_clients_keep_every_rule(rig, language, kind, rules):
    assert [verdict for verdict, _ in conform(rig, COMMANDS[language](kind), 0)] == ["kept"] * rules


@pytest.mark.parametrize("kind, correct, faulty, broken", [
    ("device", "if time.monotonic() >= self._lease_end:", "if False:", "stops when its lease runs out"),
    ("device", "if time.monotonic() - issued < 0.5:", "if True:", "drops an action"),
    ("device", "if press != self._press:", "if press != self._press or not self._moving:", "without a fresh press"),
    ("sensor", '"rows": rows,', '"rows": [row[:2] for row in rows],', "sends valid messages")])
def test_conform_fails_a_client_that_breaks_a_rule(rig, kind, correct, faulty, broken):
    copy = shutil.copytree(CLIENTS / "python", rig.folder / "python")
    source = (copy / "beckon.py").read_text()
    assert correct in source
    (copy / "beckon.py").write_text(source.replace(correct, faulty))
    report = conform(rig, [sys.executable, copy / f"example_{kind}.py"], 1)
    assert broken in next(rule for verdict, rule in report if verdict == "BROKEN")


@pytest.mark.parametrize("language", ["python", "javascript"])
def test_the_examples_work_through_the_real_hub_and_its_restart(rig, language):
    rig.env["BECKON_HUB"] = rig.hub
    del rig.env["BECKON_TOKEN"]
    device = rig.spawn(*COMMANDS[language]("device"))
    rig.spawn(*COMMANDS[language]("sensor"))
    rig.teach_simulated("--set", "mode_timeout=60", swipe="myarm.up")
    server = rig.server()
    rig.interface()
    until(lambda: all(f'"{name}" connected' in server.log() for name in ("myarm", "mysensor", "interface")))
    rig.sensor("simulate", "swipe", "--speed", 7)
    until(lambda: device.output().endswith("start up\n"))
    server.send_signal(signal.SIGSTOP)
    time.sleep(0.3)
    assert device.output().endswith("stop\n")

    server.kill()
    server.wait()
    rig.env["BECKON_TOKEN"] = "test-token"
    (rig.folder / ".local/state/beckon/token").write_text("test-token\n")
    rig.server()
    await_clients(rig, "myarm", "mysensor")
    until(lambda: connected(rig)["mysensor"]["rows"] > 10)
