// The type under the pointer, and under the cursor for those who have no pointer.
import type { EditorState } from "@codemirror/state";
import { EditorView, hoverTooltip } from "@codemirror/view";
import { ask } from "./compiler";
import { byId, element } from "./dom";
import { changesProgram, placeAt, programOf, rangeOf } from "./state";

const line = byId("cursor-type", HTMLElement);
const pause = 300;
const longestExcerpt = 30;
let timer: number | undefined;

// A failure to check is shown among the problems.
async function typeAt(state: EditorState, offset: number) {
  const found = await ask("type", programOf(state), placeAt(state.doc, offset)).catch(() => null);
  return found && { ...rangeOf(state.doc, found), type: found.type };
}

const underPointer = hoverTooltip(
  async (view, offset, side) => {
    const found = await typeAt(view.state, side < 0 ? Math.max(0, offset - 1) : offset);
    return found && { pos: offset, above: true, create: () => ({ dom: element("div", "type", found.type) }) };
  },
  { hideOnChange: true },
);

async function showCursorType({ state }: EditorView): Promise<void> {
  const found = await typeAt(state, state.selection.main.from);
  const text = found ? state.sliceDoc(found.from, found.to).replace(/\s+/g, " ") : "";
  const excerpt = text.length > longestExcerpt ? `${text.slice(0, longestExcerpt)}…` : text;
  line.textContent = found ? `${excerpt} : ${found.type}` : "";
}

const underCursor = EditorView.updateListener.of((update) => {
  if (update.selectionSet || changesProgram(update)) {
    clearTimeout(timer);
    timer = window.setTimeout(() => void showCursorType(update.view), pause);
  }
});

export const types = [underPointer, underCursor];
