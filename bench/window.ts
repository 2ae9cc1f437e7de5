/**
 * Creates a window from a page of 1,000 elements, beside jsdom. Prints warm CPU times and their ratio.
 *
 *     npx esbuild bench/window.ts --bundle --packages=external --format=esm --platform=node | node --input-type=module
 */
import { JSDOM } from "jsdom";
import { createWindow } from "../userland/css-library/index.ts";

const ROUNDS = 40;

/** Ten elements. */
function card(index: number): string {
  return `<div class="col"><div class="card" id="card-${index}">
    <h5 class="card-title">Card <span class="badge">${index}</span></h5>
    <p class="card-text">Some <em>quick</em> text &amp; a <a href="/item/${index}" class="link">link</a>.</p>
    <label class="form-label">Amount <input type="number" name="amount-${index}" value="1"></label>
    <button type="button" class="btn btn-primary" data-id="${index}">Add</button>
  </div></div>`;
}

const PAGE = `<!doctype html><title>Cards</title>${Array.from({ length: 100 }, (_, index) => card(index)).join("\n")}`;

function cpuMilliseconds(create: () => { close(): void }): number {
  for (let round = 0; round < ROUNDS; round++) create().close();
  const before = process.cpuUsage();
  for (let round = 0; round < ROUNDS; round++) create().close();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / ROUNDS;
}

const ours = cpuMilliseconds(() => createWindow(PAGE));
const theirs = cpuMilliseconds(() => new JSDOM(PAGE).window);
console.log(`${ours.toFixed(1)} ms, ${(theirs / ours).toFixed(1)} times as fast as jsdom (${theirs.toFixed(1)} ms)`);
