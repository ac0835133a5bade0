import { act, request } from "../api.js";
import { button, card, group, h, region } from "../dom.js";
import { state } from "../state.js";
import { fileButton, textField, unusedName } from "./fields.js";
import { askWearer } from "./wearer.js";

async function download() {
  const file = URL.createObjectURL(await (await request("export")).blob());
  h("a", { href: file, download: `${state.profile.name}.beckon.json` }).click();
  setTimeout(() => URL.revokeObjectURL(file), 60000);
}

/** @param {string} text @param {string} file */
function upload(text, file) {
  const name = unusedName(file.split(".")[0]?.slice(0, 20).trim() || "imported", state.profile.profiles);
  return act("import", { name, text }, `Imported as ${name}, which is now in use.`);
}

/** @param {string} label */
export function newProfile(label) {
  const name = textField("Name of the new profile", unusedName("me", state.profile.profiles));
  return [name.element, h("div", "row", button(label, async () => {
    await askWearer({});
    await act("new-profile", { name: name.value() });
  }, { class: "primary" }))];
}

export function howToReturn() {
  const { folder, demo } = state.profile;
  if (demo) return h("p", "note warn", "The demo is thrown away when Beckon stops.");
  const quoted = /^[\w./-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", "'\\''")}'`;
  return h("p", {}, "Everything is saved as you go. Next time, start with ", h("code", {}, `beckon up --profile ${quoted}`));
}

export function profiles() {
  return card("Profiles", region(() => [state.profile.name, state.profile.profiles], () => [
    group("In use", state.profile.profiles.map((name) =>
      button(name, () => act("use-profile", { name }), { "aria-pressed": name === state.profile.name, "aria-label": `Profile ${name}` }))),
    howToReturn(),
    h("p", "quiet", "A sequence can switch profile too: its mode is under Beckon."),
    h("div", "row", button("Export to a file", download), fileButton("Import a file", ".json", upload)),
    newProfile("Make an empty profile"),
  ]));
}
