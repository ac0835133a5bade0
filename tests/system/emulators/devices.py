"""Each device as seen from its far side. `activity` changes whenever it moves; `held` is what would stay on."""
import asyncio
import json
import os
import re
import shutil
import struct
import subprocess
import tempfile
import threading
import time
from pathlib import Path

import dbus
import dbus.service
import websockets

from emulators.bluez import Bluez
from emulators.bus import private_bus, soon
from emulators.ports import SerialPort, system_root
from rig import endpoint, free_address, preload, until
from x_desktop import XDesktop


class Far:
    once = None

    def held(self):
        return False

    def close(self):
        pass


class Xtest(Far):
    arguments, hold, once = ["desktop", "--top-speed", 80], "right", "drag"

    def __init__(self, rig):
        self.desktop = XDesktop(rig)
        self.activity, self.held, self.close = self.desktop.pointer, self.desktop.anything_held, self.desktop.close


class Uinput(Far):
    arguments, hold, once = ["desktop"], "right", "drag"

    def __init__(self, rig):
        self.node = system_root(rig) / "dev/uinput"
        self.node.parent.mkdir(parents=True, exist_ok=True)
        self.node.touch()
        rig.env["LD_PRELOAD"] = preload("fake-uinput")

    def events(self):
        return [event[2:] for event in struct.iter_unpack("llHHi", self.node.read_bytes())]

    def activity(self):
        return sum(kind == 2 for kind, _, _ in self.events())

    def held(self):
        return any({code: value for kind, code, value in self.events() if kind == 1}.values())


class Sway(Far):
    """The real compositor, headless, with wev as the one window."""
    arguments, hold, once = ["desktop", "--top-speed", 80], "right", "drag"

    def __init__(self, rig, layout="us"):
        self.folder = Path(tempfile.mkdtemp(prefix="beckon-sway-"))
        (self.folder / "config").write_text(f"xwayland disable\ndefault_border none\ninput * xkb_layout {layout}\n")
        rig.env.update(XDG_RUNTIME_DIR=str(self.folder), WAYLAND_DISPLAY="wayland-1")
        user = {"user": "nobody", "group": "nogroup"} if os.geteuid() == 0 else {}  # sway will not run as root
        if user:
            shutil.chown(self.folder, **user)
        self.sway = subprocess.Popen(["sway", "-c", self.folder / "config"], **user, env={
            "PATH": os.environ["PATH"], "XDG_RUNTIME_DIR": str(self.folder), "WLR_BACKENDS": "headless",
            "WLR_RENDERER": "pixman", "WLR_LIBINPUT_NO_DEVICES": "1"})
        until((self.folder / "wayland-1").exists)
        # A headless seat has no pointer or keyboard for a window to listen to, until somebody brings one.
        keeper = rig.device("desktop", hub=free_address())
        until(lambda: "through wlroots" in keeper.log())
        self.window = rig.spawn("stdbuf", "-oL", "wev")
        until(lambda: "wl_keyboard] enter" in self.window.output())

    def activity(self):
        return self.window.output().count("] motion:")

    def held(self):
        return re.findall(r"\] button:.*state: (\d)", self.window.output())[-1:] == ["1"]

    def keys(self):
        presses = re.findall(r"state: 1 \(pressed\)\n +sym: (\S+).*utf8: '(.*)'", self.window.output())
        return [text if text.isprintable() and text else name for name, text in presses if name != "Shift_L"]

    def close(self):
        self.sway.terminate()
        self.sway.wait()
        shutil.rmtree(self.folder)


