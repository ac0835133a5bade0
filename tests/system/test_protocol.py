import json
import socket
import stat
import sys

import jsonschema
import pytest

from rig import ROOT, TOKEN, endpoint, json_lines, until
from wire import IMU, SCHEMAS, Client, Commander, Tap, await_clients, connected, status, validate, validator


def timeless(value):
    if isinstance(value, dict):
        return {key: 0 if key.endswith("_ms") else timeless(item) for key, item in value.items()}
    return [timeless(item) for item in value] if isinstance(value, list) else value


@pytest.mark.parametrize("example", sorted((ROOT / "proto/examples").glob("*.jsonl")), ids=lambda p: p.stem)
def test_the_hub_answers_as_the_examples_say(rig, example):
    rig.server()
    clients = {}
    steps = json_lines(example.read_text().replace('"TOKEN"', json.dumps(TOKEN)))
    replies = []
    for step in steps:
        if step["from"] not in clients:
            clients[step["from"]] = Client(rig.hub)
        replies.append(clients[step["from"]].ask(**step["send"]))
    for step, reply in zip(steps, replies):
        assert timeless(reply) == timeless(step["reply"])
        validate(step["send"], reply)
        validate(step["send"], step["reply"])


def test_the_real_clients_traffic_fits_the_schemas(rig):
    rig.teach_simulated(tap="practice.click", swipe="practice.up")
    rig.server()
    tap = Tap(rig.hub)
    rig.interface(hub=tap.address)
    rig.device("practice", hub=tap.address)
    await_clients(rig, "interface", "practice")
    rig.run("beckon-sensor", "--hub", tap.address, "simulate", "tap", "swipe", "--rounds", 1, "--speed", 5)
    rig.run("beckon", "status", "--hub", tap.address)
    Client(tap.address, "monitor").ask("tell", role="device", name="practice", message={"say": "hello"})
    until(lambda: any(reply.get("messages") == [{"say": "hello"}] for _, reply in list(tap.exchanges)))
    sparse = rig.folder / "sparse.csv"
    sparse.write_text("t,ax\n0,1\n0.45,\n")
    rig.run("beckon-sensor", "--hub", tap.address, "replay", sparse)
    rig.env["BECKON_TOKEN"] = "wrong"
    rig.run("beckon", "status", "--hub", tap.address, status=1)

    met = set().union(*(validate(*exchange) for exchange in list(tap.exchanges)))
    assert met == {path.stem for path in SCHEMAS.glob("*.json")} - {"types"}
    assert any(reply.get("active") for _, reply in tap.exchanges)
    assert any(reply.get("actions") for _, reply in tap.exchanges)


@pytest.mark.parametrize("message", [
    {"op": "switch", "pressed": 1},
    {"op": "switch", "pressed": True, "index": 9},
    {"op": "samples"},
    {"op": "samples", "rows": [[None, 1, 2, 3, 4, 5, 6]]},
    {"op": "samples", "rows": [[0, "1", 2, 3, 4, 5, 6]]},
    {"op": "report", "state": []},
])
def test_what_a_schema_forbids_the_hub_refuses(rig, message):
    rig.server()
    with pytest.raises(jsonschema.ValidationError):
        validator(message["op"]).validate(message)
    assert Client(rig.hub, "sensor", stream=IMU).ask(**message)["error"]["code"] == "bad_request"


def test_a_malformed_line_is_answered_and_the_connection_goes_on(rig):
    rig.server()
    client = Client(rig.hub, "sensor", stream=IMU)
    for line, code in [(b"{", "bad_json"), (b"", "bad_json"), (b"[1]", "bad_json"), (b'"\xff"', "bad_json"),
                       (b"[" * 100_000, "bad_json"), (b'{"op":"ping","x":1e999}', "bad_json"),
                       (b"{}", "bad_request"), (b'{"op":7}', "bad_request"), (b'{"op":"fly"}', "unknown_op")]:
        assert client.send(line)["error"]["code"] == code
    assert client.send(b'{"op":"ping","unknown":{"field":1}}\r') == {"ok": True}
    assert client.send(b" " * (2 ** 20 + 1))["error"]["code"] == "too_long"
    assert client.read() is None
    assert status(rig)["ok"]


