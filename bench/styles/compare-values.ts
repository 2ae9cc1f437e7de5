/**
 * Declares values made from each property's grammar, here and in Chromium, and prints where the resolved values differ.
 * The element has no box, so that no value depends on layout.
 *
 *     npm run compare-values -- [PATTERN]
 */
import { chromium } from "playwright-core";
import { PROPERTY_NAMES } from "../../libweb/css/generated/properties.ts";
import { sampleValues } from "../../tests/libweb/css/arbitrary-value.ts";
import { createWindow } from "../../userland/css-library/index.ts";

const VALUES_PER_PROPERTY = 30;
const SEED = 1;
const PAGE = '<!doctype html><div style="display: none; font-size: 20px; color: blue"><div id="target"></div></div>';

/** Runs in both engines. It gives null for a value that is rejected. */
const READ = `((window, name, values) => values.map(value => {
  const element = window.document.getElementById("target");
  element.style.cssText = "";
  element.style.setProperty(name, value);
  return element.style.length > 0 ? window.getComputedStyle(element).getPropertyValue(name) : null;
}))`;
type Answers = (string | null)[];

const readOurs: (window: unknown, name: string, values: string[]) => Answers = new Function(`return ${READ}`)();
const window = createWindow(PAGE, { url: "about:blank" });
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
let page = await browser.newPage();
await page.setContent(PAGE);

/** Undefined if Chromium's renderer crashes on one of the values. */
async function readTheirs(name: string, values: string[]): Promise<Answers | undefined> {
  try {
    return await page.evaluate<Answers>(`${READ}(window, ${JSON.stringify(name)}, ${JSON.stringify(values)})`);
  } catch {
    page = await browser.newPage();
    await page.setContent(PAGE);
    return undefined;
  }
}

const pattern = new RegExp(process.argv[2] ?? "");
let compared = 0;
let equal = 0;
for (const name of PROPERTY_NAMES.filter(name => name !== "all" && pattern.test(name))) {
  // Chromium has paint() only in a secure context.
  const values = ["initial", ...sampleValues(name, VALUES_PER_PROPERTY, SEED)].filter(text => !text.includes("paint("));
  const theirs = await readTheirs(name, values);
  if (!theirs) {
    console.log(`${name}: not compared, since Chromium crashed`);
    continue;
  }
  const ours = readOurs(window, name, values);
  const rows = values
    .map((value, index) => ({ value, expected: theirs[index], actual: ours[index] }))
    .filter(({ expected, actual }) => expected !== null || actual !== null);
  const differing = rows.filter(({ expected, actual }) => expected !== actual);
  compared += rows.length;
  equal += rows.length - differing.length;
  if (differing.length === 0) continue;
  const [{ value, expected, actual }] = differing.sort((left, right) => left.value.length - right.value.length);
  console.log(`${name} (${differing.length}): ${value} gives ${actual}, and in Chromium ${expected}`);
}
console.log(`${equal} of ${compared} values agree (${((100 * equal) / compared).toFixed(1)}%)`);
window.close();
await browser.close();
