// CodeMirror, set up for a program in any of the dialects.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, invertedEffects, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { Compartment, EditorState, type Text } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { colours, languageFor } from "./highlighting";
import { indentation } from "./indentation";
import { problems } from "./problems";
import type { Program } from "./protocol";
import { changesProgram, dialect, programOf, setDialect } from "./state";
import { types } from "./types";

const language = new Compartment();

const untypedHeader = /^(?:#lang[ \t]+racket|\(L[1-4]\s)/m;
const hasHeader = (doc: Text): boolean => untypedHeader.test(doc.sliceString(0, 2000));

// A header that is typed or pasted chooses Scheme. The menu can still ask for types after that.
const followHeader = EditorState.transactionFilter.of((edit) =>
  edit.isUserEvent("input") && hasHeader(edit.newDoc) && !hasHeader(edit.startState.doc)
    ? [edit, { effects: setDialect.of("scheme") }]
    : edit,
);

// A change of dialect brings its colours with it, and is undone like a change of text.
const followDialect = [
  EditorState.transactionExtender.of(({ effects }) => {
    const change = effects.findLast((effect) => effect.is(setDialect));
    return change ? { effects: language.reconfigure(languageFor(change.value)) } : null;
  }),
  invertedEffects.of(({ effects, startState }) =>
    effects.some((effect) => effect.is(setDialect)) ? [setDialect.of(startState.field(dialect))] : [],
  ),
];

export function createEditor(parent: Element, first: Program, onChange: (program: Program) => void): EditorView {
  return new EditorView({
    parent,
    doc: first.text,
    extensions: [
      dialect.init(() => first.dialect),
      language.of(languageFor(first.dialect)),
      followHeader,
      followDialect,
      colours,
      indentation,
      lineNumbers(),
      problems,
      types,
      history(),
      highlightSpecialChars(),
      bracketMatching(),
      closeBrackets(),
      // Ctrl-Enter is the page's, to run the program.
      keymap.of([{ key: "Mod-Enter", run: () => true }]),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      EditorView.updateListener.of((update) => {
        if (changesProgram(update)) {
          onChange(programOf(update.state));
        }
      }),
    ],
  });
}

/** One undo brings back what was there. */
export function replaceProgram(view: EditorView, program: Program): void {
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert: program.text },
    effects: setDialect.of(program.dialect),
    selection: { anchor: 0 },
    scrollIntoView: true,
    annotations: isolateHistory.of("full"),
  });
}
