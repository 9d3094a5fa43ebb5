// The text across a reload and through a link.
import assert from "node:assert/strict";
import { address, inPage, linkTo, see, write } from "./browser.mjs";

inPage("a reload keeps the text and the dialect", async (page) => {
  await page.selectOption("#dialect", "tfae");
  await write(page, "{+ 1 2} ; שלום");
  await see(page, ".cm-content", "שלום");
  await page.reload();
  await see(page, ".cm-content", /^\{\+ 1 2\} ; שלום$/);
  assert.equal(await page.inputValue("#dialect"), "tfae");
});

inPage("a link carries both to a browser that has neither", async (page) => {
  await page.selectOption("#dialect", "simpl");
  await write(page, "1 + 2 (* λ #/%& 😀 *)");
  await page.click("#share");
  await see(page, "#notice", "copied");
  const link = await page.evaluate(() => (localStorage.clear(), navigator.clipboard.readText()));
  const other = await page.context().newPage();
  await other.goto(link);
  await see(other, ".cm-content", "1 + 2 (* λ #/%& 😀 *)");
  assert.equal(await other.inputValue("#dialect"), "simpl");
}, { permissions: ["clipboard-read", "clipboard-write"] });

inPage("a link replaces the saved text only once it is edited", async (page) => {
  await write(page, "'mine");
  await see(page, ".cm-content", "'mine");
  await page.goto(linkTo("l5", "'theirs"));
  await see(page, ".cm-content", "'theirs");
  await page.goto(address);
  await see(page, ".cm-content", "'mine");
  await page.goto(linkTo("l5", "'theirs"));
  await see(page, ".cm-content", "'theirs");
  await write(page, "'ours");
  await page.waitForURL(address);
  await page.reload();
  await see(page, ".cm-content", "'ours");
});

inPage("one undo takes back an example", async (page) => {
  await write(page, "'mine");
  await page.selectOption("#examples", "SimPL");
  await page.getByLabel("Program", { exact: true }).press("ControlOrMeta+z");
  await see(page, ".cm-content", /^'mine$/);
  assert.equal(await page.inputValue("#dialect"), "l5");
});

inPage("a bad link, or bad saved data, leaves the first example", async (page) => {
  await page.evaluate(() => localStorage.setItem("l5-playground", "null"));
  const cutShort = linkTo("l5", "(+ 1 2)").slice(0, -6);
  for (const link of [cutShort, `${address}#%`, linkTo("cobol", "1"), linkTo("l5", " ".repeat(2_000_000))]) {
    await page.goto("about:blank");
    await page.goto(link);
    await see(page, "#notice", "damaged");
    await see(page, ".cm-content", "define-type Shape");
  }
});
