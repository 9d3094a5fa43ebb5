// The tabs beside the editor. The derivation and the C are made only while they are in view.
import { ask } from "./compiler";
import { byId, element, messageOf } from "./dom";
import type { Program } from "./protocol";

const names = ["output", "derivation", "c"] as const;
type Tab = (typeof names)[number];

const pause = 400;
const mostCharacters = 2_000_000;
let shown: Tab = "output";
let timer: number | undefined;

/** The derivation is a page with a script, so it gets an origin of its own. */
function framed(html: string): HTMLElement {
  const frame = document.createElement("iframe");
  frame.sandbox.add("allow-scripts");
  frame.title = "Typing derivation";
  frame.srcdoc = html;
  return frame;
}

function listing(text: string): HTMLElement {
  return Object.assign(element("pre", "", text), { tabIndex: 0 });
}

const panels = {
  derivation: { present: framed, ifNone: "An untyped program has no derivation." },
  c: { present: listing, ifNone: "There is no C until the errors are mended." },
};

async function contents(tab: keyof typeof panels, program: Program): Promise<HTMLElement> {
  const remark = (text: string): HTMLElement => element("p", "remark", text);
  try {
    const text = await ask(tab, program);
    if (text === null) {
      return remark(panels[tab].ifNone);
    }
    return text.length > mostCharacters ? remark("This is too large to show here.") : panels[tab].present(text);
  } catch (thrown) {
    return remark(messageOf(thrown));
  }
}

async function refresh(program: Program): Promise<void> {
  const tab = shown;
  if (tab !== "output") {
    byId(`${tab}-panel`, HTMLElement).replaceChildren(await contents(tab, program));
  }
}

export function refreshSoon(program: Program): void {
  clearTimeout(timer);
  timer = window.setTimeout(() => void refresh(program), pause);
}

export function showTab(tab: Tab, program: Program): void {
  shown = tab;
  for (const name of names) {
    byId(`${name}-tab`, HTMLButtonElement).ariaSelected = String(name === tab);
    byId(`${name}-panel`, HTMLElement).hidden = name !== tab;
  }
  void refresh(program);
}

export function connectTabs(current: () => Program): void {
  for (const name of names) {
    byId(`${name}-tab`, HTMLButtonElement).onclick = () => showTab(name, current());
  }
}
