// Packs the extension for VS Code as target/vscode/flowlog.vsix. Nothing is published.
//
// Usage: npm install --prefix packaging && node packaging/pack-extension.js

import fs from "node:fs";
import path from "node:path";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { commonFields, root } from "./crate.js";

const sources = path.join(root, "packaging", "vscode");
const destination = path.join(root, "target", "vscode");
const folder = path.join(destination, "extension");

/** The licences of the libraries in the bundle. @param {string[]} inputs */
function notices(inputs) {
  const folders = inputs.flatMap(
    (input) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
  );
  return [...new Set(folders)].sort().map((library) => {
    const names = fs.readdirSync(path.join(root, library)).filter((it) => /^licen[cs]e/i.test(it));
    const texts = names.map((name) => fs.readFileSync(path.join(root, library, name), "utf8"));
    return [path.basename(library), ...texts].join("\n\n");
  });
}

fs.rmSync(destination, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: [path.join(sources, "extension.js")],
  outfile: path.join(folder, "extension.cjs"),
  bundle: true,
  minify: true,
  metafile: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});
const manifest = JSON.parse(fs.readFileSync(path.join(sources, "manifest.json"), "utf8"));
fs.writeFileSync(
  path.join(folder, "package.json"),
  JSON.stringify({ ...manifest, ...commonFields }),
);
fs.writeFileSync(path.join(folder, "NOTICES"), notices(Object.keys(metafile.inputs)).join("\n\n"));
fs.copyFileSync(path.join(sources, "README.md"), path.join(folder, "README.md"));
fs.copyFileSync(path.join(root, "LICENSE"), path.join(folder, "LICENSE"));
await createVSIX({
  cwd: folder,
  packagePath: path.join(destination, "flowlog.vsix"),
  dependencies: false,
  allowMissingRepository: true,
});
fs.rmSync(folder, { recursive: true });
