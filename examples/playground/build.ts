/** Writes the playground as one file, which works from a disk as well as from a server. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const pathOf = (name: string): string => join(dirname(fileURLToPath(import.meta.url)), name);

async function bundle(name: string, define: Record<string, string> = {}): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [pathOf(name)],
    bundle: true,
    minify: true,
    write: false,
    define,
    // No page runs scripts here, so the CSS side can do without the JavaScript engine.
    external: ["./start-scripts.ts"],
  });
  return outputFiles[0].text;
}

const [style, javascriptWorker, cssWorker] = await Promise.all(
  ["style.css", "javascript-worker.ts", "css-worker.ts"].map(name => bundle(name)),
);
const script = await bundle("page.ts", {
  JAVASCRIPT_WORKER: JSON.stringify(javascriptWorker),
  CSS_WORKER: JSON.stringify(cssWorker),
});
// esbuild has escaped `</script`. After `<!--`, though, a `<script` would keep the element from closing.
const page = readFileSync(pathOf("index.html"), "utf8")
  .replace('<link rel="stylesheet" href="style.css">', () => `<style>${style}</style>`)
  .replace('<script src="page.ts"></script>', () => `<script>${script.replaceAll("<!--", "\\x3c!--")}</script>`);

const output = process.argv[2] ?? pathOf("dist/index.html");
mkdirSync(dirname(output), { recursive: true });
writeFileSync(output, page);
console.log(output);
