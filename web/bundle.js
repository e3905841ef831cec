// Prints the page's scripts and the packages that they use as one script, under the licences of those packages.

import { readFileSync } from "node:fs";

import { build } from "esbuild";

const { outputFiles, metafile } = await build({
  entryPoints: ["page/main.js"],
  bundle: true,
  minify: true,
  metafile: true,
  write: false,
  format: "iife",
  target: "es2022",
});

const folders = Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
const licences = new Set([...new Set(folders)].map((folder) => readFileSync(`${folder}/LICENSE`, "utf8")));
console.log(`/* The editor is CodeMirror.\n\n${[...licences].join("\n")}*/\n${outputFiles[0].text}`);
