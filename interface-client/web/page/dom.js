// Builds elements, and keeps them in step with the state. Text only ever becomes text nodes.

/** @type {WeakMap<Element, () => void>} */
const updaters = new WeakMap();
const FOCUSABLE = "button, input, summary, a";

/** @param {Child} child @returns {(Node | string)[]} */
function flatten(child) {
  if (Array.isArray(child)) return child.flatMap(flatten);
  return child ? [child] : [];
}

/** @template {Element} E @param {E} element @param {Attributes} attributes @param {Child} children */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  element.append(...flatten(children));
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {string | Attributes} attributes A string is the class. @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const named = typeof attributes === "string" ? { class: attributes || undefined } : attributes;
  return fill(document.createElement(tag), named, children);
}

/** @template {keyof SVGElementTagNameMap} Tag @param {Tag} tag @param {Attributes} attributes @param {Child[]} children */
export function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {Child} label @param {() => unknown} action @param {Attributes} attributes */
export function button(label, action, attributes = {}) {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", async () => {
    // Not `disabled`, which would throw a keyboard user's focus back to the top of the page.
    if (element.getAttribute("aria-disabled") === "true") return;
    await action();
    refresh();
  });
  return element;
}

/** @param {string} title @param {Child[]} children */
export function card(title, ...children) {
  return h("section", "card", h("h2", { tabindex: -1 }, title), children);
}

/** @param {string} legend @param {Child[]} children */
export function group(legend, ...children) {
  return h("fieldset", {}, h("legend", {}, legend), h("div", "row", children));
}

/** Runs `update` now and at every refresh. @template {Element} E @param {E} element @param {(element: E) => void} update */
export function watched(element, update) {
  element.setAttribute("data-watched", "");
  updaters.set(element, () => update(element));
  update(element);
  return element;
}

/** @template {Element} E @param {E} element @param {() => string} read */
export function withText(element, read) {
  return watched(element, () => {
    if (element.textContent !== read()) element.textContent = read();
  });
}

/** @param {Element} element */
function nameOf(element) {
  return element.getAttribute("aria-label") ?? element.textContent;
}

/** Drawn again only when `read` gives something new, with the focus kept in place. @template T @param {() => T} read @param {(value: T) => Child} draw */
export function region(read, draw) {
  /** @type {string | null} */
  let drawn = null;
  return watched(h("div", { "data-region": "" }), (element) => {
    const value = read();
    if (JSON.stringify([value]) === drawn) return;
    drawn = JSON.stringify([value]);
    const focused = element.contains(document.activeElement) ? document.activeElement : null;
    const place = focused ? [...element.querySelectorAll(FOCUSABLE)].indexOf(focused) : -1;
    element.replaceChildren(...flatten(draw(value)));
    if (!focused) return;
    const controls = [...element.querySelectorAll(FOCUSABLE)];
    const next = controls.find((control) => nameOf(control) === nameOf(focused))
      ?? controls[Math.min(place, controls.length - 1)] ?? element.parentElement?.querySelector("h1, h2");
    if (next instanceof HTMLElement) next.focus({ preventScroll: true });
  });
}

export function refresh() {
  for (const element of document.querySelectorAll("[data-watched]")) {
    if (element.isConnected) updaters.get(element)?.();
  }
}
