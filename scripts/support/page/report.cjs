// Writing a report and working it as a person would. scripts/check-page sets the environment.

const { execFileSync } = require("node:child_process");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

const SHOP = path.join(__dirname, "../../../tests/shop");

/** Playwright adds --headless and --no-sandbox itself. */
function launch() {
  const quiet = ["gpu", "quic", "background-networking", "component-update", "sync"];
  const args = ["--no-first-run", ...quiet.map((name) => `--disable-${name}`)];
  return chromium.launch({ executablePath: process.env.CHROMIUM, args });
}

/** Gives the path of the page. @param {string} project */
function writeReport(project) {
  const [name, cwd] = [path.basename(project), path.dirname(project)];
  const output = path.resolve(`${name}.html`);
  execFileSync(process.env.FLOWLOG ?? "flowlog", ["report", name, "-o", output], { cwd, stdio: "pipe" });
  return output;
}

class ReportTab {
  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
    /** Errors, console messages and requests for anything but the page. @type {string[]} */
    this.problems = [];
  }

  /** @param {import("playwright-core").Browser} browser @param {string} file */
  static async open(browser, file, /** @type {import("playwright-core").BrowserContextOptions} */ options = {}) {
    const page = await browser.newPage({ viewport: { width: 1360, height: 760 }, offline: true, ...options });
    const [report, address] = [new ReportTab(page), pathToFileURL(file).href];
    page.on("pageerror", (error) => report.problems.push(String(error)));
    page.on("console", (message) => report.problems.push(message.text()));
    page.on("request", (request) => request.url() === address || report.problems.push(request.url()));
    await page.goto(address);
    await report.ready();
    return report;
  }

  /** Waits until the page has unpacked its results. */
  ready() {
    return this.page.locator("body:not([aria-busy])").waitFor();
  }

  /** Loads the page anew at an address. */
  async reload(address = this.page.url()) {
    await this.page.goto("about:blank");
    await this.page.goto(address);
    await this.ready();
  }

  /** @param {string} name */
  openFile(name) {
    return this.page.locator("#files button", { hasText: name }).click();
  }

  /** @param {number} number */
  line(number) {
    return this.page.locator(`.line[data-number="${number}"]`);
  }

  /** Clicks where the text starts on the line. @param {number} number @param {string} text */
  async click(number, text) {
    const { x, y } = await this.find(number, text);
    await this.page.mouse.click(x, y);
  }

  /** Scrolls to the text, and gives its place on the screen. @param {number} number @param {string} text */
  async find(number, text) {
    await this.line(number).scrollIntoViewIfNeeded();
    return this.line(number).evaluate((line, wanted) => {
      let at = (line.textContent ?? "").indexOf(wanted);
      const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
      while (at >= 0 && walker.nextNode()) {
        const part = walker.currentNode;
        const length = part.textContent?.length ?? 0;
        if (at < length) {
          const range = document.createRange();
          range.setStart(part, at);
          range.setEnd(part, at + 1);
          const box = range.getBoundingClientRect();
          return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
        }
        at -= length;
      }
      throw new Error(`the line has no ${wanted}`);
    }, text);
  }

  /** @param {...string} keys */
  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Each as `LINE: TEXT`. @param {string} kind */
  marks(kind) {
    const marks = this.page.locator(`#source mark.${kind}`);
    return marks.evaluateAll((all) => all.map((it) => `${it.parentElement?.dataset.number}: ${it.textContent}`));
  }

  /** @param {string} selector */
  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  /** @param {string} selector @param {string} property */
  style(selector, property) {
    return this.page.locator(selector).first().evaluate((it, name) => getComputedStyle(it).getPropertyValue(name), property);
  }
}

module.exports = { SHOP, ReportTab, launch, writeReport };
