/**
 * Compares every longhand that Chromium lists, on every element of a page, at three widths. It leaves out the values
 * that take layout, prints those that differ by property, and exits 1 if fewer than 99.5% are equal.
 *
 *     npm run compare-styles [-- PAGE]
 */
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { createWindow } from "../../userland/css-library/index.ts";

const WIDTHS = [375, 800, 1280];
const HEIGHT = 800;
const TARGET = 0.995;
const url = process.argv[2] ? pathToFileURL(process.argv[2]) : new URL("page.html", import.meta.url);

/** On an element that has a box, these resolve to used values. */
const ALWAYS_USED =
  /^(?:width|height|(?:block|inline)-size|(?:perspective|transform)-origin|grid-template-(?:rows|columns))$/;
/** These do unless their computed value is an absolute length. */
const SOMETIMES_USED = /^(?:(?:margin|padding|inset)-.*|top|right|bottom|left|transform)$/;

/** Runs in Chromium, which alone decides what takes layout. Null stands for such a value. */
const READ_STYLES = `[...document.querySelectorAll("*")].map(element => {
  const style = getComputedStyle(element);
  const computed = element.computedStyleMap();
  const hasBox = element.getClientRects().length > 0;
  const isUsed = name => ${ALWAYS_USED}.test(name) ||
    (${SOMETIMES_USED}.test(name) && String(computed.get(name)) !== style.getPropertyValue(name) && /%|auto/.test(computed.get(name)));
  const names = [...style].filter(name => !name.startsWith("--"));
  return JSON.stringify(names.map(name => [name, hasBox && isUsed(name) ? null : style.getPropertyValue(name)]));
})`;

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
const differences = new Map<string, { count: number; example: string }>();
const totals = { compared: 0, equal: 0, skipped: 0 };
for (const width of WIDTHS) {
  const page = await browser.newPage({ viewport: { width, height: HEIGHT } });
  await page.goto(url.href);
  const expected = await page.evaluate<string[]>(READ_STYLES);
  const loader = (address: string): Uint8Array => readFileSync(new URL(address));
  const window = createWindow(readFileSync(url), { url: url.href, width, height: HEIGHT, loader });
  const elements = [...window.document.querySelectorAll("*")];
  if (elements.length !== expected.length) throw new Error("The page has other elements in Chromium");
  for (const [index, element] of elements.entries()) {
    const style = window.getComputedStyle(element);
    for (const [name, theirs] of JSON.parse(expected[index]) as [string, string | null][]) {
      totals[theirs === null ? "skipped" : "compared"]++;
      const ours = style.getPropertyValue(name);
      if (ours === theirs) totals.equal++;
      if (ours === theirs || theirs === null) continue;
      const example = `<${element.localName} class="${element.className}"> at ${width}: ${ours.slice(0, 80)}, not ${theirs.slice(0, 80)}`;
      differences.set(name, { count: (differences.get(name)?.count ?? 0) + 1, example });
    }
  }
  window.close();
}
const version = browser.version();
await browser.close();

for (const [name, { count, example }] of [...differences].sort(([, left], [, right]) => right.count - left.count)) {
  console.log(`${String(count).padStart(5)} ${name}, as on ${example}`);
}
const share = totals.equal / totals.compared;
console.log(
  `${totals.equal} of ${totals.compared} values (${(share * 100).toFixed(2)}%) equal Chromium ${version}'s; ${totals.skipped} more take layout`,
);
process.exitCode = share >= TARGET ? 0 : 1;
