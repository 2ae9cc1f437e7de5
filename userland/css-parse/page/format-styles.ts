import { escapeControlCharacters } from "../../text/code-frame.ts";
import type { CascadeDescription, DeclarationDescription, StyleReport } from "./describe-styles.ts";

export function formatPlace({ file, line }: Pick<DeclarationDescription, "file" | "line">): string {
  if (file === null) return "user-agent sheet";
  return line === null ? file : `${file}:${line}`;
}

function formatDeclaration(declaration: DeclarationDescription): string {
  const { name, value, important, origin, selector } = declaration;
  const owner = selector ?? (origin === "author" ? "style attribute" : "presentational attribute");
  return `${formatPlace(declaration)}: ${owner} { ${name}: ${value}${important ? " !important" : ""} }`;
}

function formatCascade({ winner, inheritedFrom, losers }: CascadeDescription): string[] {
  return [
    ...(inheritedFrom ? [`inherited from ${inheritedFrom.element} (${formatPlace(inheritedFrom)})`] : []),
    winner ? `won   ${formatDeclaration(winner)}` : "initial value",
    ...losers.flatMap(loser => [`lost  ${formatDeclaration(loser)}`, `        ${loser.message}`]),
  ];
}

export function formatStyleReport(report: StyleReport): string {
  const lines = [`${report.element} (${formatPlace(report)})`];
  for (const [name, value] of Object.entries(report.values)) {
    lines.push(`  ${name}: ${value}`);
    if (report.cascade) for (const line of formatCascade(report.cascade[name])) lines.push(`    ${line}`);
  }
  return lines.map(line => `${escapeControlCharacters(line)}\n`).join("");
}
