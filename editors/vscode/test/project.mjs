// Where the tests find the extension, and the programs that make built.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const extension = fileURLToPath(new URL("..", import.meta.url));
export const root = resolve(extension, "../..");

/** @param {string} name */
export const program = (name) => join(process.env.L5_BUILD ?? root, name);

/** @type {typeof import("../package.json")} */
export const manifest = JSON.parse(readFileSync(join(extension, "package.json"), "utf8"));
