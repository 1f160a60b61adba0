const { deepEqual, equal, match, notEqual, ok } = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { writeFileSync } = require("node:fs");
const path = require("node:path");
const { after, test } = require("node:test");
const { SHOP, ReportTab, launch, writeReport } = require("./report.cjs");

const shop = writeReport(SHOP);
const browser = launch();
after(async () => (await browser).close());

/** Each test also fails on a request, an error or a console message. @param {string} name @param {string} file */
function onPage(name, file, /** @type {(report: InstanceType<typeof ReportTab>) => Promise<void>} */ body) {
  test(name, async () => {
    const report = await ReportTab.open(await browser, file);
    await body(report);
    deepEqual(report.problems, []);
    await report.page.close();
  });
}

/** @param {string} name @param {string} text */
function pageOf(name, text) {
  writeFileSync(name, text);
  return writeReport(path.resolve(name));
}

const CELLS = "let a = ref(1)\nlet b = a\nlet other = ref(2)\nb := 3\nlet id = x => x\nlet n = a.contents\n";
const cells = pageOf("Cells.res", CELLS);

onPage("a click marks dependencies and reaching writes", shop, async (report) => {
  await report.openFile("Checkout.res");
  await report.click(17, "contents");
  deepEqual(await report.marks("chosen"), ["17: total.contents"]);
  const writes = [
    "4: price := price.contents *. (1.0 -. percent)",
    "7: ref(Cart.subtotal(cart))",
    "15: total := total.contents +. shipping",
  ];
  deepEqual(await report.marks("write"), writes);
  ok((await report.texts("#details h2")).includes("Reaching writes (3)"));
  const dependencies = await report.marks("dependency");
  ok(dependencies.includes("1: 4.95") && dependencies.includes("11: 0.1"), dependencies.join("\n"));
  for (const unrelated of [2, 8, 12, 19]) equal(await report.line(unrelated).locator("mark").count(), 0);
});

onPage("what is unrelated fades until the choice is cleared", cells, async (report) => {
  const colour = () => report.style('.line[data-number="3"]', "color");
  const plain = await colour();
  for (const clear of [() => report.press("Escape"), () => report.page.mouse.click(700, 600)]) {
    await report.click(6, "contents");
    notEqual(await colour(), plain);
    equal(await report.style("#source mark.write", "color"), plain);
    await clear();
    equal(await colour(), plain);
    deepEqual(await report.texts("#source mark"), []);
  }
});

onPage("aliases are marked, and a hidden write is not", cells, async (report) => {
  await report.click(4, "b");
  deepEqual(await report.marks("alias"), ["1: a", "1: ref(1)", "2: b", "2: a", "6: a"]);
  await report.click(6, "contents");
  deepEqual(await report.marks("write"), ["4: b := 3"]);
});

onPage("the type is a pair of sets, or an arrow", cells, async (report) => {
  const type = async () => (await report.texts(".type"))[0];
  await report.click(3, "2");
  equal(await type(), "(∅, ∅)");
  await report.click(4, "b");
  match(await type(), /^\(\{a\^\d+, b\^\d+\}, \{.*ν\d+.*\}\)$/);
  await report.click(5, "=>");
  match(await type(), /^\(.*\) → \(\{.*x\^\d+.*\}, .*\)$/);
});

onPage("the keyboard chooses", cells, async (report) => {
  const moves = [
    ["ArrowRight", "1: a"],
    ["ArrowLeft", "1: a"],
    ["ArrowRight", "1: ref(1)"],
    ["ArrowRight", "1: 1"],
    ["+", "1: ref(1)"],
    ["ArrowDown", "2: b"],
    ["ArrowUp", "1: a"],
    ["End", "6: a"],
    ["Home", "1: a"],
  ];
  for (const [key, chosen] of moves) {
    await report.press(key);
    deepEqual(await report.marks("chosen"), [chosen], key);
  }
});

onPage("the file list filters, and hands the keyboard to the source", shop, async (report) => {
  deepEqual(await report.texts("#files span"), ["Cart.res", "Checkout.res", "Main.res", "Payment.res"]);
  await report.page.locator("#filter").pressSequentially("paymen");
  deepEqual(await report.texts("#files li:visible span"), ["Payment.res"]);
  await report.press("Tab", "Enter", "ArrowDown");
  deepEqual(await report.texts("#file-name"), ["shop/src/Payment.res"]);
  deepEqual(await report.marks("chosen"), ["3: mask"]);
});

onPage("a dependency leads to its file, where the marks stay", shop, async (report) => {
  await report.openFile("Checkout.res");
  await report.click(17, "contents");
  deepEqual((await report.texts("#files small")).map(Boolean), [true, true, true, false]);
  await report.page.locator("#details button", { hasText: "Main.res" }).first().click();
  deepEqual(await report.texts('#files [aria-current="true"] span'), ["Main.res"]);
  ok((await report.marks("dependency")).includes("2: 24.0"));
});

onPage("findings are stepped through", shop, async (report) => {
  const heading = async () => (await report.texts("#details h2"))[0];
  const messages = [".cardNumber reaches Console.error as data", ".cardNumber reaches Console.log through a decision"];
  deepEqual(await report.texts("#findings .alarm"), messages);
  await report.page.locator("#findings button").first().click();
  deepEqual(await report.marks("chosen"), ["5: card.cardNumber"]);
  const steps = await report.page.locator("#details li").count();
  await report.press(...Array(steps - 1).fill("n"));
  equal(await heading(), `Finding 1 of 2, step ${steps} of ${steps}`);
  deepEqual(await report.marks("chosen"), ["25: Console.error(reason)"]);
  await report.page.getByRole("button", { name: "Next" }).click();
  match(await heading(), /^Finding 2 of 2, step 1 /);
  await report.press("Enter");
  match(await heading(), /^Finding 2 of 2, step 2 /);
  await report.press("p", "p");
  match(await heading(), /^Finding 1 of 2/);
});

