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
import { parseStyleSheet } from "../userland/css-library/index.ts";

const WARM_UP_TURNS = 2;
const TURNS = 3;
const ROUNDS = 10;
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
  const before = process.cpuUsage();
  for (let round = 0; round < ROUNDS; round++) parse();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / ROUNDS;
}

/** The parsers take turns, so that all meet the same machine. Early turns are dropped: the host is still compiling. */
function medianTimes(text: string): [name: string, milliseconds: number][] {
  const turns = Array.from({ length: WARM_UP_TURNS + TURNS }, () =>
    Object.values(PARSERS).map(parse => cpuMilliseconds(() => parse(text))),
  ).slice(WARM_UP_TURNS);
  return Object.keys(PARSERS).map((name, index) => {
    const times = turns.map(turn => turn[index]).sort((left, right) => left - right);
    return [name, times[times.length >> 1]];
  });
}

for (const file of process.argv.length > 2 ? process.argv.slice(2) : DEFAULT_FILES) {
  const text = readFileSync(file, "utf8");
  const [[, ours], ...peers] = medianTimes(text);
  const ratios = peers.map(
    ([name, time]) => `${(time / ours).toFixed(2)} times as fast as ${name} (${time.toFixed(1)} ms)`,
  );
  console.log(`${file}: ${ours.toFixed(1)} ms, ${ratios.join(", ")}`);
}
