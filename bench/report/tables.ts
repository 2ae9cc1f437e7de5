/** Outcomes as text, for the terminal and for the manual. */
import { formatTable } from "../../userland/text/table.ts";
import { formatNumber } from "../harness/figures.ts";
import { type Figure, type Outcome, type Target, verdictOf } from "../harness/section.ts";

const ALIGNMENT = "lrrrll";

function describeTarget(target: Target): string {
  return "atLeast" in target ? `at least ${target.atLeast}` : `at most ${target.atMost}`;
}

function cellsOf(figure: Figure): string[] {
  const { name, ours = "", peer = "", ratio, target } = figure;
  return [name, ours, peer, formatNumber(ratio), target ? describeTarget(target) : "", verdictOf(figure) ?? ""];
}

function headingsOf({ section }: Outcome): string[] {
  return ["", ...section.columns, "Target", "Result"];
}

function failureRowsOf({ failures }: Outcome): string[][] {
  return failures.map(({ program, reason }) => [program, "", "", "", "", `failed: ${reason}`]);
}

export function terminalTable(outcome: Outcome): string {
  const rows = [headingsOf(outcome), ...outcome.figures.map(cellsOf), ...failureRowsOf(outcome)];
  return `${outcome.section.title}\n${formatTable(rows, ALIGNMENT).replace(/ +$/gm, "")}`;
}

export function markdownTable(outcome: Outcome): string {
  const literal = (text: string): string => text.replace(/[\\`*_[\]<>|&~]/g, "\\$&").replace(/\s+/g, " ");
  const rowOf = (cells: string[], mark = ""): string =>
    cells.map(cell => cell && mark + literal(cell) + mark).join(" | ");
  const rows = [
    rowOf(headingsOf(outcome)),
    rowOf([...ALIGNMENT].map(side => (side === "r" ? "--:" : "---"))),
    ...outcome.figures.map(figure => rowOf(cellsOf(figure), figure.isSummary ? "**" : "")),
    ...failureRowsOf(outcome).map(cells => rowOf(cells)),
  ];
  return `### ${outcome.section.title}\n\n${rows.map(row => `| ${row} |\n`).join("")}`;
}

/** How many targets hold, and which do not. */
export function tally(outcomes: readonly Outcome[]): string {
  const verdicts = outcomes.flatMap(({ figures }) => figures.flatMap(figure => verdictOf(figure) ?? []));
  const short = outcomes.flatMap(({ section, figures }) =>
    figures.filter(figure => verdictOf(figure) === "short").map(({ name }) => `${section.name}/${name}`),
  );
  const failed = outcomes.flatMap(({ section, failures }) =>
    failures.map(({ program }) => `${section.name}/${program}`),
  );
  const list = (label: string, names: string[]): string => (names.length > 0 ? ` ${label}: ${names.join("; ")}.` : "");
  return `${verdicts.length - short.length} of ${verdicts.length} targets hold.${list("Short", short)}${list("Failed", failed)}`;
}
