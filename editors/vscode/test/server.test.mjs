// l5-lsp, started with the extension's default settings and reached through VS Code's transport.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { extname } from "node:path";
import { after, before, test } from "node:test";
import rpc from "vscode-jsonrpc/node.js";
import { manifest, program } from "./project.mjs";

/** @import { Diagnostic, Hover, WorkspaceEdit } from "vscode-languageclient" */

const settings = manifest.contributes.configuration.properties;
const server = spawn(program(settings["l5.server.path"].default), settings["l5.server.arguments"].default);
const connection = rpc.createMessageConnection(server.stdout, server.stdin);

/**
 * Sends a notification about a document, and waits for the diagnostics that it causes.
 * @param {string} method
 * @param {object} params
 * @returns {Promise<Diagnostic[]>}
 */
function tell(method, params) {
  return new Promise((resolve, reject) => {
    connection.onNotification("textDocument/publishDiagnostics", (published) => resolve(published.diagnostics));
    connection.sendNotification(`textDocument/${method}`, params).catch(reject);
  });
}

/** @type {(uri: string, text: string) => Promise<Diagnostic[]>} */
function open(uri, text) {
  const { languages } = manifest.contributes;
  const languageId = languages.find(({ extensions }) => extensions.includes(extname(uri)))?.id ?? "l5";
  return tell("didOpen", { textDocument: { uri, languageId, version: 1, text } });
}

/** @type {(from: number, to: number) => object} */
const columns = (from, to) => ({ start: { line: 0, character: from }, end: { line: 0, character: to } });

before(async () => {
  connection.listen();
  await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
  await connection.sendNotification("initialized", {});
});

after(() => {
  connection.dispose();
  server.kill();
});

test("an error is placed in UTF-16 columns, and an edit clears it", async () => {
  const uri = "file:///c%3A/My%20Work/edit.l5";
  const [error, ...others] = await open(uri, '(string-append "😀" 42)');
  assert.deepEqual([error.range, error.severity, error.code, others], [columns(20, 22), 1, "App", []]);
  const contentChanges = [{ range: error.range, text: '"!"' }];
  assert.deepEqual(await tell("didChange", { textDocument: { uri, version: 2 }, contentChanges }), []);
});

test("an unsaved file gets the warnings of the default arguments", async () => {
  const [warning] = await open("untitled:Untitled-1", "(let ((x 1)) 2)");
  assert.deepEqual([warning.severity, warning.code], [2, "-Wunused-variable"]);
});

test("SimPL, TFAE and untyped Scheme are each checked as such", async () => {
  assert.deepEqual(await open("file:///a.l3", "(L3 (if 0 1 'a))"), []);
  assert.match((await open("file:///a.simpl", "5 + true"))[0].message, /'bool', but 'int'/);
  assert.match((await open("file:///a.tfae", "{1 2}"))[0].message, /not a function/);
});

test("a name has a type on hover, and can be renamed", async () => {
  const uri = "file:///double.l5";
  await open(uri, "(define (double n) (* 2 n)) (double 4)");
  const place = { textDocument: { uri }, position: { line: 0, character: 30 } };
  /** @type {Hover} */
  const hover = await connection.sendRequest("textDocument/hover", place);
  assert.match(JSON.stringify(hover.contents), /\(number -> number\)/);
  /** @type {WorkspaceEdit} */
  const edit = await connection.sendRequest("textDocument/rename", { ...place, newName: "twice" });
  assert.deepEqual(edit.changes?.[uri].map(({ range }) => range), [columns(9, 15), columns(29, 35)]);
});

test("the server ends cleanly when it is told to", async () => {
  const ended = once(server, "exit");
  await connection.sendRequest("shutdown");
  await connection.sendNotification("exit");
  assert.deepEqual(await ended, [0, null]);
});
