/**
 * How the time and the memory of a first layout, styles included, grow with a page's size and with its depth. Exits 1 if
 * ten times the elements cost more than twelve times as much, or if twice the depth costs more than eight times as much.
 *
 *     npm run bench:layout-growth
 */
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { createWindow } from "../../userland/css-library/index.ts";

const SMALL = 200;
const SHALLOW = 15;
/** Enough nests on a page to take a measurable time. */
const NESTS = 8;
const ROUNDS = 3;

const WIDE_PAGES: Readonly<Record<string, (count: number) => string>> = {
  block: count => "<div style='margin: 4px'><p>Some words</p></div>".repeat(count),
  floats: count => "<div style='float: left; width: 90px'><p>Some words</p></div>".repeat(count),
  inline: count => "<b>Some <i>words</i></b> ".repeat(count),
  flex: count =>
    `<div style="display: flex; flex-wrap: wrap">${"<div style='flex: auto'><p>Some words</p></div>".repeat(count)}</div>`,
  grid: count =>
    `<div style="display: grid; grid-template-columns: repeat(5, auto)">${"<div><p>Some words</p></div>".repeat(count)}</div>`,
  table: count => `<table>${"<tr><td>Some<td>words".repeat(count)}</table>`,
};

const NESTED_STYLES: Readonly<Record<string, readonly string[]>> = {
  "nested flex": ["display: flex", "display: flex; flex-direction: column"],
  "nested grid": ["display: grid; grid-template-columns: auto auto"],
  "nested flex and grid": ["display: flex; align-items: baseline", "display: grid; grid-template-columns: 1fr auto"],
};

interface Cost {
  readonly time: number;
  readonly memory: number;
}

/** Each is the larger page's over the smaller one's. */
export interface Growth extends Cost {
  readonly page: string;
  readonly size: number;
  readonly limit: number;
}

function nestedPage(styles: readonly string[], depth: number): string {
  const levels = Array.from(
    { length: depth },
    (_, level) => `<div style="padding: 1px; ${styles[level % styles.length]}">x`,
  );
  return `${levels.join("")}${"</div>".repeat(depth)}`.repeat(NESTS);
}

function liveBytes(): number {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  return process.memoryUsage().heapUsed;
}

/** Of laying out `copies` windows, which all stay alive, so that the collector has as much to do for small pages as for large. */
function costOf(body: string, copies: number): Cost {
  const windows = Array.from({ length: copies }, () => createWindow(`<!doctype html>${body}`));
  const bytes = liveBytes();
  const start = process.cpuUsage();
  for (const { document } of windows) document.documentElement?.getBoundingClientRect();
  const { user, system } = process.cpuUsage(start);
  const memory = liveBytes() - bytes;
  for (const window of windows) window.close();
  return { time: (user + system) / copies, memory: memory / copies };
}

function growthOf(page: string, small: string, large: string, size: number, limit: number): Growth {
  const rounds = Array.from({ length: ROUNDS }, () => [costOf(small, size), costOf(large, 1)]);
  const median = (measure: keyof Cost): number =>
    rounds.map(([before, after]) => after[measure] / before[measure]).sort((left, right) => left - right)[ROUNDS >> 1];
  return { page, size, limit, time: median("time"), memory: median("memory") };
}

function* growths(): Iterable<Growth> {
  for (const [page, build] of Object.entries(WIDE_PAGES)) yield growthOf(page, build(SMALL), build(SMALL * 10), 10, 12);
  for (const [page, styles] of Object.entries(NESTED_STYLES))
    yield growthOf(page, nestedPage(styles, SHALLOW), nestedPage(styles, SHALLOW * 2), 2, 8);
}

export function measureLayoutGrowth(): Growth[] {
  return [...growths()];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const { page, size, limit, time, memory } of growths()) {
    console.log(
      `${page.padEnd(22)}${size}× the size: ${time.toFixed(1)}× the time, ${memory.toFixed(1)}× the memory (at most ${limit}×)`,
    );
    if (time > limit || memory > limit) process.exitCode = 1;
  }
}
