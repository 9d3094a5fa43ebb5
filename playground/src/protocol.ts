// What the page and its workers say to each other.

export interface Program {
  dialect: string;
  text: string;
}

/** A line and a column in UTF-16 units, both from 1. */
export type Place = [line: number, column: number];

export interface Span {
  from: Place;
  to: Place;
}

export interface Note extends Span {
  message: string;
}

export interface Problem extends Note {
  severity: "error" | "warning";
  /** The typing rule that failed, or the warning's option. */
  code: string | null;
  notes: Note[];
  fix: (Span & { insert: string })[];
}

/** Each is a function of wasm/questions.c. Null means that there is no answer for this program. */
export interface Answers {
  problems: Problem[];
  type: (Span & { type: string }) | null;
  derivation: string | null;
  c: string | null;
}

export interface Question {
  module: WebAssembly.Module;
  topic: keyof Answers;
  program: Program;
  place: Place;
}

export type Reply = { answer: Answers[keyof Answers] } | { failure: string };

export interface Launch {
  module: WebAssembly.Module;
  program: Program;
  input: string;
}

/** Text from one of the program's streams, or a remark by the page. */
export interface Piece {
  stream: "output" | "error" | "remark";
  text: string;
}

export type Progress = Piece | { status: number };