@pytest.mark.parametrize("change, code", [
    ({"op": "poll"}, "hello_first"), ({"token": "guess"}, "bad_token"), ({"token": None}, "bad_token"),
    ({"token": TOKEN + "x"}, "bad_token"), ({"protocol": 2}, "bad_protocol"), ({"role": "king"}, "bad_request"),
    ({"name": "a.b"}, "bad_request"), ({"modes": [{"name": "up", "kind": "maybe"}]}, "bad_request")])
def test_a_bad_hello_closes_the_connection(rig, change, code):
    rig.server()
    client = Client(rig.hub)
    hello = {"op": "hello", "protocol": 1, "token": TOKEN, "role": "device", "name": "d", "modes": []}
    assert client.ask(**{**hello, **change})["error"]["code"] == code
    assert client.read() is None


def test_split_and_joined_requests_get_one_reply_each(rig):
    rig.server()
    client = Client(rig.hub, "device", modes=[])
    for byte in b'{"op":"poll","wait_ms":30}\n{"op":"pi':
        client.socket.sendall(bytes([byte]))
    client.socket.sendall(b'ng"}\n{"op":"fly"}\n')
    client.socket.shutdown(socket.SHUT_WR)
    assert client.read()["mode"] is None
    assert client.read() == {"ok": True}
    assert client.read()["error"]["code"] == "unknown_op"
    assert client.read() is None


def test_a_client_that_returns_replaces_its_old_connection(rig):
    rig.server()
    old = Client(rig.hub, "sensor", "wrist")
    new = Client(rig.hub, "sensor", "wrist")
    assert old.read() is None
    assert new.ask("ping") == {"ok": True}


def test_two_processes_of_one_name_do_not_fight(rig):
    server = rig.server()
    first = rig.device("practice")
    await_clients(rig, "practice")
    second = rig.device("practice")
    until(lambda: "a newer process has taken this place" in first.log())
    assert server.log().count("connected") == 2
    second.kill()
    until(lambda: "back in touch" in first.log())


def test_a_client_that_stops_reading_holds_up_nobody(rig):
    rig.server()
    deaf = Client(rig.hub, "device", modes=[{"name": f"m{i}", "kind": "once"} for i in range(1000)])
    deaf.socket.sendall(b'{"op":"status"}\n' * 2000)
    until(lambda: connected(rig)["test"]["silent_ms"] > 200)
    interface, sensor = Client(rig.hub, "interface"), Client(rig.hub, "sensor", "s", stream=IMU)
    until(lambda: not interface.ask("fetch")["news"])
    for i in range(50):
        sensor.ask("samples", rows=[[i, 0, 0, 0, 0, 0, None]])
    assert [news["rows"][0][0] for news in interface.ask("fetch")["news"]] == list(range(50))


def test_without_the_variable_the_token_is_a_private_file_that_clients_find(rig):
    del rig.env["BECKON_TOKEN"]
    device = rig.device("practice")
    server = rig.server()
    until(lambda: 'device "practice" connected' in server.log())
    token = rig.folder / ".local/state/beckon/token"
    assert stat.S_IMODE(token.stat().st_mode) == 0o600
    assert Client(rig.hub, "monitor", token=token.read_text().strip()).ask("ping")["ok"]
    assert token.read_text().strip() not in server.log() + device.log()


def test_a_port_in_use_is_named_with_the_remedy(rig):
    with socket.create_server(endpoint(rig.hub)):
        message = rig.run("beckon-server", "--listen", rig.hub, status=1).stderr
    assert rig.hub in message and "in use" in message and "--listen" in message


def test_the_device_on_the_protocol_page_works(rig):
    source = (ROOT / "proto/README.md").read_text().split("```python\n")[1].split("```")[0]
    rig.server()
    lamp = rig.spawn(sys.executable, "-c", source.replace("7450", rig.hub.split(":")[1]))
    commander = Commander(rig, "lamp")
    commander.hold("brighter", 0.2)
    commander.act("toggle")
    until(lambda: lamp.output().endswith("do toggle\n"))
    assert lamp.output().startswith("one step brighter\n")
