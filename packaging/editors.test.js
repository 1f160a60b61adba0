// The language server in real editors: Neovim, and the packed extension in code-server under Chromium.
//
// Run packaging/pack-extension.js first. FLOWLOG, NVIM, CODE_SERVER and CHROMIUM name the programs
// if they are not the release build and those on the PATH. SCREENSHOT names a picture to take.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { root } from "./crate.js";

const FLOWLOG = path.resolve(process.env.FLOWLOG ?? path.join(root, "target/release/flowlog"));
const PATIENCE = 180_000;

/** @param {string} variable @param {string} name */
function program(variable, name) {
  const onPath = (process.env.PATH ?? "").split(path.delimiter).map((it) => path.join(it, name));
  const found = process.env[variable] ?? onPath.find((it) => fs.existsSync(it));
  assert.ok(found, `there is no ${name}: install it, or name it in ${variable}`);
  return path.resolve(found);
}

/** A home folder of its own for an editor, with a copy of the shop. */
function newHome() {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "flowlog-editor-")));
  process.on("exit", () => fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
  const shop = path.join(home, "shop");
  fs.cpSync(path.join(root, "tests", "shop"), shop, { recursive: true });
  return { home, shop, env: { PATH: process.env.PATH, HOME: home, FLOWLOG } };
}

test("Neovim shows findings, clears them after an edit, and hovers", () => {
  const { shop, env } = newHome();
  const words = ["--headless", "--clean", "-n", "-S", path.join(root, "packaging", "neovim.lua")];
  const printed = execFileSync(program("NVIM", "nvim"), words, {
    cwd: shop,
    env,
    timeout: PATIENCE,
  });
  const { before, after, hover } = JSON.parse(printed.toString());
  assert.deepEqual(before, [
    "25: `.cardNumber` reaches `Console.error` as data",
    "28: `.cardNumber` reaches `Console.log` through a decision",
  ]);
  assert.deepEqual(after, []);
  assert.match(hover.join("\n"), /comes from:\n- Checkout\.res:1 `let shipping = 4\.95`/);
});

/** Starts code-server on the shop, and gives its address. @param {import("node:test").TestContext} context */
async function startCodeServer(context) {
  const { home, shop, env } = newHome();
  const command = program("CODE_SERVER", "code-server");
  // conda-forge's build needs the Node.js that lies beside it.
  env.PATH = `${path.dirname(command)}${path.delimiter}${env.PATH}`;
  const folders = [
    "--user-data-dir",
    path.join(home, "data"),
    "--extensions-dir",
    path.join(home, "extensions"),
  ];
  const offline = { ...env, EXTENSIONS_GALLERY: "{}" };
  const settings = {
    "flowlog.path": FLOWLOG,
    "chat.disableAIFeatures": true,
    "editor.minimap.enabled": false,
    "editor.occurrencesHighlight": "off",
    "editor.stickyScroll.enabled": false,
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "workbench.startupEditor": "none",
  };
  fs.mkdirSync(path.join(home, "data", "User"), { recursive: true });
  fs.writeFileSync(path.join(home, "data", "User", "settings.json"), JSON.stringify(settings));
  const extension = path.join(root, "target", "vscode", "flowlog.vsix");
  execFileSync(command, [...folders, "--install-extension", extension], { env: offline });

  const quiet = ["telemetry", "update-check", "workspace-trust"].map((it) => `--disable-${it}`);
  const words = [...folders, ...quiet, "--auth", "none", "--bind-addr", "127.0.0.1:0"];
  const server = spawn(command, words, {
    env: offline,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  context.after(async () => {
    if (server.pid === undefined || server.exitCode !== null) return;
    process.kill(-server.pid);
    await once(server, "exit");
  });
  for await (const line of createInterface(server.stdout)) {
    const address = line.match(/listening on (http:\S+)/)?.[1];
    if (address) return `${address}?folder=${encodeURIComponent(shop)}`;
  }
  assert.fail("code-server did not start");
}

test("the extension fades the lines outside the slice", {
  timeout: 2 * PATIENCE,
}, async (context) => {
  const address = await startCodeServer(context);
  const quiet = ["gpu", "quic", "background-networking", "component-update", "sync"];
  const args = ["--no-first-run", ...quiet.map((name) => `--disable-${name}`)];
  const browser = await chromium.launch({ executablePath: program("CHROMIUM", "chromium"), args });
  context.after(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1180, height: 720 } });
  page.setDefaultTimeout(PATIENCE);
  await page.route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  await page.goto(address);

  /** Types into the box at the top, and takes its first offer. @param {string} text @param {string} offer */
  const enter = async (text, offer) => {
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(text);
    await page.locator(".quick-input-list .monaco-list-row.focused", { hasText: offer }).waitFor();
    await page.keyboard.press("Enter");
  };
  /** @param {string} text */
  const status = (text) => page.locator(".statusbar-item", { hasText: text });
  /** Waits until just these lines, of those that have text, are not faded. @param {number[]} expected */
  const expectBright = (expected) =>
    page.waitForFunction((wanted) => {
      const lines = /** @type {HTMLElement[]} */ ([
        ...document.querySelectorAll(".editor-instance .view-line"),
      ]);
      const bright = lines.filter((line) => {
        const parts = [...line.querySelectorAll("span > span")].filter((it) =>
          it.textContent.trim(),
        );
        return parts.some((part) => getComputedStyle(part).opacity === "1");
      });
      const numbers = bright.map((line) => Math.round(line.offsetTop / line.offsetHeight) + 1);
      return String(numbers.sort((a, b) => a - b)) === String(wanted);
    }, expected);

  await page.locator('#status\\.problems [aria-label*="Errors: 1, Warnings: 1"]').waitFor();
  await enter("Checkout.res", "Checkout.res");
  await page.locator(".editor-instance .squiggly-error").waitFor();
  await enter(":17:20", "17");
  await enter(">flowlog: Fade All but What Affects This", "What Affects This");
  await status("Backward slice").waitFor();
  await expectBright([1, 4, 6, 7, 10, 11, 14, 15, 17]);
  if (process.env.SCREENSHOT) {
    await enter(":15:33", "15");
    await enter(":17:20", "17");
    await enter(">Show or Focus Hover", "Show or Focus Hover");
    await page.locator(".monaco-hover", { hasText: "comes from" }).waitFor();
    await page.screenshot({ path: process.env.SCREENSHOT });
    await page.keyboard.press("Escape");
  }

  await enter(":15:33", "15");
  await expectBright([1, 4, 6, 7, 10, 11, 14, 15]);
  await enter(">flowlog: Fade All but What This Affects", "What This Affects");
  await enter(":2:6", "2");
  await expectBright([2]);
  await status("Forward slice: 1 line in 1 file").click();
  const text = fs.readFileSync(path.join(root, "tests/shop/src/Checkout.res"), "utf8");
  await expectBright(text.split("\n").flatMap((line, index) => (line ? [index + 1] : [])));

  await enter(":7:8", "7");
  await enter(">flowlog: List Aliases", "List Aliases");
  await page
    .locator(".reference-zone-widget .monaco-list-row", { hasText: "price" })
    .first()
    .waitFor();
});
