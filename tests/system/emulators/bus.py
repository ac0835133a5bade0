"""A private D-Bus, served from a thread of the test."""
import functools
import threading

import dbus
import dbus.mainloop.glib
import dbus.service
from gi.repository import GLib

from rig import until

CONFIG = """<busconfig><listen>unix:path={}</listen><policy context="default">
<allow send_destination="*" eavesdrop="true"/><allow eavesdrop="true"/><allow own="*"/></policy></busconfig>"""


@functools.cache
def main_loop():
    dbus.mainloop.glib.threads_init()
    threading.Thread(target=GLib.MainLoop().run, daemon=True).start()
    return dbus.mainloop.glib.DBusGMainLoop()


def soon(work, *arguments):
    GLib.idle_add(lambda: work(*arguments) and False, priority=GLib.PRIORITY_DEFAULT)


def private_bus(rig, variable, name):
    socket, config = rig.folder / "bus", rig.folder / "bus.conf"
    config.write_text(CONFIG.format(socket))
    daemon = rig.spawn("dbus-daemon", "--config-file", config, "--nofork", "--print-address")
    until(daemon.output)
    rig.env[variable] = f"unix:path={socket}"
    bus = dbus.bus.BusConnection(rig.env[variable], mainloop=main_loop())
    bus.set_exit_on_disconnect(False)
    bus.request_name(name)
    return bus
