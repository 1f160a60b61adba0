// How long a project's page takes to load and to answer, each time until the next frame is drawn.

const { statSync } = require("node:fs");
const { ReportTab, launch, writeReport } = require("./report.cjs");

const FILES = 10;
const CLICKS_IN_FILE = 10;

/** The time that passes, and the processor time of the page's own thread. @typedef {[number, number]} Times */

/** @param {InstanceType<typeof ReportTab>} report */
async function stopwatch({ page }) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const work = async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * (metrics.find((it) => it.name === "TaskDuration")?.value ?? Number.NaN);
  };
  /** @param {() => Promise<unknown>} action @returns {Promise<Times>} */
  return async (action) => {
    const [before, start] = [await work(), performance.now()];
    await action();
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
    return [performance.now() - start, (await work()) - before];
  };
}

/** @param {string} action @param {Times[]} all */
function print(action, all) {
  const [passed, work] = [0, 1].map((kind) => {
    const times = all.map((it) => it[kind]).sort((a, b) => a - b);
    return `median ${times[times.length >> 1].toFixed(0)} ms, longest ${times[times.length - 1].toFixed(0)} ms`;
  });
  console.log(`${action}, ${all.length} times: ${passed} (processor: ${work})`);
}

async function main() {
  const file = writeReport(process.argv[2]);
  const browser = await launch();
  const start = performance.now();
  const report = await ReportTab.open(browser, file);
  console.log(`${await report.texts("#summary")}; loaded in ${(performance.now() - start).toFixed(0)} ms`);
  /** @type {{text: string}[]} */
  const files = JSON.parse((await report.texts("#results"))[0]).files;
  const [size, sources] = [statSync(file).size, files.reduce((sum, it) => sum + Buffer.byteLength(it.text), 0)];
  console.log(`${(size / 1e6).toFixed(1)} MB, ${(size / sources).toFixed(1)} times its sources`);

  const time = await stopwatch(report);
  const largest = [...files.keys()].sort((a, b) => files[b].text.length - files[a].text.length).slice(0, FILES);
  for (const mode of ["delta", "thin", "full"]) {
    const [openings, clicks] = /** @type {Times[][]} */ ([[], []]);
    await report.page.locator("#mode").selectOption(mode);
    for (const index of largest) {
      openings.push(await time(() => report.page.locator("#files button").nth(index).dispatchEvent("click")));
      // The names that `let`s bind, spread evenly over the file.
      const lets = files[index].text.split("\n").flatMap((line, at) => {
        const name = line.match(/^ *let [a-z]\w* =/)?.[0].slice(-3);
        return name ? [{ number: at + 1, name }] : [];
      });
      const stride = Math.ceil(lets.length / CLICKS_IN_FILE);
      for (const { number, name } of lets.filter((_, at) => at % stride === 0)) {
        const { x, y } = await report.find(number, name);
        clicks.push(await time(() => report.page.mouse.click(x, y)));
      }
    }
    print(`${mode}: opening one of the largest files`, openings);
    print(`${mode}: a click`, clicks);
  }
  await browser.close();
  if (report.problems.length > 0) throw new Error(report.problems.join("\n"));
}

main();
