import { act } from "../api.js";
import { button, card, h, region } from "../dom.js";
import { offeredModes, state } from "../state.js";
import { deviceOf, modeLabel } from "../words.js";
import { fileButton } from "./fields.js";
import { chips, editMapping, waitsFor } from "./sequence-editor.js";

/** @type {Record<Trigger, string>} */
const TRIGGERS = { switch: "Runs with the switch.", at_once: "Runs at once.", until_gesture: "Runs until the next gesture.",
  while_held: "Runs while the pose is held." };

/** The paper's two tasks, with its tap, swipe and shake as gestures 0, 1 and 2. @type {{title: string, trigger: Trigger, modes: Record<string, number[]>}[]} */
const PRESETS = [
  { title: "Mouse", trigger: "switch", modes: { click: [0], up: [0, 1], down: [2], left: [2, 1], right: [1] } },
  { title: "Beside a head mouse", trigger: "at_once", modes: { click: [0], copy: [0, 1], paste: [2] } },
];

/** @param {Mapping} mapping */
function remarks(mapping) {
  const longer = waitsFor(mapping.sequence)[0];
  const offered = deviceOf(mapping.mode) === "beckon" || offeredModes().has(mapping.mode.replace(/^practice\./, "desktop."));
  return [
    !mapping.enabled && "Turned off.",
    deviceOf(mapping.mode) !== "beckon" && TRIGGERS[mapping.trigger],
    longer && `Waits a moment, because it begins ${longer.sequence.join(", ")}.`,
    !offered && "No connected device has this mode.",
  ].filter(Boolean).join(" ");
}

/** @param {Mapping} mapping */
function mappingRow(mapping) {
  const { sequence, enabled } = mapping;
  const name = sequence.join(", ");
  const toggle = enabled ? "Turn off" : "Turn on";
  return h("li", "row apart",
    h("div", "stack tight",
      h("div", "row", chips(sequence), h("span", { "aria-hidden": true }, "→"), h("strong", {}, modeLabel(mapping.mode))),
      h("p", "small quiet", remarks(mapping))),
    h("div", "row",
      button(toggle, () => act("map", { mappings: [{ ...mapping, enabled: !enabled }], replaces: sequence }), { "aria-label": `${toggle} ${name}` }),
      button("Edit", () => editMapping(mapping), { "aria-label": `Edit ${name}` }),
      button("Delete", () => act("unmap", { sequence }, `Deleted ${name}.`), { class: "danger", "aria-label": `Delete ${name}` })));
}

export function mappingList() {
  return card("Your sequences", region(() => [state.profile.mappings, [...offeredModes().keys()]], () =>
    state.profile.mappings.length > 0 ? h("ul", "list", state.profile.mappings.map(mappingRow)) : h("p", "quiet", "None yet.")));
}

/** @param {(typeof PRESETS)[number]} preset @param {string[]} names */
function presetRow({ title, trigger, modes }, names) {
  const mappings = Object.entries(modes).map(([mode, places]) =>
    ({ sequence: places.map((place) => names[place] ?? ""), mode: `desktop.${mode}`, trigger, enabled: true }));
  const summary = mappings.map(({ sequence, mode }) => `${sequence.join(", ")} → ${modeLabel(mode)}`).join(" · ");
  return h("li", "row apart",
    h("div", {}, h("h3", {}, title), h("p", "small quiet", names.length < 3 ? "Needs three gestures." : summary)),
    button("Use", () => act("map", { mappings, overwrite: true }, `Added the set “${title}”.`),
      { "aria-label": `Use ${title}`, "aria-disabled": names.length < 3 }));
}

export function presets() {
  const paperOrder = ["tap", "swipe", "shake"];
  const rank = (/** @type {string} */ name) => paperOrder.includes(name) ? paperOrder.indexOf(name) : paperOrder.length;
  return card("Ready-made sets",
    region(() => state.profile.gestures.map(({ name }) => name).sort((a, b) => rank(a) - rank(b)),
      (names) => h("ul", "list", PRESETS.map((preset) => presetRow(preset, names)))),
    h("div", "row", fileButton("Import an .acm file", ".acm", (text) => act("import-acm", { text }, "Read the file."))));
}
