// Joins the editor to the controls around it.
import examples from "built:examples";
import { byId } from "./dom";
import { createEditor, replaceProgram } from "./editor";
import { fromFragment, toFragment } from "./links";
import { run } from "./output";
import type { Program } from "./protocol";
import { connectTabs, refreshSoon, showTab } from "./results";
import { programOf, setDialect } from "./state";
import { restore, save } from "./storage";

const dialectMenu = byId("dialect", HTMLSelectElement);
const exampleMenu = byId("examples", HTMLSelectElement);
const notice = byId("notice", HTMLElement);

const isKnown = ({ dialect }: Program): boolean => [...dialectMenu.options].some(({ value }) => value === dialect);
const saved = restore();
const editor = createEditor(byId("editor", HTMLElement), saved && isKnown(saved) ? saved : examples[0], onChange);
const current = (): Program => programOf(editor.state);
let isOpeningLink = false;

// Only an edit makes a link's program the user's own, in place of the one that was saved.
function onChange(program: Program): void {
  dialectMenu.value = program.dialect;
  refreshSoon(program);
  if (!isOpeningLink) {
    notice.textContent = save(program) ? "" : "This browser will not keep the text. Share makes a link that holds it.";
    if (location.hash !== "") {
      history.replaceState(null, "", location.pathname + location.search);
    }
  }
}

async function openLink(): Promise<void> {
  if (location.hash === "") {
    return;
  }
  const program = await fromFragment(location.hash).catch(() => undefined);
  if (program && isKnown(program)) {
    isOpeningLink = true;
    replaceProgram(editor, program);
    isOpeningLink = false;
  } else {
    notice.textContent = "This link is damaged, or holds too much.";
  }
}

async function share(): Promise<void> {
  try {
    history.replaceState(null, "", await toFragment(current()));
  } catch {
    notice.textContent = "This program is too long for a link.";
    return;
  }
  try {
    await navigator.clipboard.writeText(location.href);
    notice.textContent = "The link is copied.";
  } catch {
    notice.textContent = "The link is in the address bar.";
  }
}

function runCurrent(): void {
  showTab("output", current());
  run(current());
}

dialectMenu.value = current().dialect;
dialectMenu.onchange = () => editor.dispatch({ effects: setDialect.of(dialectMenu.value) });
exampleMenu.append(...examples.map(({ name }) => new Option(name)));
exampleMenu.onchange = () => {
  replaceProgram(editor, examples[exampleMenu.selectedIndex - 1]);
  exampleMenu.selectedIndex = 0;
};
byId("run", HTMLButtonElement).onclick = runCurrent;
byId("share", HTMLButtonElement).onclick = share;
onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    runCurrent();
  }
};
onhashchange = openLink;
connectTabs(current);
void openLink();
