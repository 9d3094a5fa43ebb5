// The built page, served as plain files to headless Chromium. Tests wait for what they expect to
// see, and never for a length of time.
import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";
import { chromium } from "playwright-core";

/** @import { Page, BrowserContextOptions } from "playwright-core" */

export const build = process.env.L5_BUILD ?? fileURLToPath(new URL("../..", import.meta.url));
export const site = join(build, "playground/site");

const types = new Map([[".html", "text/html"], [".css", "text/css"], [".js", "text/javascript"]]);
const server = createServer(({ url }, response) => {
  const name = readdirSync(site).find((file) => url === `/class/${file}`);
  response.writeHead(name ? 200 : 404, { "content-type": types.get(extname(name ?? "")) ?? "text/plain" });
  response.end(name && readFileSync(join(site, name)));
}).listen(0, "127.0.0.1");
await once(server, "listening");
const origin = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`;
export const address = `${origin}/class/index.html`;

/** @type {(dialect: string, text: string) => string} */
export const linkTo = (dialect, text) => `${address}#${dialect}/${deflateSync(text).toString("base64url")}`;

const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
assert.ok(executablePath, "this needs chromium on the PATH, or its path in CHROMIUM");
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });

after(async () => {
  await browser.close();
  server.close();
});

/**
 * A test in a new profile. It also fails if the page throws, breaks its own security policy, or
 * asks for anything from elsewhere.
 * @param {string} name
 * @param {(page: Page) => Promise<void>} body
 * @param {BrowserContextOptions} [options]
 */
export function inPage(name, body, options) {
  test(name, { timeout: 180_000 }, async () => {
    const context = await browser.newContext(options);
    /** @type {string[]} */
    const faults = [];
    context.setDefaultTimeout(60_000);
    context.on("weberror", (thrown) => faults.push(thrown.error().message));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      if (/^http/.test(request.url()) && !request.url().startsWith(origin)) {
        faults.push(request.url());
      }
    });
    try {
      const page = await context.newPage();
      await page.goto(address);
      await body(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

/**
 * Selects all and pastes, in one task, so that no late event of the browser can come between.
 * @param {Page} page
 * @param {string} text
 */
export async function write(page, text) {
  const editor = page.getByLabel("Program", { exact: true });
  await editor.focus();
  await editor.evaluate((content, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    const modifier = navigator.platform.startsWith("Mac") ? "metaKey" : "ctrlKey";
    content.dispatchEvent(new KeyboardEvent("keydown", { key: "a", [modifier]: true, cancelable: true }));
    content.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
  }, text);
  assert.deepEqual(await page.locator(".cm-line").allTextContents(), text.split("\n"));
}

/** @type {(page: Page, selector: string, hasText: string | RegExp) => Promise<void>} */
export const see = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor();

/**
 * Runs the program to its end, and returns both its streams.
 * @param {Page} page
 */
export async function run(page) {
  await page.click("#run");
  await page.waitForSelector("#output[aria-busy=false]");
  return (await page.locator("#output > :not(.remark)").allTextContents()).join("");
}
