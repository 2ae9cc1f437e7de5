/** Jobs whose input can be made any number of times larger. No two parts of a source or a sheet are the same text. */
import { bodyOf, ELEMENT_COUNT, pageOf, readStyles } from "../css/bootstrap-page.ts";
import { loadCssLibrary } from "../css/library.ts";
import { freshCopy } from "../harness/clock.ts";

/** Prepares the input, and returns the work to measure. That returns what a caller would keep. */
export type Job = (scale: number) => () => unknown;

const FUNCTION_COUNT = 200;
const RULE_COUNT = 500;

function repeat(count: number, textOf: (index: number) => string): string {
  return freshCopy(Array.from({ length: count }, (_, index) => textOf(index)).join("\n"));
}

/** Each function is called, so each is compiled as well as parsed. */
function functionOf(index: number): string {
  return `function step${index}(items, { scale = ${index} } = {}) {
    let sum = 0;
    for (const item of items.map(each => ({ field${index}: each * scale }))) sum += item.field${index};
    return sum > ${index} ? \`large \${sum}\`.length : sum;
  }
  total += step${index}([1, 2, ${index}]);`;
}

function ruleOf(index: number): string {
  const rule = `.list-${index} > a:not(.item-${index}):hover, #part-${index} {
    --gap-${index}: ${index}px; margin: ${index}px auto; width: calc(100% - ${index}px);
    color: rgb(${index % 256} ${index >> 8} 0); padding: var(--gap-${index});
  }`;
  return index % 10 === 0 ? `@media (min-width: ${index}px) { ${rule} }` : rule;
}

async function loadSourceJob(): Promise<Job> {
  const { bellglass } = await import("../sandbox/bundle.ts");
  return scale => {
    const source = `var total = 0;\n${repeat(FUNCTION_COUNT * scale, functionOf)}`;
    const sandbox = bellglass.createSandbox({ limits: { timeMs: 600_000 } });
    sandbox.evaluate(functionOf(0).replace("total +=", "")); // Builds the built-ins that the source uses.
    return () => [sandbox, sandbox.evaluate(source)];
  };
}

async function loadSheetJob(): Promise<Job> {
  const { parseStyleSheet } = await loadCssLibrary();
  return scale => {
    const sheet = repeat(RULE_COUNT * scale, ruleOf);
    return () => parseStyleSheet(sheet);
  };
}

async function loadElementsJob(): Promise<Job> {
  const { createWindow } = await loadCssLibrary();
  return scale => {
    const body = freshCopy(bodyOf(ELEMENT_COUNT * scale));
    // The sheet is parsed and indexed beforehand, since a cost that does not grow would flatter the ratio.
    const window = createWindow(pageOf("<p>"));
    readStyles(window, 1);
    return () => {
      if (window.document.body) window.document.body.innerHTML = body;
      readStyles(window, ELEMENT_COUNT * scale);
      return window;
    };
  };
}

export const JOBS = { source: loadSourceJob, sheet: loadSheetJob, elements: loadElementsJob };
