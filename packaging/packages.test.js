// Tries the tarballs of pack.js as a newcomer would, in a new project outside the checkout.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const project = fs.mkdtempSync(path.join(os.tmpdir(), "flowlog-project-"));
after(() => fs.rmSync(project, { recursive: true }));

/**
 * Runs a command offline, so nothing but the tarballs can supply flowlog.
 * @param {string} command
 */
function shell(command) {
  const env = { ...process.env, FLOWLOG: root, npm_config_offline: "true" };
  return spawnSync("sh", ["-c", `exec 2>&1; ${command}`], { cwd: project, env, encoding: "utf8" });
}

/**
 * @param {string} name
 * @param {string} text
 */
function write(name, text) {
  fs.mkdirSync(path.dirname(path.join(project, name)), { recursive: true });
  fs.writeFileSync(path.join(project, name), text);
}

/**
 * Each command must print what follows it, and `echo $?` shows the status of the one before.
 * @param {string} session
 */
function replay(session) {
  let status = 0;
  for (const exchange of session.split(/^\$ /m).slice(1)) {
    const [command, ...expected] = exchange.split("\n");
    const finished = shell(`(exit ${status}); ${command}`);
    assert.equal(finished.stdout, expected.join("\n"), command);
    status = finished.status ?? 2;
  }
}

test("docs/start.md takes a new project from install to a failing check", () => {
  write("package.json", '{"name": "shop", "private": true}');
  write("rescript.json", '{"name": "shop", "sources": "src"}');
  const page = fs.readFileSync(path.join(root, "docs", "start.md"), "utf8");
  // A block is a file if the sentence before it ends with the file's name.
  const blocks = [...page.matchAll(/(?:`([^`\n]+)`:\n\n)?^```(\w+)\n(.*?)^```/gms)];
  assert.ok(blocks.some(([, , language]) => language === "console"));
  for (const [, name, language, text] of blocks) {
    if (language === "console") {
      replay(text);
    } else if (language === "sh" && text.includes("npm install")) {
      const finished = shell(`set -e; ${text}`);
      assert.equal(finished.status, 0, finished.stdout);
    } else if (language === "yaml") {
      const step = text.match(/run: (npx flowlog .*)/)?.[1];
      assert.equal(shell(step ?? "").status, 1, "the workflow's step fails");
    } else if (name) {
      write(name, text);
    }
  }
  const log = JSON.parse(fs.readFileSync(path.join(project, "flows.sarif"), "utf8"));
  assert.ok(log.runs[0].results.length > 0);
});

test("the launcher names the binary package when that is missing", () => {
  const name = `flowlog-${process.platform}-${process.arch}`;
  fs.rmSync(path.join(project, "node_modules", name), { recursive: true });
  const finished = shell("npx flowlog flows");
  assert.equal(finished.status, 2);
  assert.match(finished.stdout, new RegExp(`the package ${name}, .* is missing`));
});