class Portal(Far, dbus.service.Object):
    arguments, hold, once = ["desktop"], "right", "drag"
    INTERFACE = "org.freedesktop.portal.RemoteDesktop"
    SESSION = "/org/freedesktop/portal/desktop/session/1"

    def __init__(self, rig):
        self.bus = private_bus(rig, "DBUS_SESSION_BUS_ADDRESS", "org.freedesktop.portal.Desktop")
        dbus.service.Object.__init__(self, self.bus, "/org/freedesktop/portal/desktop")
        rig.env["WAYLAND_DISPLAY"] = "a-compositor-with-no-virtual-input"
        self.consents, self.started, self.options, self.input = True, False, None, []

    def emit(self, path, interface, name, signature, *values):
        signal = dbus.lowlevel.SignalMessage(path, f"org.freedesktop.portal.{interface}", name)
        signal.append(*values, signature=signature)
        soon(self.bus.send_message, signal)

    def respond(self, sender, options, code=0, **results):
        path = f"/org/freedesktop/portal/desktop/request/{sender[1:].replace('.', '_')}/{options['handle_token']}"
        self.emit(path, "Request", "Response", "ua{sv}", code, results)
        return path

    @dbus.service.method("org.freedesktop.DBus.Properties", in_signature="ss", out_signature="v")
    def Get(self, interface, name):
        return dbus.UInt32({"version": 2}[name])

    @dbus.service.method(INTERFACE, in_signature="a{sv}", out_signature="o", sender_keyword="sender")
    def CreateSession(self, options, sender):
        return self.respond(sender, options, session_handle=self.SESSION)

    @dbus.service.method(INTERFACE, in_signature="oa{sv}", out_signature="o", sender_keyword="sender")
    def SelectDevices(self, session, options, sender):
        self.options = options
        return self.respond(sender, options)

    @dbus.service.method(INTERFACE, in_signature="osa{sv}", out_signature="o", sender_keyword="sender")
    def Start(self, session, parent, options, sender):
        self.started = self.consents
        return self.respond(sender, options, int(not self.consents), devices=self.options["types"], restore_token="yes")

    def take(self, message, signature, *event):
        assert self.started and message.get_signature() == signature and message.get_args_list()[0] == self.SESSION
        self.input.append(event)

    @dbus.service.method(INTERFACE, message_keyword="message")
    def NotifyPointerMotion(self, session, options, dx, dy, message):
        self.take(message, "oa{sv}dd", "motion", dx, dy)

    @dbus.service.method(INTERFACE, message_keyword="message")
    def NotifyPointerButton(self, session, options, button, state, message):
        self.take(message, "oa{sv}iu", "button", button, state)

    @dbus.service.method(INTERFACE, message_keyword="message")
    def NotifyPointerAxisDiscrete(self, session, options, axis, steps, message):
        self.take(message, "oa{sv}ui", "wheel", axis, steps)

    @dbus.service.method(INTERFACE, message_keyword="message")
    def NotifyKeyboardKeysym(self, session, options, keysym, state, message):
        self.take(message, "oa{sv}iu", "key", keysym, state)

    def activity(self):
        return sum(event[0] == "motion" for event in self.input)

    def held(self):
        return any({code: state for kind, code, state in list(self.input) if kind in ("key", "button")}.values())


class Practice(Far):
    """Seen through its log, since its state needs the hub, which is one of the things that fail."""
    arguments, hold = ["practice"], "right"

    def __init__(self, rig):
        rig.env["BECKON_TRACE"] = "1"
        self.rig = rig

    def trace(self):
        return next(p for p in self.rig.processes if p.args[0].endswith("beckon-device")).output().split("\n")[:-1]

    def held(self):
        return self.trace()[-1:] == [f"start {self.hold}"]

    def activity(self):
        return time.monotonic() if self.held() else len(self.trace())


class SimulatedArm(Practice):
    arguments, hold = ["arm", "--simulate"], "left"


