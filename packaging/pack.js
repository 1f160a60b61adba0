// Packs flowlog for npm into target/npm: a launcher, and one package with a binary for each platform.
//
// Usage: node packaging/pack.js [PLATFORM=BINARY...]
//
// A platform is written as Node names it, such as linux-x64. Without arguments, the release build
// is packed for this machine. Nothing is published.

import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { commonFields, fromCargo, root } from "./crate.js";

const destination = path.join(root, "target", "npm");

/** @param {string} os */
function binaryName(os) {
  return os === "win32" ? "flowlog.exe" : "flowlog";
}

/** @param {string} argument */
function parseTarget(argument) {
  const [, os, cpu, binary] = argument.match(/^(\w+)-(\w+)=(.+)$/) ?? [];
  if (!binary || !fs.existsSync(binary)) {
    const cause = binary ? `there is no ${binary}: run \`cargo build --release\`` : null;
    console.error(`error: ${cause ?? `\`${argument}\` is not PLATFORM=BINARY`}`);
    process.exit(2);
  }
  return { name: `flowlog-${os}-${cpu}`, os, cpu, binary };
}

/**
 * @param {string} name
 * @param {Record<string, unknown>} fields What its package.json has beside the common fields.
 * @param {Record<string, string>} programs For each executable's name in the package, its path.
 */
function pack(name, fields, programs) {
  const folder = path.join(destination, name);
  fs.mkdirSync(folder);
  for (const [file, source] of Object.entries(programs)) {
    fs.copyFileSync(source, path.join(folder, file));
    fs.chmodSync(path.join(folder, file), 0o755);
  }
  for (const file of ["README.md", "LICENSE"]) {
    fs.copyFileSync(path.join(root, file), path.join(folder, file));
  }
  const contents = { name, ...commonFields, ...fields };
  fs.writeFileSync(path.join(folder, "package.json"), `${JSON.stringify(contents, null, 2)}\n`);
  const tarball = execSync("npm pack --loglevel error --pack-destination ..", { cwd: folder });
  fs.rmSync(folder, { recursive: true });
  console.log(path.join(destination, tarball.toString().trim()));
}

const release = path.join(root, "target", "release", binaryName(process.platform));
const given = process.argv.slice(2);
const here = `${process.platform}-${process.arch}=${release}`;
const targets = (given.length > 0 ? given : [here]).map(parseTarget);

fs.rmSync(destination, { recursive: true, force: true });
fs.mkdirSync(destination, { recursive: true });
for (const { name, os, cpu, binary } of targets) {
  pack(name, { os: [os], cpu: [cpu], preferUnplugged: true }, { [binaryName(os)]: binary });
}
const version = fromCargo("version");
pack(
  "flowlog",
  {
    type: "module",
    bin: { flowlog: "launcher.js" },
    engines: { node: ">=20" },
    optionalDependencies: Object.fromEntries(targets.map(({ name }) => [name, version])),
  },
  { "launcher.js": path.join(root, "packaging", "launcher.js") },
);
