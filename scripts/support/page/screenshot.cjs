// The picture in the README: the shop, with the amount that is due chosen.

const { SHOP, ReportTab, launch, writeReport } = require("./report.cjs");

async function main() {
  const file = writeReport(SHOP);
  const browser = await launch();
  const report = await ReportTab.open(browser, file);
  await report.openFile("Checkout.res");
  await report.click(17, "contents");
  await report.page.screenshot({ path: process.argv[2] });
  await browser.close();
}

main();
