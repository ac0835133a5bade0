import http.client
import json
import shutil
import socket

import pytest

import takes
from browser import link_in
from rig import DATA, endpoint, needs_data, until
from takes import Take
from wire import IMU, Client, await_clients


class Api:
    def __init__(self, rig):
        self.rig = rig
        self.secret = link_in(rig.interface()).split("=")[1]

    def call(self, path, body=None, **headers):
        connection = http.client.HTTPConnection(*endpoint(self.rig.page), timeout=10)
        headers = {"Authorization": f"Bearer {self.secret}", **{k.replace("_", "-"): v for k, v in headers.items()}}
        connection.request("GET" if body is None else "POST", path, None if body is None else json.dumps(body), headers)
        response = connection.getresponse()
        return response.status, response.read().decode()

    def get(self, name):
        return json.loads(self.call(f"/api/{name}")[1])


def test_only_the_page_itself_with_its_secret_gets_in(rig):
    rig.teach_simulated(tap="desktop.click")
    api = Api(rig)
    pause = ("/api/pause", {"paused": True})
    assert api.call("/", Authorization="")[0] == 200
    for path in "/api/live", "/api/profile", "/api/export":
        assert api.call(path, Authorization="")[0] == 401
    assert api.call(*pause, Authorization="Bearer test-token")[0] == 401
    assert api.call("/", Host="rebound.example")[0] == 403
    assert api.call(*pause, Host="127.0.0.1.rebound.example")[0] == 403
    assert api.call(*pause, Origin="http://elsewhere.example")[0] == 403
    assert api.call(*pause, Origin="null")[0] == 403
    assert api.call(*pause, Content_Length="300000")[0] == 413
    assert api.call("/api/import", {}, Content_Length=str(2 ** 27))[0] == 413
    assert api.call(*pause, Content_Encoding="gzip")[0] == 411
    assert api.call("/../profile.json")[0] == api.call("/api/pause")[0] == 404
    assert not api.get("live")["paused"]
    assert api.call(*pause, Origin=f"http://{rig.page}")[0] == 200
    assert api.get("live")["paused"]


@pytest.mark.parametrize("action, body, cause", [
    ("new-profile", {"name": "../out"}, "may not contain"),
    ("new-profile", {"name": "profile"}, "already"),
    ("import", {"name": "x", "text": "{}"}, "not exported by Beckon"),
    ("import-acm", {"text": "[" * 9999}, "not an .acm file"),
    ("rename", {"from": "tap", "to": "swipe"}, "already"),
    ("rename", {"from": "tap", "to": "a,b"}, "may not contain"),
    ("record", {"gesture": "nod"}, "no motion sensor"),
    ("map", {"mappings": [{"sequence": ["tap"], "mode": "desktop.up"}]}, "already means"),
    ("set", {"key": "lease_ms", "value": "99999"}, "100 to 2000"),
    ("undo", {}, "nothing to undo"),
])
def test_a_bad_request_names_its_cause_and_changes_nothing(rig, action, body, cause):
    rig.teach_simulated(tap="desktop.click")
    api = Api(rig)
    before = api.get("profile")
    status, text = api.call(f"/api/{action}", body)
    assert status == 400 and cause in text
    assert api.get("profile") == before


def test_a_page_port_in_use_is_named(rig):
    with socket.create_server(endpoint(rig.page)):
        interface = rig.interface()
        assert interface.wait(10) == 1
    assert rig.page in interface.log() and "--http" in interface.log()


def test_a_profile_travels_as_one_file(rig):
    rig.teach_simulated("--set", "latch=on", tap="desktop.click --no-switch")
    before, bundle = rig.beckon("show").stdout, rig.folder / "me.json"
    bundle.write_text(rig.beckon("export").stdout)
    assert "already" in rig.beckon("import", bundle, status=1).stderr
    shutil.rmtree(rig.profile)
    rig.beckon("import", bundle)
    assert rig.beckon("show").stdout == before


@needs_data
@pytest.mark.parametrize("person, names", [
    ("hand-streams/p3", ["right", "bounce_up", "turn_left"]), ("hand-streams/p1", ["left", "forward", "turn_right"])])
def test_real_gestures_are_recorded_hands_free_and_then_recognised(rig, person, names):
    rig.server()
    api = Api(rig)
    await_clients(rig, "interface")
    sensor = Client(rig.hub, "sensor", stream={**IMU, "rate": 30})
    rest, clock = Take.read(DATA / person / "task.csv").rows(slice(0, 50)), 0

    def send(*parts):
        nonlocal clock
        take = takes.joined(parts, 30)
        sensor.ask("samples", rows=[[clock + t, *values] for t, values in zip(take.t, take.values.tolist())])
        clock += len(take.t) / 30

    for count, name in enumerate(names, 1):
        send(rest)
        until(lambda: api.call("/api/record", {"gesture": name})[0] == 200)
        send(rest, Take.read(DATA / person / f"teach/{name}.csv"), rest)
        until(lambda: len(api.get("profile")["gestures"]) == count)
    assert [len(gesture["examples"]) for gesture in api.get("profile")["gestures"]] == [5, 5, 5]
    for name in names:
        assert rig.recognized("gesture", DATA / person / f"test/{name}.csv") == [name] * 5


@needs_data
@pytest.mark.parametrize("person, start", [("p1", 2), ("p1", 3), ("p1", 150), ("p2", 2), ("p2", 150)])
def test_real_poses_recorded_with_no_marks_are_known_at_the_next_sitting(rig, person, start):
    rig.server()
    api = Api(rig)
    band = Client(rig.hub, "sensor", "band", stream={"rate": 200, "channels": [f"emg{n}" for n in range(1, 9)]})
    folder, poses = DATA / "emg-streams" / person, ["extension", "fist", "flexion"]
    for count, pose in enumerate(poses, 1):
        rows = [[float(cell) for cell in line.split(",")[:9]]
                for line in (folder / f"teach/{pose}.csv").read_text().splitlines()[1:]]
        until(lambda: band.ask("samples", rows=rows[:1]) and [row[0] for row in api.get("live")["frames"]] == [0])
        assert api.call("/api/record", {"gesture": pose})[0] == 200
        for first in range(start, len(rows), 500):
            band.ask("samples", rows=rows[first:first + 500])
        until(lambda: len(api.get("profile")["gestures"]) == count)
    assert [len(gesture["examples"]) for gesture in api.get("profile")["gestures"]] == [5, 5, 5]
    for pose in poses:
        heard = rig.recognized("gesture", folder / f"test/{pose}.csv")
        assert heard.count(pose) >= 6 and len(heard) <= 8
