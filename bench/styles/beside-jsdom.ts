/**
 * Creates a window from a Bootstrap page of 1,000 elements and reads three properties of each, beside jsdom. Prints
 * warm CPU times and their ratio. Run it from the project's root:
 *
 *     npx esbuild bench/styles/beside-jsdom.ts --bundle --packages=external --format=esm --platform=node | node --input-type=module
 */
import { readFileSync } from "node:fs";
import { JSDOM } from "jsdom";
import { createWindow } from "../../userland/css-library/index.ts";

const ELEMENT_COUNT = 1000;
const PROPERTIES = ["display", "color", "visibility"];

const sheet = readFileSync("node_modules/bootstrap/dist/css/bootstrap.css", "utf8");
const [, body] = readFileSync("bench/styles/page.html", "utf8").split(/<\/?body>/);
const copies = Math.ceil(ELEMENT_COUNT / body.split(/<[a-z]/).length);
const page = `<!doctype html><style>${sheet}</style><body>${body.repeat(copies)}`;

interface StyledWindow<Element> {
  readonly document: { querySelectorAll(selector: string): Iterable<Element> };
  getComputedStyle(element: Element): { getPropertyValue(name: string): string };
  close(): void;
}

function cpuMilliseconds<Element>(create: () => StyledWindow<Element>, rounds: number): number {
  const run = (): void => {
    const window = create();
    for (const element of [...window.document.querySelectorAll("body *")].slice(0, ELEMENT_COUNT)) {
      const style = window.getComputedStyle(element);
      for (const name of PROPERTIES) style.getPropertyValue(name);
    }
    window.close();
  };
  for (let round = 0; round < rounds; round++) run();
  const before = process.cpuUsage();
  for (let round = 0; round < rounds; round++) run();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / rounds;
}

const ours = cpuMilliseconds(() => createWindow(page), 10);
const theirs = cpuMilliseconds(() => new JSDOM(page).window, 1);
console.log(`${ours.toFixed(1)} ms, ${(theirs / ours).toFixed(1)} times as fast as jsdom (${theirs.toFixed(1)} ms)`);
