"""The protocol from outside: a plain client, and the schemas that traffic must fit."""
import csv
import functools
import json
import socket
import threading
import time

import jsonschema

from rig import ROOT, TOKEN, endpoint, until

SCHEMAS = ROOT / "proto/schema"
IMU = {"rate": 100, "channels": ["ax", "ay", "az", "gx", "gy", "gz"]}


@functools.cache
def validator(name):
    schema = json.loads((SCHEMAS / f"{name}.json").read_text())
    jsonschema.Draft202012Validator.check_schema(schema)
    resolver = jsonschema.RefResolver(SCHEMAS.as_uri() + "/", schema)
    return jsonschema.Draft202012Validator(schema, resolver=resolver)


def validate(request, reply):
    """Returns the names of the two schemas that the exchange met."""
    own = f"{request['op']}.reply"
    name = "error.reply" if not reply["ok"] else own if (SCHEMAS / f"{own}.json").exists() else "ok.reply"
    validator(request["op"]).validate(request)
    validator(name).validate(reply)
    return {request["op"], name}


class Client:
    def __init__(self, address, role=None, name="test", **hello):
        self.socket = socket.create_connection(endpoint(address), timeout=10)
        self.reader = self.socket.makefile("rb")
        self.lock = threading.Lock()
        if role:
            reply = self.ask("hello", **{"protocol": 1, "token": TOKEN, "role": role, "name": name, **hello})
            assert reply == {"ok": True}

    def read(self):
        line = self.reader.readline()
        return json.loads(line) if line else None

    def send(self, line):
        with self.lock:
            self.socket.sendall(line + b"\n")
            return self.read()

    def ask(self, op, **fields):
        return self.send(json.dumps({"op": op, **fields}).encode())

    def close(self):
        self.reader.close()
        self.socket.close()


def status(rig):
    try:
        client = Client(rig.hub, "monitor", f"monitor-{time.monotonic_ns()}")
    except ConnectionError:
        return {"clients": []}
    reply = client.ask("status")
    client.close()
    return reply


def connected(rig):
    return {client["name"]: client for client in status(rig)["clients"]}


def await_clients(rig, *names):
    until(lambda: set(names) <= set(connected(rig)))


def practice(rig, name="practice"):
    return until(lambda: connected(rig).get(name, {}).get("state"))


def imu_rows(path):
    with open(path) as file:
        return [[float(row[key]) for key in ["t", *IMU["channels"]]] for row in csv.DictReader(file)]


class Commander:
    """Stands in for the switch and the interface, to drive a real device through a real hub."""

    def __init__(self, rig, device):
        self.device = device
        await_clients(rig, device)
        self.switch = Client(rig.hub, "sensor", "button")
        self.interface = Client(rig.hub, "interface")
        self.runs = 0
        self.beating = True
        self.heartbeat = threading.Thread(target=self.beat, daemon=True)
        self.heartbeat.start()

    def beat(self):
        try:
            while self.beating and self.interface.ask("ping"):
                time.sleep(0.03)
        except OSError:
            pass

    def command(self, mode, **fields):
        self.interface.ask("fetch")
        return self.interface.ask("command", mode=f"{self.device}.{mode}", **fields)

    def act(self, *modes):
        for mode in modes:
            self.command(mode, actions=[{"mode": f"{self.device}.{mode}", "by_switch": True}])

    def hold(self, mode, seconds):
        self.runs += 1
        for _ in range(round(seconds / 0.05)):
            self.switch.ask("switch", pressed=True)
            assert self.command(mode, run={"id": self.runs, "sensor": "button"})["active"]
            time.sleep(0.05)
        self.switch.ask("switch", pressed=False)

    def close(self):
        self.beating = False
        self.heartbeat.join()
        self.interface.close()
        self.switch.close()


class Tap:
    """A relay in front of the hub that keeps every exchange."""

    def __init__(self, hub):
        self.hub = hub
        self.exchanges = []
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.address = f"127.0.0.1:{self.listener.getsockname()[1]}"
        threading.Thread(target=self.accept, daemon=True).start()

    def accept(self):
        while True:
            threading.Thread(target=self.relay, args=[self.listener.accept()[0]], daemon=True).start()

    def relay(self, connection):
        hub = Client(self.hub)
        try:
            for line in connection.makefile("rb"):
                reply = hub.send(line.rstrip())
                if reply is None:
                    break
                self.exchanges.append((json.loads(line), reply))
                connection.sendall(json.dumps(reply).encode() + b"\n")
        except OSError:
            pass
        hub.close()
        connection.close()


def await_ready(rig, device):
    """Until the device is connected, and its own link is up too."""
    await_clients(rig, device)
    time.sleep(0.15)
    until(lambda: "problem" not in connected(rig)[device].get("state", {}))
