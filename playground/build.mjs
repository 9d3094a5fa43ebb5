// Makes the page from its sources and from what emcc built: node build.mjs BUILT SITE
import { createHash } from "node:crypto";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { build } from "esbuild";
import { notices } from "../editors/notices.mjs";
import { examples } from "./examples.mjs";

const [built, site] = process.argv.slice(2);

/**
 * Supplies the modules that src/modules.d.ts declares.
 * @param {Record<string, import("esbuild").OnLoadResult>} modules
 * @returns {import("esbuild").Plugin}
 */
const supply = (modules) => ({
  name: "built",
  setup(bundler) {
    bundler.onResolve({ filter: /^built:/ }, ({ path }) => ({ path, namespace: "built" }));
    bundler.onLoad({ filter: /^/, namespace: "built" }, ({ path }) => modules[path]);
  },
});

const common = { bundle: true, minify: true, target: "es2022" };

const worker = await build({
  ...common,
  entryPoints: ["src/worker/main.ts"],
  write: false,
  plugins: [supply({ "built:glue": { contents: readFileSync(join(built, "l5c.js")) } })],
});

const page = await build({
  ...common,
  entryPoints: ["src/main.ts"],
  outfile: join(site, "main.js"),
  metafile: true,
  plugins: [
    supply({
      "built:wasm": { contents: deflateSync(readFileSync(join(built, "l5c.wasm"))), loader: "binary" },
      "built:worker": { contents: worker.outputFiles[0].text, loader: "text" },
      "built:examples": { contents: JSON.stringify(examples), loader: "json" },
    }),
  ],
});

// A derivation's frame inherits the page's policy, which allows this one inline script.
const script = readFileSync("../src/explain/page.html", "utf8").split(/<\/?script>/)[1];
const hash = `sha256-${createHash("sha256").update(script).digest("base64")}`;
writeFileSync(join(site, "index.html"), readFileSync("src/index.html", "utf8").replace("@DERIVATION_SCRIPT@", hash));
writeFileSync(join(site, "NOTICES.txt"), notices(Object.keys(page.metafile.inputs)));
copyFileSync("src/style.css", join(site, "style.css"));