onPage("the source has colours, which fade with what is unrelated", shop, async (report) => {
  await report.openFile("Checkout.res");
  const classes = await report.line(10).locator("span").evaluateAll((all) => all.map((it) => `${it.className} ${it.textContent}`));
  deepEqual(classes, ["keyword if", "name Some", 'string "SPRING"']);
  const colours = async () => [await report.style('[data-number="2"]', "color"), await report.style('[data-number="2"] .number', "color")];
  equal(new Set(await colours()).size, 2);
  await report.click(17, "contents");
  equal(new Set(await colours()).size, 1);
});

onPage("the search finds names, and one is chosen", shop, async (report) => {
  await report.press("/", ..."Total");
  deepEqual(await report.texts("#names code"), ["total", "subtotal"]);
  await report.page.locator("#names button").last().click();
  deepEqual([await report.texts("#file-name"), await report.marks("chosen")], [["shop/src/Cart.res"], ["8: subtotal"]]);
});

onPage("the slices are those of the command line", shop, async (report) => {
  await report.openFile("Checkout.res");
  const source = await report.texts(".line");
  /** @type {[number, string][]} */
  const places = [[17, "contents"], [21, "contents"], [15, ":="], [23, "card"], [25, "reason)"], [11, "("], [4, "=>"]];
  const sizes = new Set();
  for (const [line, text] of places) {
    for (const [mode, flags] of Object.entries({ thin: ["--data-only"], full: [] })) {
      await report.page.locator("#mode").selectOption(mode);
      await report.click(line, text);
      const where = `src/Checkout.res:${line}:${source[line - 1].indexOf(text) + 1}`;
      const printed = execFileSync(process.env.FLOWLOG ?? "flowlog", ["slice", where, ...flags], { cwd: SHOP, encoding: "utf8" });
      const shown = await report.texts("#details ul:last-of-type small");
      deepEqual(shown, printed.match(/\w+\.res:\d+/g), `${mode} slice of ${where}`);
      sizes.add(shown.length);
    }
  }
  ok(sizes.size > 4);
});

onPage("a link restores a choice, or a step of a finding", shop, async (report) => {
  const shown = async () => [await report.texts("#file-name, #details"), await report.marks("chosen"), await report.marks("dependency")];
  await report.openFile("Checkout.res");
  await report.page.locator("#mode").selectOption("thin");
  await report.click(17, "contents");
  const [choice, link] = [await shown(), report.page.url()];
  await report.press("n", "n");
  const step = await shown();
  await report.reload();
  deepEqual(await shown(), step);
  await report.reload(link);
  deepEqual(await shown(), choice);
  await report.reload(link.replace(/#.*/, "#file=Gone.res&at=900:1-x&finding=7&mode=%"));
  deepEqual(await report.texts("#details h2"), ["Nothing chosen"]);
});

onPage("without a policy there are no findings to show", cells, async (report) => {
  await report.press("n", "p");
  ok(await report.page.locator("#findings-section").isHidden());
});

onPage("the theme follows the system, and the button", shop, async (report) => {
  const colours = async () => [await report.style("body", "background-color"), await report.style("body", "color")];
  const light = await colours();
  equal(light[0], "rgb(255, 255, 255)");
  await report.page.getByRole("button", { name: "Dark theme" }).click();
  const dark = await colours();
  ok(dark.every((colour, index) => colour !== light[index]));
  await report.page.emulateMedia({ colorScheme: "dark" });
  await report.reload();
  deepEqual(await colours(), dark);
  await report.page.getByRole("button", { name: "Light theme" }).click();
  deepEqual(await colours(), light);
});

const MARKUP = [
  'let a = "</script><script>console.log(1)</script><!--<script>"',
  'let b = "<img src=x onerror=console.log(2)> &amp; /* script */ \u2028"',
  'let (c, d) = ("é 漢字 😀", a ++ b)',
];
onPage("markup and any script in the source stay text", pageOf("Markup.res", MARKUP.join("\n")), async (report) => {
  await report.click(3, "++");
  deepEqual(await report.marks("chosen"), ["3: a ++ b"]);
  await report.click(3, "漢");
  deepEqual(await report.marks("chosen"), ['3: "é 漢字 😀"']);
  await report.click(2, "img");
  deepEqual(await report.texts(".line"), MARKUP);
  equal(await report.page.locator("img, script").count(), 2);
});

const CHAIN = Array.from({ length: 450 }, (_, n) => `let v${n + 1} = v${n} + 1\n`).join("");
const long = pageOf("Long.res", `let v0 = 0\n${CHAIN}let last = ("${"wide ".repeat(80)}", v450)\n`);
onPage("a far choice is scrolled to, and a long list grows on request", long, async (report) => {
  await report.press("End");
  deepEqual(await report.marks("chosen"), ["452: v450"]);
  await report.page.waitForFunction(() => {
    const chosen = document.querySelector("#source .chosen");
    const box = chosen?.getBoundingClientRect();
    return box && document.elementFromPoint(box.x + 2, box.y + 2) === chosen;
  });
  equal(await report.page.locator("#details li code").count(), 100);
  await report.page.getByRole("button", { name: "Show more" }).click();
  equal(await report.page.locator("#details li code").count(), 200);
});

onPage("a file with no expression has nothing to choose", pageOf("Types.res", "type t = int\n"), async (report) => {
  await report.press("ArrowDown", "End", "+");
  await report.click(1, "int");
  deepEqual(await report.texts("#details h2"), ["Nothing chosen"]);
});
