import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { launchChromium } from "./chromium.ts";
import { CHECKOUT, outputOf, SCRATCH, tarball } from "./projects.ts";

let browser: Browser;
let page: Page;
const problems = [];

test.before(async () => {
  await tarball; // Packing writes the generated sources anew.
  const path = join(SCRATCH, "playground.html");
  await outputOf(CHECKOUT, `npm run playground "${path}"`);
  browser = await launchChromium();
  page = await browser.newPage({ viewport: { width: 1280, height: 860 } });
  page.on("pageerror", error => problems.push(error.message));
  page.on("request", request => /^(?:file|blob|data):/.test(request.url()) || problems.push(request.url()));
  await page.goto(pathToFileURL(path).href);
});
test.after.each(() => assert.equal(problems.splice(0), []));
test.after(() => browser?.close());

/** Fails if the text never comes. */
const shows = (selector, text) => page.locator(selector).filter({ hasText: text }).first().waitFor();
const openTab = name => page.getByRole("tab", { name }).click();

test("its source type-checks", async () =>
  void (await outputOf(CHECKOUT, "npm run typecheck -- -p examples/playground")));

test("a program's output, fuel, AST and bytecode", async () => {
  await shows("#output", "last: 3571");
  await shows("#fuel", /^[\d,]+$/);
  await page.fill("#program", "console.log('<img src=x onerror=y>' + 6 * 7); null.x");
  await shows("#output", /<img src=x onerror=y>42.*TypeError/s);
  await openTab("AST");
  await shows("#ast", "BinaryExpression");
  await page.keyboard.press("ArrowRight");
  await shows("#bytecode", "registers");
  await openTab("Output");
  await page.fill("#program", "let = = 1");
  await shows("#output", "SyntaxError");
});

test("a runaway program leaves the page usable, and is stopped", async () => {
  await page.evaluate(`globalThis.longestTask = 0;
    new PerformanceObserver(list => { for (const { duration } of list.getEntries()) longestTask = Math.max(longestTask, duration); })
      .observe({ type: "longtask" })`);
  await page.selectOption("#sample", "A loop that never ends");
  await shows("#output", /LimitError: time/);
  assert.ok((await page.evaluate("longestTask")) < 2000, "the program ran on the page's own thread");
  await page.fill("#program", "for (;;) console.log('again')");
  await shows("#output", "Further output is not shown.");
  await page.selectOption("#sample", "Promises and timers");
  await shows("#output", /^Waitingcostsno fuel$/);
});

test("a page's cascade, boxes and diagnostics", async () => {
  await shows("#cascade", "its specificity (0,1,0) is lower");
  await page.fill("#page", "<p><b>one</b></p>");
  await page.fill(
    "#sheet",
    "body { margin: 0 } p { margin: 0; height: 50px; colr: red } @media (width < 400px) { p { height: 9px } }",
  );
  await page.selectOption("#element", { index: 2 });
  await shows("#size", "600 × 50 at 0, 0");
  await shows("#cascade", "@media (width < 400px) does not match");
  await page.locator("#width").fill("300");
  await shows("#size", "300 × 9 at 0, 0");
  await page.locator(".outline[title=b]").click();
  await shows("#cascade", "font-weight: 700");
  await page.waitForFunction("document.querySelector('#canvas img').naturalWidth === 300");
  await openTab("Diagnostics");
  await shows("#diagnostics", 'did you mean "color"?');
});

test("a page that passes a limit gets a message, and the next one works", async () => {
  await page.fill("#page", "<b>".repeat(11_000));
  await shows("#failure", "RangeError");
  await page.fill("#page", "<p>");
  await page.locator("#failure").waitFor({ state: "hidden" });
});

test("on a phone, nothing sticks out sideways", async () => {
  await page.setViewportSize({ width: 320, height: 640 });
  const overflows =
    "[document.documentElement, ...document.querySelectorAll('section')].filter(each => each.scrollWidth > each.clientWidth).length";
  assert.is(await page.evaluate(overflows), 0);
});

test.run();
