// What the page says of a program without running it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { build, inPage, linkTo, see, site, write } from "./browser.mjs";

test("the download is under 1 MB compressed", () => {
  const sizes = readdirSync(site).map((name) => gzipSync(readFileSync(join(site, name))).length);
  assert.ok(sizes.reduce((sum, size) => sum + size) < 1_000_000, String(sizes));
});

inPage("errors and notes come and go as one types", async (page) => {
  await write(page, '(define (f (n : number)) n)\n(begin "😀" (f "x"))');
  await see(page, "#problems .error", /^2:16 error operand 1 of 'f' .*\[App\]$/);
  await see(page, "#problems .note", /^1:\d+ note/);
  await see(page, ".cm-lintRange-error", /^"x"$/);
  await page.locator("#problems .error button", { hasText: "2:16" }).click();
  await page.keyboard.type("42");
  await see(page, "#problems", /^2:8 warning .*\[-Wunused-value\]$/);
  await write(page, "1");
  await see(page, "#problems", "No problems.");
});

inPage("a fix is one click", async (page) => {
  await write(page, "(lenght '(1 2))");
  await page.hover(".cm-lintRange-error");
  await page.getByRole("button", { name: "Fix" }).click();
  await see(page, ".cm-content", "(length '(1 2))");
});

inPage("a type shows under the pointer and at the cursor", async (page) => {
  await page.locator(".token-constant", { hasText: "3" }).hover();
  await see(page, ".cm-tooltip .type", /^number$/);
  await page.getByLabel("Program", { exact: true }).press("ControlOrMeta+End");
  await page.keyboard.type("area");
  await page.keyboard.press("ArrowLeft");
  await see(page, "#cursor-type", "area : (Shape -> number)");
});

inPage("the dialect decides the errors and the colours", async (page) => {
  await write(page, "if true then 1 else 2");
  await page.waitForSelector("#problems .error");
  await page.selectOption("#dialect", "simpl");
  await see(page, "#problems", "No problems.");
  assert.deepEqual(await page.locator(".token-keyword").allTextContents(), ["if", "then", "else"]);
});

inPage("branches that differ are an error in L5, and a union in l52", async (page) => {
  await write(page, '(define x (if #t 1 "one")) x');
  await see(page, "#problems .error", "else branch");
  await page.selectOption("#dialect", "l52");
  await see(page, "#problems", "No problems.");
  await page.getByLabel("Program", { exact: true }).press("ArrowLeft");
  await see(page, "#cursor-type", "x : (union number string)");
});

inPage("a header chooses Scheme, and the menu can still ask for types", async (page) => {
  await write(page, "#lang racket\n(list 1 'a)");
  assert.equal(await page.inputValue("#dialect"), "scheme");
  await page.click("#derivation-tab");
  await see(page, "#derivation-panel", "no derivation");
  await page.selectOption("#dialect", "l5");
  await see(page, "#problems .error", /^2:/);
});

inPage("types, strings and comments are coloured, and their brackets do not indent", async (page) => {
  await write(page, '(define (f (x : (list T))) : string\n  #;(a "b") (g "(" #\\( x) ; (');
  await see(page, ".token-comment", '#;(a "b")');
  assert.deepEqual(await page.locator(".token-support").allTextContents(), ["list", "T", "string"]);
  await page.keyboard.press("Enter");
  await page.keyboard.type("y");
  assert.equal(await page.locator(".cm-line").last().textContent(), "  y");
});

inPage("the derivation follows the text, and its steps fold", async (page) => {
  await page.click("#derivation-tab");
  await write(page, '(+ 1 "two")');
  const frame = page.frameLocator("#derivation-panel iframe");
  await frame.locator(".failed", { hasText: '"two"' }).first().waitFor();
  await frame.locator("main > .step:not(.folded) > .conclusion").click();
  await frame.locator("main > .step.folded").waitFor();
});

inPage("the C compiles and runs", async (page) => {
  await page.click("#c-tab");
  const input = (await page.locator("#c-panel pre").textContent()) ?? "";
  const executable = join(build, "playground/built/shapes");
  execFileSync("cc", ["-x", "c", "-", "-o", executable, "-lm", "-pthread"], { input });
  assert.equal(execFileSync(executable, { encoding: "utf8" }), "(9 42)\n");
  await write(page, "(car 1)");
  await see(page, "#c-panel", "There is no C");
});

inPage("nesting too deep for the browser is an error, and the next check works", async (page) => {
  await page.goto(linkTo("l5", `${"(abs\n".repeat(39_000)}1${")\n".repeat(39_000)}`));
  await see(page, "#problems .error", "nests too deeply");
  await write(page, "nothing");
  await see(page, "#problems .error", "unbound name 'nothing'");
});

inPage("it fits a phone", async (page) => {
  await page.selectOption("#examples", "A type error");
  await see(page, "#problems .note", "inferred");
  for (const selector of ["html", "#dialect", "#examples", "#run", "#share", "#editor", "#problems", "#output"]) {
    const box = await page.locator(selector).boundingBox();
    assert.ok(box && box.height > 30 && box.x + box.width <= 360 && box.y + box.height <= 640, selector);
  }
}, { viewport: { width: 360, height: 640 } });
