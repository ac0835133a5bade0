// Tells the simulated wearer what to do, so that everything can be tried with no hardware.
import { tell } from "../api.js";
import { button, card, group, h, region } from "../dom.js";
import { enabledMappings, simulatedWearer, state } from "../state.js";
import { modeLabel } from "../words.js";

const TURNS = [{ way: "left", right: -8 }, { way: "right", right: 8 }, { way: "up", down: -6 }, { way: "down", down: 6 }];

/** Any request also ends the round that it performs by itself. @param {{perform?: string[], pause?: number, press?: number, sweep?: string, right?: number, down?: number}} request */
export async function askWearer(request) {
  const wearer = simulatedWearer();
  if (wearer) await tell("sensor", wearer.name, request);
}

/** @param {Mapping} mapping */
async function carryOut(mapping) {
  const timeout = Number(state.profile.settings.find((setting) => setting.key === "sequence_timeout")?.value);
  await askWearer({ perform: mapping.sequence.slice(0, -1), pause: 0.4 });
  await askWearer({ perform: mapping.sequence.slice(-1), pause: Math.min(5, timeout + 0.5), press: mapping.trigger === "switch" ? 1 : 0 });
}

export function wearerPanel() {
  return region(() => ({ gestures: simulatedWearer()?.state?.performs, mappings: enabledMappings(), pointing: Boolean(state.live.pointing) }), ({ gestures, mappings, pointing }) => {
    if (!gestures) return null;
    const possible = mappings.filter((mapping) => mapping.sequence.every((gesture) => gestures.includes(gesture)));
    return card("Simulated wearer",
      h("p", "quiet", "Not a person: it moves when you ask."),
      group("One gesture", gestures.map((gesture) => button(gesture, () => askWearer({ perform: [gesture] }), { "aria-label": `Perform ${gesture}` }))),
      group("Its switch", button("Short press", () => askWearer({ press: 0.3 })), button("Long press", () => askWearer({ press: 1.2 }))),
      pointing && group("Turn", TURNS.map(({ way, ...turn }) => button(way, () => askWearer(turn), { "aria-label": `Turn ${way}` }))),
      possible.length > 0 && group("A whole command", possible.map((mapping) =>
        button(modeLabel(mapping.mode), () => carryOut(mapping), { "aria-label": `Command ${modeLabel(mapping.mode)}` }))));
  });
}
