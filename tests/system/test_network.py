"""A sensor and a device on machines of their own, made of network namespaces."""
import os
import subprocess
import time
from pathlib import Path

import pytest

from rig import BIN, until
from test_faults import LEASE, held_recording

# Reserved for documentation, and it exists only inside the namespaces.
NET = "192.0.2"


def ip(*words):
    subprocess.run(["ip", *words], check=True, capture_output=True)


@pytest.fixture
def hosts():
    names = {role: f"beckon-{role}-{os.getpid()}" for role in ("hub", "sensor", "device")}
    try:
        ip("netns", "add", names["hub"])
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("network namespaces need root")
    hub = ["-n", names["hub"]]
    ip(*hub, "link", "set", "lo", "up")
    ip(*hub, "link", "add", "lan", "up", "type", "bridge")
    ip(*hub, "address", "add", f"{NET}.1/24", "dev", "lan")
    for number, role in enumerate(["sensor", "device"], 2):
        ip("netns", "add", names[role])
        ip(*hub, "link", "add", role, "up", "master", "lan", "type", "veth", "peer", "wire", "netns", names[role])
        ip("-n", names[role], "address", "add", f"{NET}.{number}/24", "dev", "wire")
        ip("-n", names[role], "link", "set", "wire", "up")
    yield names
    for name in names.values():
        ip("netns", "delete", name)


def on(rig, host, program, *arguments):
    return rig.spawn("ip", "netns", "exec", host, BIN / program, *arguments)


def test_unless_asked_the_hub_cannot_be_reached_from_another_machine(rig, hosts):
    up = on(rig, hosts["hub"], "beckon", "up", "--no-browser")
    until(lambda: "running" in up.log())
    listening = [line.split()[1] for line in Path(f"/proc/{up.pid}/net/tcp").read_text().splitlines()
                 if line.split()[3] == "0A"]
    assert len(listening) == 2 and all(address.startswith("0100007F:") for address in listening)
    device = on(rig, hosts["device"], "beckon-device", "--hub", f"{NET}.1:7450", "practice")
    until(lambda: "refused" in device.log())


@pytest.mark.parametrize("cut_off", ["sensor", "device"])
def test_a_partition_stops_a_hold_until_a_fresh_press(rig, hosts, cut_off):
    rig.teach_simulated("--set", "mode_timeout=30", swipe="far.right")
    rig.env["BECKON_TRACE"] = "1"
    server = on(rig, hosts["hub"], "beckon-server", "--listen", "0.0.0.0:7450")
    on(rig, hosts["hub"], "beckon-interface", "--profile", rig.profile)
    device = on(rig, hosts["device"], "beckon-device", "--hub", f"{NET}.1:7450", "--name", "far", "practice")
    until(lambda: server.log().count("connected") == 2)
    assert "not encrypted" in server.log()
    on(rig, hosts["sensor"], "beckon-sensor", "--hub", f"{NET}.1:7450", "replay", held_recording(rig))
    until(lambda: device.output() == "start right\n")

    # Off the bridge, its packets vanish and neither end is told.
    ip("-n", hosts["hub"], "link", "set", cut_off, "nomaster")
    time.sleep(LEASE + 0.1)
    assert device.output() == "start right\nstop\n"
    time.sleep(0.7)
    ip("-n", hosts["hub"], "link", "set", cut_off, "master", "lan")
    until(lambda: server.log().count("connected") == 4, 2)
    time.sleep(0.3)
    assert device.output() == "start right\nstop\n"
    until(lambda: device.output() == "start right\nstop\nstart right\n")
