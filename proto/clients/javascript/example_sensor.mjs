// A made-up accelerometer, with a switch that is down for one second in every three.
import { setTimeout as sleep } from "node:timers/promises";
import { Sensor } from "./beckon.mjs";

/** @param {number} t */
function readAccelerometer(t) {
  return [0.1 * Math.sin(t), 0, 9.8];
}

const sensor = new Sensor("mysensor", { rate: 50, channels: ["ax", "ay", "az"], simulated: true });
for (;;) {
  const now = performance.now() / 1000;
  await sensor.samples([[now, ...readAccelerometer(now)]]);
  await sensor.switch(now % 3 < 1);
  await sleep(20);
}
