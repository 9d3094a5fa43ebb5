// The menu of examples. The page opens with the first.
import { readFileSync } from "node:fs";

export const examples = [
  ["Shapes", "l5", "examples/shapes.l5"],
  ["A type error", "l5", "examples/mistake.l5"],
  ["A tour of L5", "l5", "../examples/tour.l5"],
  ["A type checker", "l5", "../examples/type-checker.l5"],
  ["Unions", "l52", "examples/unions.l5"],
  ["Untyped Scheme", "scheme", "examples/flatten.rkt"],
  ["SimPL", "simpl", "examples/let.simpl"],
  ["TFAE", "tfae", "examples/twice.tfae"],
].map(([name, dialect, path]) => ({ name, dialect, text: readFileSync(new URL(path, import.meta.url), "utf8") }));
