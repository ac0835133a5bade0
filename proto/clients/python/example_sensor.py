"""A made-up accelerometer, with a switch that is down for one second in every three."""
import math
import time

from beckon import Sensor


def read_accelerometer(t: float) -> list[float]:
    return [0.1 * math.sin(t), 0.0, 9.8]


sensor = Sensor("mysensor", rate=50, channels=["ax", "ay", "az"], simulated=True)
while True:
    now = time.monotonic()
    sensor.samples([[now, *read_accelerometer(now)]])
    sensor.switch(now % 3 < 1)
    time.sleep(0.02)
