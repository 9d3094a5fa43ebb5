// The .vsix that make built.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { extension, manifest, program } from "./project.mjs";

/** @param {string} path */
const packed = (path) =>
  execFileSync("unzip", ["-p", join(extension, "dist/l5.vsix"), join("extension", path)], { encoding: "utf8" });

test("it holds every file that its manifest names", () => {
  const { languages, grammars } = manifest.contributes;
  for (const { configuration } of languages) {
    assert.ok(JSON.parse(packed(configuration)).brackets, configuration);
  }
  for (const { path, scopeName } of grammars) {
    assert.equal(JSON.parse(packed(path)).scopeName, scopeName);
  }
});

test("its code needs only VS Code and Node.js, and comes with its licences", () => {
  const required = [...packed(manifest.main).matchAll(/\brequire\("([^"]+)"\)/g)].map((call) => call[1]);
  assert.deepEqual(new Set(required.filter((name) => !isBuiltin(name))), new Set(["vscode"]));
  assert.match(packed("dist/NOTICES.txt"), /^vscode-languageclient$/m);
});

test("it has the version of l5c", () => {
  const version = execFileSync(program("l5c"), ["--version"], { encoding: "utf8" });
  assert.equal(JSON.parse(packed("package.json")).version, /\d+(\.\d+)+/.exec(version)?.[0]);
});