VECTOR = {"x": float, "y": float, "z": float}
HEADER = {"frame_id": str}
FINGERS = {"goal": {"fingers": {f"finger{n}": float for n in (1, 2, 3)}}}
TYPES = {
    "geometry_msgs/msg/TwistStamped": {"header": HEADER, "twist": {"linear": VECTOR, "angular": VECTOR}},
    "control_msgs/msg/JointJog": {"header": HEADER, "joint_names": list, "velocities": list},
    "kinova_msgs/PoseVelocity": {f"twist_{kind}_{axis}": float for kind in ("linear", "angular") for axis in "xyz"},
    "kinova_msgs/SetFingersPositionActionGoal": FINGERS,
    "control_msgs/action/GripperCommand": {"command": {"position": float, "max_effort": float}},
}


def fits(value, shape):
    if not isinstance(shape, dict):
        return isinstance(value, shape)
    return value.keys() == shape.keys() and all(fits(value[key], shape[key]) for key in shape)


def numbers(value):
    if isinstance(value, (dict, list)):
        return [n for item in (value.values() if isinstance(value, dict) else value) for n in numbers(item)]
    return [value] if isinstance(value, float) else []


class Servo(Far):
    """rosbridge, but it keeps what the real one would only log. It has no time-out: the last velocity stays."""
    preset, hold = "servo", "up"
    TOPICS = {"/servo_node/delta_twist_cmds": "geometry_msgs/msg/TwistStamped",
              "/servo_node/delta_joint_cmds": "control_msgs/msg/JointJog"}
    SERVICES = {"/servo_node/switch_command_type": {"command_type": int}}

    def __init__(self, rig):
        address = free_address()
        self.arguments = ["arm", "--preset", self.preset, "--rosbridge", address]
        self.errors, self.calls, self.goals, self.velocities, self.elbow = [], [], [], [], 0.5
        self.loop = asyncio.new_event_loop()
        self.thread = threading.Thread(target=self.loop.run_forever, daemon=True)
        self.thread.start()
        self.server = self.run(self.listen(address))

    def run(self, work):
        return asyncio.run_coroutine_threadsafe(work, self.loop).result()

    async def listen(self, address):
        return await websockets.serve(self.serve, *endpoint(address), close_timeout=0.1)

    async def serve(self, socket):
        self.socket, advertised = socket, {}
        try:
            async for text in socket:
                try:
                    await self.obey(socket, json.loads(text), advertised)
                except (AssertionError, KeyError):
                    self.errors.append(text)
        except websockets.ConnectionClosed:
            pass

    async def obey(self, socket, message, advertised):
        op = message["op"]
        if op == "advertise":
            assert self.TOPICS[message["topic"]] == message["type"]
            advertised[message["topic"]] = TYPES[message["type"]]
        elif op == "subscribe":
            assert (message["topic"], message["type"]) == ("/joint_states", "sensor_msgs/msg/JointState")
            self.feeding = asyncio.create_task(self.feed_joints(socket))
        elif op == "call_service":
            assert fits(message["args"], self.SERVICES[message["service"]])
            self.calls.append((message["service"].split("/")[-1], *message["args"].values()))
            await socket.send(json.dumps({"op": "service_response", "id": message["id"], "result": True, "values": {}}))
        elif op == "send_action_goal":
            assert self.preset != "jaco" and fits(message["args"], TYPES[message["action_type"]])
            self.goals.append(numbers(message["args"]))
        else:
            assert op == "publish" and self.calls and fits(message["msg"], advertised[message["topic"]])
            if self.preset == "servo":
                assert self.calls[-1][1] == ("twist" in message["topic"])
            if "goal" in message["msg"]:
                self.goals.append(numbers(message["msg"]))
            else:
                self.velocities.append((time.monotonic(), message["msg"]))

    async def feed_joints(self, socket):
        while socket.open:
            state = {"name": ["elbow", "left_finger"], "position": [self.elbow, 0.1]}
            await socket.send(json.dumps({"op": "publish", "topic": "/joint_states", "msg": state}))
            await asyncio.sleep(0.02)

    def activity(self):
        return sum(any(numbers(message)) for _, message in list(self.velocities))

    def held(self):
        return bool(self.velocities) and any(numbers(self.velocities[-1][1]))

    def close(self):
        self.loop.call_soon_threadsafe(self.server.close)
        self.run(self.server.wait_closed())
        self.run(asyncio.sleep(0.05))
        self.loop.call_soon_threadsafe(self.loop.stop)
        assert self.errors == []


