/** Parsing style sheets and styling a page, beside the libraries that people use for those today. */
import { speedFigure } from "../harness/figures.ts";
import type { Figure, Section } from "../harness/section.ts";
import { warmTimes } from "../harness/warm-times.ts";
import { BOOTSTRAP } from "./bootstrap-page.ts";

const SHEETS: Readonly<Record<string, string>> = { bootstrap: BOOTSTRAP, bulma: "bulma/css/bulma.css" };

function measureParsing(name: string): Figure[] {
  const probe = new URL("parse-sheet.probe.ts", import.meta.url);
  const sides = ["bellglass", "css-tree", "css-tree-sparing", "postcss"];
  const [ours, cssTree, sparingCssTree, postcss] = warmTimes(probe, sides, SHEETS[name]);
  return [
    speedFigure(`${name}: css-tree`, ours, cssTree, { atLeast: 3 }),
    speedFigure(`${name}: css-tree, sparing`, ours, sparingCssTree),
    speedFigure(`${name}: postcss`, ours, postcss, { atLeast: 1 }),
  ];
}

function measureWindow(): Figure[] {
  const [ours, jsdom] = warmTimes(new URL("style-page.probe.ts", import.meta.url), ["bellglass", "jsdom"]);
  return [speedFigure("1,000 elements, 3 reads each", ours, jsdom, { atLeast: 10 })];
}

export const CSS_PARSING: Section = {
  name: "css",
  title: "Parsing CSS with every value validated",
  columns: ["Time", "Peer", "Times as fast"],
  programs: Object.keys(SHEETS),
  measure: measureParsing,
};

export const WINDOW: Section = {
  name: "window",
  title: "Styling a Bootstrap page, beside jsdom",
  columns: ["Time", "jsdom", "Times as fast"],
  programs: ["bootstrap"],
  measure: measureWindow,
};

export const RESTYLE: Section = {
  name: "restyle",
  title: "One class change among 1,000 elements",
  columns: ["Elements", "Affected", "Times as many"],
  programs: ["bootstrap"],
  measure: async () => (await import("./restyle.ts")).countRestyles(),
};
