// Errors, warnings and their notes: underlined in the editor, and listed under it.
import { linter, lintGutter, type Diagnostic } from "@codemirror/lint";
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { ask } from "./compiler";
import { byId, element, messageOf } from "./dom";
import type { Note, Problem } from "./protocol";
import { changesProgram, isSameProgram, programOf, rangeOf } from "./state";

const list = byId("problems", HTMLUListElement);

function textOf({ message, code }: Problem): string {
  return code === null ? message : `${message} [${code}]`;
}

function row(view: EditorView, kind: string, note: Note): HTMLElement {
  const place = element("span", "place", note.from.join(":"));
  const button = element("button", "", place, " ", element("b", "", kind), " ", note.message);
  button.onclick = () => {
    const { from, to } = rangeOf(view.state.doc, note);
    view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    view.focus();
  };
  return element("li", kind, button);
}

function rows(view: EditorView, problem: Problem): HTMLElement[] {
  const first = row(view, problem.severity, { ...problem, message: textOf(problem) });
  return [first, ...problem.notes.map((note) => row(view, "note", note))];
}

function marks(checked: EditorState, problem: Problem): Diagnostic[] {
  const { doc } = checked;
  const fix = {
    name: "Fix",
    apply(view: EditorView): void {
      if (isSameProgram(checked, view.state)) {
        view.dispatch({ changes: problem.fix.map((edit) => ({ ...rangeOf(doc, edit), insert: edit.insert })) });
      }
    },
  };
  const actions = problem.fix.length > 0 ? [fix] : [];
  return [
    { ...rangeOf(doc, problem), severity: problem.severity, message: textOf(problem), actions },
    ...problem.notes.map((note): Diagnostic => ({ ...rangeOf(doc, note), severity: "info", message: note.message })),
  ];
}

async function check(view: EditorView): Promise<Diagnostic[]> {
  const checked = view.state;
  const found = await ask("problems", programOf(checked)).catch((thrown): Problem[] => [
    { from: [1, 1], to: [1, 1], severity: "error", message: messageOf(thrown), code: null, notes: [], fix: [] },
  ]);
  if (isSameProgram(checked, view.state)) {
    const listed = found.flatMap((problem) => rows(view, problem));
    list.replaceChildren(...(listed.length > 0 ? listed : [element("li", "none", "No problems.")]));
  }
  return found.flatMap((problem) => marks(checked, problem));
}

export const problems = [linter(check, { delay: 250, needsRefresh: changesProgram }), lintGutter()];
