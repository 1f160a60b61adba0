#!/usr/bin/env node
// The `flowlog` command of the npm package. It runs the binary that npm installed for this platform.

import { spawn } from "node:child_process";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const platform = `${process.platform}-${process.arch}`;

/**
 * Status 1 means a finding, so a failure to start has status 2.
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}

/** @returns {string} */
function findBinary() {
  const name = `flowlog-${platform}`;
  try {
    return require.resolve(`${name}/flowlog${process.platform === "win32" ? ".exe" : ""}`);
  } catch {
    const packed = Object.keys(require("./package.json").optionalDependencies);
    return fail(
      packed.includes(name)
        ? `the package ${name}, which holds flowlog's binary, is missing: install it beside flowlog`
        : `flowlog has no binary for ${platform}: build it with \`cargo install\`, as its README says`,
    );
  }
}

const binary = findBinary();
const child = spawn(binary, process.argv.slice(2), { stdio: "inherit" });
for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
  process.on(signal, () => child.kill(signal));
}
child.on("error", (error) => fail(`cannot start ${binary}: ${error.message}`));
child.on("exit", (status, signal) => {
  if (signal) {
    // The caller should see the same end as without the launcher.
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  }
  process.exitCode = status ?? 2;
});
