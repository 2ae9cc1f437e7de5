/**
 * Parses each style sheet with every value validated, beside css-tree (its parser, then `lexer.matchDeclaration` on
 * each declaration) and postcss, which validates nothing. Prints warm CPU times and their ratios.
 *
 *     npx esbuild bench/css-parser.ts --bundle --packages=external --format=esm --platform=node |
 *       node --input-type=module - [FILE...]
 */
import { readFileSync } from "node:fs";
import * as cssTree from "css-tree";
import postcss from "postcss";
import { parseStyleSheet } from "../libweb/index.ts";

const WARM_UP_ROUNDS = 10;
const ROUNDS = 15;
const DEFAULT_FILES = ["node_modules/bootstrap/dist/css/bootstrap.css", "node_modules/bulma/css/bulma.css"];

const PARSERS: Record<string, (text: string) => unknown> = {
  bellglass: text => parseStyleSheet(text),
  "css-tree": text =>
    cssTree.walk(cssTree.parse(text), {
      visit: "Declaration",
      enter: node => void cssTree.lexer.matchDeclaration(node),
    }),
  postcss: text => postcss.parse(text),
};

/** The mean over a run of rounds, so that each parser pays for collecting its own garbage. */
function cpuMilliseconds(parse: () => unknown): number {
  for (let round = 0; round < WARM_UP_ROUNDS; round++) parse();
  const before = process.cpuUsage();
  for (let round = 0; round < ROUNDS; round++) parse();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / ROUNDS;
}

for (const file of process.argv.length > 2 ? process.argv.slice(2) : DEFAULT_FILES) {
  const text = readFileSync(file, "utf8");
  const [[, ours], ...peers] = Object.entries(PARSERS).map(
    ([name, parse]) => [name, cpuMilliseconds(() => parse(text))] as const,
  );
  const ratios = peers.map(
    ([name, time]) => `${(time / ours).toFixed(2)} times as fast as ${name} (${time.toFixed(1)} ms)`,
  );
  console.log(`${file}: ${ours.toFixed(1)} ms, ${ratios.join(", ")}`);
}
