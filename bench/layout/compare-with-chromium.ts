/**
 * Compares the bounding rectangle of every element of each page with Chromium's, at three widths, with the same font
 * files on both sides and no scripts. Elements that have no box in either are not counted. It prints the first that
 * differ, and exits 1 if on some page fewer than 95% have all four edges within the tolerance.
 *
 *     npm run compare-layout -- [--width 800]... [--tolerance 1] [--show 10] [--built-in] [PAGE...]
 *
 * `--built-in` gives us no font file, so that text has the built-in metrics.
 */
import { existsSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import type { Page } from "playwright-core";
import { createWindow, type Element } from "../../userland/css-library/index.ts";
import { launchChromium, sharedFonts } from "./shared-fonts.ts";

const HEIGHT = 800;
const TARGET = 0.95;

/** Left, top, right and bottom. Null for an element that has no box. */
type Edges = readonly number[] | null;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    width: { type: "string", multiple: true, default: ["375", "800", "1280"] },
    tolerance: { type: "string", default: "1" },
    show: { type: "string", default: "10" },
    "built-in": { type: "boolean", default: false },
  },
});
const fonts = options["built-in"] ? [] : sharedFonts();

/** Also runs in Chromium. */
function edgesOf(element: Element): Edges {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  return element.getClientRects().length > 0 ? [left, top, right, bottom] : null;
}

function describe(edges: Edges): string {
  if (!edges) return "no box";
  const [x, y, right, bottom] = edges;
  return [x, y, right - x, bottom - y].map(length => Number(length.toFixed(2))).join(" ");
}

async function compare(page: Page, url: URL, width: number): Promise<{ compared: number; close: number }> {
  await page.setViewportSize({ width, height: HEIGHT });
  await page.goto(url.href);
  const expected = await page.evaluate<Edges[]>(`[...document.querySelectorAll("*")].map(${edgesOf})`);
  const loader = (address: string): Uint8Array | undefined =>
    address.startsWith("file:") && existsSync(new URL(address)) ? readFileSync(new URL(address)) : undefined;
  const window = createWindow(readFileSync(url), { url: url.href, width, height: HEIGHT, loader, fonts });
  const elements = [...window.document.querySelectorAll("*")];
  if (elements.length !== expected.length) throw new Error(`${url} has other elements in Chromium`);
  const totals = { compared: 0, close: 0 };
  for (const [index, element] of elements.entries()) {
    const [ours, theirs] = [edgesOf(element), expected[index]];
    if (!ours && !theirs) continue;
    totals.compared++;
    if (theirs && ours?.every((edge, side) => Math.abs(edge - theirs[side]) <= Number(options.tolerance)))
      totals.close++;
    else if (totals.compared - totals.close <= Number(options.show))
      console.log(`  ${element.outerHTML.split(">")[0].slice(0, 90)}>: ${describe(ours)}, not ${describe(theirs)}`);
  }
  window.close();
  return totals;
}

const browser = await launchChromium();
const page = await browser.newPage({ javaScriptEnabled: false, offline: true });
for (const path of positionals.length > 0 ? positionals : ["bench/styles/page.html"]) {
  for (const width of options.width) {
    const { compared, close } = await compare(page, pathToFileURL(path), Number(width));
    const share = `${close} of ${compared} elements (${((close / compared) * 100).toFixed(1)}%)`;
    console.log(`${path} at ${width}: ${share} within ${options.tolerance} px of Chromium ${browser.version()}`);
    if (close / compared < TARGET) process.exitCode = 1;
  }
}
await browser.close();
