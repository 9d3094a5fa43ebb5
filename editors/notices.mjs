// The licences of the npm packages in a bundle, which must travel with it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * @param {string[]} inputs the files that went into the bundle
 * @returns {string}
 */
export function notices(inputs) {
  const folders = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)]
    .sort()
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => /^licen[cs]e/i.test(name))
        .map((name) => {
          const licence = readFileSync(join(folder, name), "utf8");
          return `${folder.replace(/^.*node_modules\//, "")}\n\n${licence}`;
        }),
    )
    .join("\n\n");
}
