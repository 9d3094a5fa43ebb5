// Running programs, and stopping them.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { examples } from "../examples.mjs";
import { build, inPage, run, see, site, write } from "./browser.mjs";

inPage("every example prints what the command prints", async (page) => {
  for (const { name, dialect, text } of examples) {
    const native = spawnSync(join(build, "l5c"), ["-x", dialect, "--interpret", "-"], { input: text, encoding: "utf8" });
    assert.equal(native.status, name === "A type error" ? 1 : 0, native.stderr);
    await page.selectOption("#examples", name);
    assert.equal(await run(page), native.stdout + native.stderr.replaceAll("<stdin>", "program"), name);
  }
});

inPage("the page works as a file, with no server", async (page) => {
  await page.goto(pathToFileURL(join(site, "index.html")).href);
  assert.equal(await run(page), "(9 42)\n");
});

inPage("Ctrl-Enter runs a program on its standard input", async (page) => {
  await page.getByText("Standard input").click();
  await page.fill("#input", "déjà\nvu");
  await write(page, "(string-upcase (string-append (read-line) (read-line)))");
  await page.keyboard.press("Control+Enter");
  await see(page, "#output", /DÉJÀVU.*Finished/s);
  assert.equal(await page.locator(".cm-line").count(), 1);
});

inPage("a run-time error comes after the output, with its place and its callers", async (page) => {
  await write(page, '(define (f x) (+ 1 (car x)))\n(display "before")\n(+ 1 (f (list)))');
  assert.match(await run(page), /^beforeprogram:1:20: runtime error: .*\nprogram:3:6: note: /);
  await see(page, "#output .remark", "status 70");
});

inPage("a foreign call is refused, and a missing file is a run-time error", async (page) => {
  await write(page, '(define-foreign f "abs" (int -> int))\n(display "early") (f 1)');
  assert.match(await run(page), /^program:1:19: error: the interpreter cannot make a foreign call/);
  await write(page, '(open-input-file "notes.txt")');
  assert.match(await run(page), /^program:1:1: runtime error: .*notes.txt/);
});

inPage("recursion goes a million deep, and the collector keeps what is live", async (page) => {
  await write(page, `(define (depth n) (if (= n 0) 0 (+ 1 (depth (- n 1)))))
    (list (depth 1000000) (apply + (map add1 (range 0 1000000))))`);
  assert.equal(await run(page), "(1000000 500000500000)\n");
});

inPage("endless recursion and endless allocation are errors", async (page) => {
  await write(page, "(define (f n) (+ 1 (f n))) (f 0)");
  assert.match(await run(page), /runtime error: out of stack: the recursion of 'f'/);
  await write(page, "(define (f all) (f (cons (make-vector 100000 0) all))) (f '())");
  assert.match(await run(page), /runtime error: out of memory/);
});

inPage("Stop ends an endless loop, during which the page still checks", async (page) => {
  await write(page, '(displayln "started") (let loop () (loop))');
  await page.click("#run");
  await see(page, "#output", "started");
  await write(page, "(+ 1 nothing)");
  await see(page, "#problems .error", "unbound");
  await page.click("#stop");
  await see(page, "#output", "Stopped.");
  await write(page, "(+ 1 2)");
  assert.equal(await run(page), "3\n");
});

inPage("endless output is cut short, with or without line ends", async (page) => {
  for (const print of ["displayln", "display"]) {
    await write(page, `(let loop () (${print} "again") (loop))`);
    await page.click("#run");
    await see(page, "#output .remark", "left out");
    await page.click("#stop");
    await see(page, "#output .remark", "Stopped.");
    assert.ok(((await page.textContent("#output")) ?? "").length < 110_000);
  }
});

inPage("long output keeps its end", async (page) => {
  await write(page, '(for-each displayln (range 0 50000)) (error "last words")');
  assert.match(await run(page), /^0\n1\n.*\n49999\n.*last words/s);
});

inPage("markup in a program stays text wherever it is shown", async (page) => {
  const markup = "</script></pre><img/src=x><u>&lt</u>";
  await write(page, `(define-type ${markup} (v)) (display "${markup}") (v)`);
  assert.ok((await run(page)).startsWith(markup));
  await page.getByLabel("Program", { exact: true }).press("ArrowLeft");
  await see(page, "#cursor-type", markup);
  await page.click("#c-tab");
  await see(page, "#c-panel", markup);
  await page.click("#derivation-tab");
  await page.frameLocator("iframe").locator("main", { hasText: markup }).waitFor();
  assert.equal(await page.frameLocator("iframe").locator("img, u").count(), 0);
  await write(page, markup);
  await see(page, "#problems .error", markup);
  assert.equal(await page.locator("img[src], u").count(), 0);
});
