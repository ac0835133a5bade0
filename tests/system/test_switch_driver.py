import subprocess
import sys
import time

import pytest

from emulators.ports import InputDevice
from rig import until
from wire import Client, Commander, connected

SPACE, ENTER = 57, 28

# Presses a key as Xvfb's own keyboard device, the way real hardware would, and not as XTEST's.
AS_HARDWARE = """
import ctypes, sys
x11, xi, xtst = (ctypes.CDLL(name) for name in ("libX11.so.6", "libXi.so.6", "libXtst.so.6"))
x11.XOpenDisplay.restype = xi.XOpenDevice.restype = ctypes.c_void_p
display = ctypes.c_void_p(x11.XOpenDisplay(None))
keyboard = ctypes.c_void_p(xi.XOpenDevice(display, int(sys.argv[1])))
xtst.XTestFakeDeviceKeyEvent(display, keyboard, 65, int(sys.argv[2]), None, 0, 0)
x11.XSync(display, 0)
"""


class Watcher:
    def __init__(self, rig):
        self.client, self.seen = Client(rig.hub, "monitor", "watcher"), []
        self.changes()

    def changes(self):
        self.seen += [(news["index"], news["state"]) for news in self.client.ask("fetch")["news"] if "state" in news]
        return self.seen

    def expect(self, *changes):
        until(lambda: len(self.changes()) >= len(changes))
        time.sleep(0.1)
        assert self.changes() == list(changes)
        self.seen = []


def test_evdev_switches_are_learnt_kept_and_followed_to_another_port(rig):
    box, keyboard, own = (InputDevice(rig, *device) for device in enumerate(["Switchbox", "Keyboard", "Beckon"]))
    rig.server()
    watcher = Watcher(rig)
    driver = rig.sensor("switch", "--count", 2)
    until(lambda: "press and release switch 1" in driver.log())
    own.key(SPACE, 1, 0)
    keyboard.key(ENTER, 0)  # the key that started the command, coming up
    box.key(SPACE, 1, 2, 0)
    box.key(ENTER, 1, 0)
    watcher.expect((1, "up"), (2, "up"))
    driver.terminate()
    assert driver.wait(5) == 0

    driver = rig.sensor("switch", "--grab")
    watcher.expect((1, "up"), (2, "up"))
    assert "cannot grab Switchbox" in driver.log()  # a pipe takes no ioctl
    keyboard.key(SPACE, 1, 0)
    box.key(ENTER, 1, 0)
    box.key(SPACE, 1, 2, 2)
    time.sleep(0.5)
    watcher.expect((2, "down"), (2, "up"), (1, "down"))

    box.unplug()
    watcher.expect((1, "lost"))
    assert connected(rig)["switch"]["state"]["problem"] == "the switch is not plugged in"
    box.plug(9)
    watcher.expect((1, "up"))
    box.key(SPACE, 1)
    watcher.expect((1, "down"))


@pytest.mark.parametrize("grab", [False, True])
def test_an_x11_key_is_the_switch_and_beckons_own_keys_are_not(rig, desktop, grab):
    keyboard = next(device.deviceid for device in desktop.display.xinput_query_device(0).devices
                    if device.name == "Xvfb keyboard")

    def space(*states):
        for state in states:
            subprocess.run([sys.executable, "-c", AS_HARDWARE, str(keyboard), str(state)], env=rig.env, check=True)

    rig.server()
    rig.device("desktop")
    commander = Commander(rig, "desktop")
    watcher = Watcher(rig)
    driver = rig.sensor("switch", "--source", "x11", *["--grab"] * grab)
    until(lambda: "press and release" in driver.log())
    commander.act("enter")
    space(1, 0)
    watcher.expect((1, "up"))
    desktop.expect("Return", " ")

    commander.act("space")
    desktop.expect(" ")
    space(1)
    watcher.expect((1, "down"))
    space(0)
    watcher.expect((1, "up"))
    assert (desktop.events() == []) == grab
