// How long a project's page takes to load and to answer, each time until the next frame is drawn.

const { statSync } = require("node:fs");
const { ReportTab, launch, writeReport } = require("./report.cjs");

const FILES = 10;
const CHOICES_IN_FILE = 30;

/** @param {InstanceType<typeof ReportTab>} report @param {() => Promise<unknown>} action */
async function milliseconds(report, action) {
  const start = performance.now();
  await action();
  await report.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  return performance.now() - start;
}

/** @param {string} action @param {number[]} times */
function print(action, times) {
  const [median, longest] = [times.toSorted((a, b) => a - b)[times.length >> 1], Math.max(...times)];
  console.log(`${action}, ${times.length} times: median ${median.toFixed(0)} ms, longest ${longest.toFixed(0)} ms`);
}

async function main() {
  const file = writeReport(process.argv[2]);
  const browser = await launch();
  const report = await ReportTab.open(browser, file);
  console.log(`${await report.texts("#summary")}; ${(statSync(file).size / 1e6).toFixed(1)} MB`);
  const [loads, openings, choices] = /** @type {number[][]} */ ([[], [], []]);
  while (loads.length < 3) loads.push(await milliseconds(report, () => report.page.reload()));

  /** @type {{text: string}[]} */
  const files = JSON.parse((await report.texts("#results"))[0]).files;
  const largest = [...files.keys()].sort((a, b) => files[b].text.length - files[a].text.length).slice(0, FILES);
  for (const index of largest) {
    const row = report.page.locator("#files button").nth(index);
    openings.push(await milliseconds(report, () => row.dispatchEvent("click")));
    // Upwards from the end, where expressions depend on the most.
    await report.press("End");
    for (let count = 0; count < CHOICES_IN_FILE; count++) {
      choices.push(await milliseconds(report, () => report.press("ArrowUp")));
    }
  }
  await browser.close();
  print("loading", loads);
  print("opening one of the largest files", openings);
  print("choosing an expression", choices);
  if (report.problems.length > 0) throw new Error(report.problems.join("\n"));
}

main();
