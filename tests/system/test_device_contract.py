"""One contract for every device driver, through the four real processes."""
import signal
import time

import pytest

from emulators import devices
from emulators.ports import InputDevice
from rig import until
from wire import IMU, Client, await_clients, await_ready, connected, imu_rows, status

SPACE = 57
STOPS_WITHIN = 0.3


class Wearer:
    """The switch is the real driver on an emulated key; the gestures come from a second sensor."""

    def __init__(self, rig, far):
        self.rig, self.far, self.device = rig, far, far.arguments[0]
        modes = {"swipe": far.hold or far.once, "tap": far.once or far.hold}
        rig.teach_simulated("--set", "mode_timeout=60", **{key: f"{self.device}.{mode}" for key, mode in modes.items()})
        self.modes, self.clock = modes, 0
        self.rows = {name: imu_rows(rig.simulated(name, seed=1))[70:230] for name in modes}
        self.key = InputDevice(rig, 0, "Switchbox")
        self.starters = {"server": rig.server, "interface": rig.interface, "sensor": lambda: rig.sensor("switch")}
        self.running = {name: start() for name, start in self.starters.items()}
        until(lambda: "press and release" in self.running["sensor"].log())
        self.key.key(SPACE, 1, 0)
        rig.device(*far.arguments)
        await_ready(rig, self.device)

    def choose(self, gesture):
        await_clients(self.rig, "interface", "switch", self.device)
        wrist = Client(self.rig.hub, "sensor", "wrist", stream=IMU)
        wrist.ask("samples", rows=self.rows[gesture])
        self.wrist = wrist
        until(lambda: status(self.rig)["mode"] == f"{self.device}.{self.modes[gesture]}")

    def press(self, *states):
        for state in states:
            self.key.key(SPACE, state)
            time.sleep(0.06)

    def starts_moving(self):
        before = self.far.activity()
        self.press(0, 1)
        until(lambda: self.far.activity() != before)


@pytest.mark.parametrize("kind", devices.ALL, ids=lambda kind: kind.__name__)
def test_any_failure_stops_the_device_until_a_fresh_press(rig, far_side, kind):
    far = far_side(kind)
    wearer = Wearer(rig, far)
    for victim in "sensor", "server", "interface":
        for blow in signal.SIGSTOP, signal.SIGKILL:
            if not far.hold:
                until(lambda: not connected(rig)["hand"]["state"]["hand"]["moving"])
            wearer.choose("swipe")
            wearer.starts_moving()

            wearer.running[victim].send_signal(blow)
            time.sleep(STOPS_WITHIN)
            stopped = far.activity()
            assert not far.held(), (victim, blow)
            time.sleep(0.1)
            if blow == signal.SIGSTOP:
                wearer.running[victim].send_signal(signal.SIGCONT)
            else:
                wearer.running[victim].wait()
                wearer.running[victim] = wearer.starters[victim]()
            await_clients(rig, "interface", "switch", wearer.device)
            time.sleep(0.25)
            assert far.activity() == stopped and not far.held(), (victim, blow)
            wearer.press(0)

    # A gesture under the held switch changes nothing, and the mode that it would choose does not act.
    if far.hold and far.once:
        wearer.choose("swipe")
        wearer.starts_moving()
        wearer.wrist.ask("samples", rows=[[t + 1.6, *values] for t, *values in wearer.rows["tap"]])
        until(lambda: "the switch was held" in wearer.running["interface"].output())
        wearer.press(0)
        assert not far.held()

        wearer.choose("tap")
        wearer.press(1, 0)
        until(far.held)
        wearer.running["server"].send_signal(signal.SIGSTOP)
        time.sleep(STOPS_WITHIN)
        assert not far.held()
