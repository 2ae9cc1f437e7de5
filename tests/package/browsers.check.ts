import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { BUNDLERS, sourceUsing } from "../../scripts/package/bundlers.ts";
import { launchChromium } from "./chromium.ts";
import { fromTarball } from "./projects.ts";

/** A string or a member name that each part of the package has, and that minifying keeps. */
const MARKS = {
  "JavaScript engine": "asyncGenerator",
  sandbox: "guestStack",
  "CSS parser": "grid-template-columns",
  layout: "fragmentsOf",
  "HTML parser": "unexpected-null-character",
};
const NO_EVAL = { "Content-Security-Policy": "default-src 'self'" };

/** Counts the functions that the JIT makes. It runs as a script of the page, so the page's policy holds for it. */
const SANDBOX_PROBE = `
  let compiled = 0;
  const construct = (target, values) => { const made = new target(...values); compiled++; return made; };
  globalThis.Function = new Proxy(Function, { construct, apply: (target, _, values) => construct(target, values) });
  const box = createSandbox({ limits: { fuel: 1e7, timeMs: Infinity }, globals: { add: async (a, b) => a + b } });
  const sum = await box.evaluateAsync("let sum = 0; for (let i = 0; i < 1e5; i++) sum += i; await add(sum, 1)");
  const limit = await box.evaluateAsync("for (;;);").catch(error => error.limit);
  return { sum, limit, isCompiled: compiled > 1 };`;

const WINDOW_PROBE = `
  const html = "<div style='display: flex'><p style='flex: 1'>a word</p><p style='flex: 3'>שלום</p></div>";
  const script = "<script>document.title = document.querySelector('p').offsetWidth<" + "/script>";
  const window = createWindow(html + script, { width: 416, runScripts: true, limits: { timeMs: 1e6 } });
  await window.loaded;
  return window.document.title;`;

let browser: Browser;
test.before(async () => {
  browser = await launchChromium();
});
test.after(() => browser?.close());

async function bundleUsing(name, bundler) {
  const entry = join(await fromTarball, `${name}.js`);
  writeFileSync(entry, sourceUsing(name));
  const bundle = await bundler(entry);
  assert.equal(bundle.warnings, []);
  return bundle;
}

function partsIn({ files }, names = [...files.keys()]) {
  return Object.keys(MARKS).filter(part => names.some(name => files.get(name).includes(MARKS[part])));
}

/** Serves the bundle on this machine, and gives what `probe` returns in a page that has loaded it. */
async function inChromium({ files, eager: [entry] }, probe, headers = {}) {
  const report = "result => console.info(JSON.stringify(result))";
  const served = new Map(files).set("", '<script type="module" src="probe.js"></script>');
  served.set("probe.js", `import "./${entry}"; (async () => { ${probe} })().catch(String).then(${report});`);
  const server = createServer(({ url }, response) => {
    response.writeHead(200, { ...headers, "Content-Type": url === "/" ? "text/html" : "text/javascript" });
    response.end(served.get(url.slice(1)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const page = await browser.newPage();
  try {
    const result = page.waitForEvent("console", { predicate: message => message.type() === "info", timeout: 120_000 });
    const failure = once(page, "pageerror").then(([error]) => Promise.reject(error));
    const [message] = await Promise.all([
      Promise.race([result, failure]),
      page.goto(`http://127.0.0.1:${server.address().port}/`),
    ]);
    return JSON.parse(message.text());
  } finally {
    await page.close();
    server.close();
  }
}

for (const [name, bundler] of Object.entries(BUNDLERS)) {
  test(`${name}: the sandbox has no CSS, uses the JIT, and uses the VM where eval is forbidden`, async () => {
    const bundle = await bundleUsing("createSandbox", bundler);
    assert.equal(partsIn(bundle), ["JavaScript engine", "sandbox"]);
    const expected = { sum: 4_999_950_001, limit: "fuel" };
    assert.equal(await inChromium(bundle, SANDBOX_PROBE), { ...expected, isCompiled: true });
    assert.equal(await inChromium(bundle, SANDBOX_PROBE, NO_EVAL), { ...expected, isCompiled: false });
  });

  test(`${name}: parseStyleSheet and install take only what they need`, async () => {
    const parser = await bundleUsing("parseStyleSheet", bundler);
    // When it splits, esbuild keeps a chunk that an `import()` shares with the entry, even if nothing reaches that.
    const shared = name === "esbuild --splitting" ? ["layout"] : [];
    assert.equal(partsIn(parser, parser.eager), ["CSS parser", ...shared]);
    const probe = 'return parseStyleSheet("a { colr: red }").diagnostics[0].suggestion';
    assert.is(await inChromium(parser, probe, NO_EVAL), "color");
    const installer = await bundleUsing("install", bundler);
    assert.equal(partsIn(installer, installer.eager), ["CSS parser", "layout"]);
  });

  test(`${name}: createWindow lays out, and runs scripts`, async () => {
    const bundle = await bundleUsing("createWindow", bundler);
    // A bundler that may not split has nowhere else to put the engine.
    const engine = name === "esbuild" ? ["JavaScript engine"] : [];
    assert.equal(partsIn(bundle, bundle.eager), [...engine, "CSS parser", "layout", "HTML parser"]);
    assert.is(await inChromium(bundle, WINDOW_PROBE, NO_EVAL), "100");
  });
}

test.run();
