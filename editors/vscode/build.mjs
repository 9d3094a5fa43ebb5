// Bundles the extension with the client library, so that the package needs no node_modules.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { notices } from "../notices.mjs";

const { metafile } = await build({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  minify: true,
  metafile: true,
  platform: "node",
  target: "node18",
  external: ["vscode"],
});
writeFileSync("dist/NOTICES.txt", notices(Object.keys(metafile.inputs)));
