// Put your own motor's calls beside each log. The words printed are those that `beckon conform` watches for.
import { runDevice } from "./beckon.mjs";

await runDevice({
  name: "myarm",
  hold: ["up", "down"],
  once: ["grip"],
  start(mode) {
    console.log("start", mode);
  },
  stop() {
    console.log("stop");
  },
  act(mode) {
    console.log("act", mode);
  },
});
