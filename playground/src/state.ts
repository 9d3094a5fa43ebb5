// The program in the editor's state, and places in it.
import { StateEffect, StateField, type EditorState, type Text } from "@codemirror/state";
import type { ViewUpdate } from "@codemirror/view";
import type { Place, Program, Span } from "./protocol";

export const setDialect = StateEffect.define<string>();

export const dialect = StateField.define<string>({
  create: () => "l5",
  update: (old, { effects }) => effects.findLast((effect) => effect.is(setDialect))?.value ?? old,
});

export function programOf(state: EditorState): Program {
  return { dialect: state.field(dialect), text: state.doc.toString() };
}

export function isSameProgram(a: EditorState, b: EditorState): boolean {
  return a.doc === b.doc && a.field(dialect) === b.field(dialect);
}

export function changesProgram(update: ViewUpdate): boolean {
  return !isSameProgram(update.startState, update.state);
}

export function placeAt(doc: Text, offset: number): Place {
  const line = doc.lineAt(offset);
  return [line.number, offset - line.from + 1];
}

function offsetOf(doc: Text, [number, column]: Place): number {
  const line = doc.line(Math.min(number, doc.lines));
  return Math.min(line.from + column - 1, line.to);
}

export function rangeOf(doc: Text, span: Span): { from: number; to: number } {
  return { from: offsetOf(doc, span.from), to: offsetOf(doc, span.to) };
}
