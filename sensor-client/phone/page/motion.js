// DeviceMotion as rows in SI units: t, ax, ay, az and, if there is a gyroscope, gx, gy, gz.

const RADIANS = Math.PI / 180;
// An iPad calls itself a Mac, but no Mac has a touch screen.
const IS_APPLE = /iPhone|iPad|iPod/.test(navigator.userAgent) || (/Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 1);

/** iOS asks the user, and only when this is called from a tap. */
export async function askPermission() {
  if (!("DeviceMotionEvent" in window)) return false;
  const ask = /** @type {{requestPermission?: () => Promise<string>}} */ (DeviceMotionEvent).requestPermission;
  return !ask || (await ask.call(DeviceMotionEvent).catch(() => "denied")) === "granted";
}

/** @param {(row: (number | null)[], rate: number) => void} take */
export function listen(take) {
  addEventListener("devicemotion", (event) => {
    const { accelerationIncludingGravity: acceleration, rotationRate: rotation } = event;
    if (typeof acceleration?.x !== "number") return;
    /** @param {number | null} value @param {number} factor */
    const scaled = (value, factor) => value === null ? null : value * factor;
    // iOS negates acceleration, though not rotation, and gives its interval in seconds.
    const row = [event.timeStamp / 1000, ...[acceleration.x, acceleration.y, acceleration.z].map((value) => scaled(value, IS_APPLE ? -1 : 1))];
    if (typeof rotation?.alpha === "number") row.push(...[rotation.alpha, rotation.beta, rotation.gamma].map((value) => scaled(value, RADIANS)));
    const seconds = event.interval < 1 ? event.interval : event.interval / 1000;
    take(row, seconds > 0 ? Math.min(1000, Math.max(1, 1 / seconds)) : 60);
  });
}
