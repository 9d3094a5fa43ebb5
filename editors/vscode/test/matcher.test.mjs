// The problem matcher, on what l5c really prints.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { manifest, program } from "./project.mjs";

const { regexp, file, line, column, severity, code, message } = manifest.contributes.problemMatchers[0].pattern;
const folder = mkdtempSync(join(tmpdir(), "l5-matcher-"));
after(() => rmSync(folder, { recursive: true }));

/** @type {(text: string, ...options: string[]) => RegExpExecArray[]} */
function problems(text, ...options) {
  writeFileSync(join(folder, "my work.l5"), text);
  const { stderr } = spawnSync(program("l5c"), [...options, "my work.l5"], { cwd: folder, encoding: "utf8" });
  return stderr
    .split("\n")
    .map((printed) => new RegExp(regexp).exec(printed))
    .filter((match) => match !== null);
}

/** @param {RegExpExecArray} match */
const summary = (match) => [file, line, column, severity, code].map((group) => match[group]);

test("an error and its note", () => {
  const [error, note] = problems('(define (f (n : number)) n)\n(f "x")', "-fsyntax-only");
  assert.deepEqual(summary(error), ["my work.l5", "2", "4", "error", "App"]);
  assert.match(error[message], /^operand 1 of 'f' .* is expected$/);
  assert.deepEqual([note[line], note[severity]], ["1", "note"]);
});

test("a warning, but not a quoted line that looks like an error", () => {
  const found = problems("(let ((x 1)) 2) ; a.l5:9:9: error: no", "-fsyntax-only", "-Wall");
  assert.deepEqual(found.map(summary), [["my work.l5", "1", "8", "warning", "-Wunused-variable"]]);
});

test("a run-time error", () => {
  const [error] = problems('\n(error "no luck")', "--run");
  assert.deepEqual(summary(error), ["my work.l5", "2", "1", "error", undefined]);
  assert.match(error[message], /no luck/);
});