class HumbleServo(Servo):
    preset, SERVICES = "servo-humble", {"/servo_node/start_servo": {}}


class Jaco(Servo):
    preset = "jaco"
    TOPICS = {"/j2n6s300_driver/in/cartesian_velocity": "kinova_msgs/PoseVelocity",
              "/j2n6s300_driver/fingers_action/finger_positions/goal": "kinova_msgs/SetFingersPositionActionGoal"}
    SERVICES = {f"/j2n6s300_driver/in/{name}": {} for name in ("start", "stop", "home_arm")}


class Hand(Far):
    """The firmware queues nothing: a write during a movement cuts that one short."""
    arguments, hold, once = ["hand"], None, "wrist_left"
    SERVICE, EXECUTE = (f"e0198000-7544-42c1-{part}-b24344b6aa70" for part in ("0000", "0001"))

    def __init__(self, rig):
        self.link = Bluez(rig).add("Haifa3D", [self.SERVICE], [self.EXECUTE], self.execute)
        self.movements, self.cut_short, self.deadline = [], 0, 0

    def execute(self, uuid, action):
        if time.monotonic() < self.deadline:
            self.cut_short += 1
            self.deadline = time.monotonic() + 0.05
        elif action[0] == len(action) == 5:
            self.movements.append(action.hex())
            self.deadline = time.monotonic() + 0.05 * action[2]

    def activity(self):
        return len(self.movements)

    def close(self):
        assert self.cut_short == 0


class Glove(Far):
    """A controller whose fingers follow at once."""
    hold = "fist"

    def __init__(self, rig):
        self.pending, self.lines, self.answers = b"", [], True
        self.port = SerialPort(rig, "usb-Glove-if00", self.receive)
        self.arguments = ["glove"]

    def receive(self, data):
        *lines, self.pending = (self.pending + data).split(b"\n")
        for line in lines:
            self.lines.append(line.decode())
            if self.answers:
                self.port.send(b"POS" + (line[3:] or b" 0 0 0 0 0 0") + b"\r\n")

    def activity(self):
        return sum(line != "OFF" for line in self.lines)

    def held(self):
        return self.lines[-1] != "OFF"

    def close(self):
        assert all(re.fullmatch(r"OFF|REF( \d+\.\d\d){6}", line) for line in self.lines)


class Mqtt(Far):
    """The real broker."""
    hold = "raise"

    def __init__(self, rig):
        self.rig, self.address = rig, free_address()
        self.arguments = ["mqtt", "--broker", self.address, "--repeat", 0.05, "--hold", "raise=home/blind OPEN",
                          "--on-stop", "raise=home/blind STOP", "--once", 'lamp=home/lamp {"state": "TOGGLE"}']
        self.start()

    def start(self):
        host, port = endpoint(self.address)
        config = self.rig.folder / "mosquitto.conf"
        config.write_text(f"listener {port} {host}\nallow_anonymous true\nlog_type all\n")
        self.broker = self.rig.spawn(shutil.which("mosquitto", path=os.environ["PATH"] + ":/usr/sbin"), "-c", config)
        until(lambda: "running" in self.broker.log())
        self.listener = self.rig.spawn("mosquitto_sub", "-h", host, "-p", port, "-t", "#", "-v")
        until(lambda: "SUBACK" in self.broker.log())

    def messages(self):
        return self.listener.output().splitlines()

    def activity(self):
        return self.messages().count("home/blind OPEN")

    def held(self):
        return self.messages()[-1:] == ["home/blind OPEN"]


ALL = [Xtest, Uinput, Sway, Portal, Practice, SimulatedArm, Servo, Jaco, Hand, Glove, Mqtt]
