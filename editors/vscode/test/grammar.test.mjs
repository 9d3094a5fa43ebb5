// The grammars, in the tokenizer and the regular-expression engine that VS Code uses.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { extension, manifest, root } from "./project.mjs";

const engine = createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm");
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(readFileSync(engine)).then(() => oniguruma),
  async loadGrammar(scope) {
    const path = manifest.contributes.grammars.find((entry) => entry.scopeName === scope)?.path;
    return path ? textmate.parseRawGrammar(readFileSync(join(extension, path), "utf8"), path) : null;
  },
});

/**
 * The pieces of `text` that get a scope that starts with `scope`, and whether all rules ended.
 * @param {string} language
 * @param {string} text
 * @param {string} scope
 */
async function scan(language, text, scope) {
  const grammar = await registry.loadGrammar(`source.${language}`);
  assert.ok(grammar);
  let state = textmate.INITIAL;
  const pieces = text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .map(({ startIndex, endIndex, scopes }) =>
        scopes.some((name) => name.startsWith(scope)) ? line.slice(startIndex, endIndex) : "\n",
      )
      .join("")
      .split("\n");
  });
  return { pieces: pieces.filter(Boolean), isClosed: state.depth === 1 };
}

/** @type {[string, string, string, string[]][]} */
const cases = [
  ["l5", "(define (iffy my-if) (if my-if 1 2))", "keyword", ["define", "if"]],
  ["l5", "(match e (x #:when y 1))", "keyword", ["match", "#:when"]],
  ["l5", "#lang racket\n1", "keyword", ["#lang racket"]],
  ["l5", "(f 1 -2.5e3 .5 0xff 1/2 x1 1+ -)", "constant.numeric", ["1", "-2.5e3", ".5", "0xff", "1/2"]],
  ["l5", "(f #t #false #tx)", "constant.language", ["#t", "#false"]],
  ["l5", '(f #\\( #\\" #\\; #\\space) 1', "constant.character", ["#\\(", '#\\"', "#\\;", "#\\space"]],
  ["l5", "(f 'if 'a-b)", "constant.other.symbol", ["'if", "'a-b"]],
  ["l5", '(f "a \\" ; b\nc" d)', "string", ['"a \\" ; b', 'c"']],
  ["l5", "a #| b #| c |# d |# e ; f", "comment", ["#| b #| c |# d |#", "; f"]],
  ["l5", '(f #;(g ")" #\\)\n(h)) x #; y z)', "comment", ['#;(g ")" #\\)', "(h))", "#; y"]],
  ["l5", "(lambda ((x : (list T))) : char (list x))", "support.type", ["list", "T", "char"]],
  ["l5", "(lambda ((x : any)) : is? number (box x))", "support.type", ["any", "number"]],
  ["l5", "(define (f :\n  (exn -> never)) g)", "support.type", ["exn", "never"]],
  ["l5", "(define-type-alias A (union null B)) c", "support.type", ["A", "null", "B"]],
  ["l5", '(define-foreign f "f" (int -> void)) c', "support.type", ["int", "void"]],
  ["l5", "(f (x :) y)", "support.type", []],
  ["simpl", "let inner = 1 in if inner then x' else in2", "keyword.control", ["let", "in", "if", "then", "else"]],
  ["simpl", "1 (* a (* b *) c *) * 2", "comment", ["(* a (* b *) c *)"]],
  ["tfae", "{fun {funny: number} {- funny -1}}", "keyword", ["fun", ":", "-"]],
  ["tfae", "{+ x1 -1} ; 2", "constant.numeric", ["-1"]],
];

for (const [language, text, scope, pieces] of cases) {
  test(`${scope} in ${JSON.stringify(text)}`, async () => {
    assert.deepEqual(await scan(language, text, scope), { pieces, isClosed: true });
  });
}

test("every keyword of the compiler's scanner is one in the grammar", async () => {
  const scanner = readFileSync(join(root, "grammar/l5_scanner.l"), "utf8");
  const rules = scanner.matchAll(/^([a-zλ][a-z!*\\-]*) +(?:KEYWORD|NEW_WORD)\(/gm);
  const words = [...rules].map((rule) => rule[1].replace("\\", ""));
  assert.ok(words.length > 20);
  const text = words.map((word) => `(${word})`).join("\n");
  assert.deepEqual((await scan("l5", text, "keyword")).pieces, words);
});

test("no string, comment or type runs past the end of an example", async () => {
  const names = readdirSync(join(root, "examples")).filter((name) => name.endsWith(".l5"));
  assert.ok(names.length > 0);
  for (const name of names) {
    const text = readFileSync(join(root, "examples", name), "utf8");
    assert.ok((await scan("l5", text, "keyword")).isClosed, name);
  }
});
