/** Outcomes as an SVG: a panel for each section, in two columns, with bars that start at 1× on one logarithmic scale. */
import { formatNumber } from "../harness/figures.ts";
import { type Figure, type Outcome, verdictOf } from "../harness/section.ts";

const MARGIN = 20;
const ROW = 17;
const BAR = 10;
/** Across a panel: names, then bars, then ratios. */
const PLOT_LEFT = 165;
const PLOT_WIDTH = 216;
const PANEL_WIDTH = PLOT_LEFT + PLOT_WIDTH + 49;
const COLUMN_GAP = 30;
/** A panel's title, its axis, and the gap below it. */
const PANEL_EXTRA_ROWS = 3;
const TICKS = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000];

/** It paints its own background, since the page that shows it need not follow the reader's colour scheme. */
const STYLE = `
svg { font: 11px Arial, Helvetica, sans-serif; color: #1f2328 }
text { fill: currentColor }
.paper { fill: #fff }
.title, .summary { font-weight: bold }
.title { font-size: 12px }
.note { fill: #6e7781; font-size: 10px }
.grid { stroke: currentColor; opacity: 0.15 }
.peer { stroke: currentColor }
.target { fill: currentColor }
.holds { fill: #2f81f7 }
.short { fill: #e8710a }
.untargeted { fill: #8c959f }
@media (prefers-color-scheme: dark) {
  svg { color: #e6edf3 }
  .paper { fill: #0d1117 }
  .note { fill: #9198a1 }
}`;

type Scale = (ratio: number) => number;

function text(x: number, y: number, content: string, className: string, anchor = "start"): string {
  const escaped = content.replace(/[&<>]/g, character => `&#${character.charCodeAt(0)};`);
  return `<text x="${x}" y="${y + 4}" class="${className}" text-anchor="${anchor}">${escaped}</text>`;
}

function bar(from: number, to: number, y: number, className: string): string {
  const width = Math.max(1, Math.abs(to - from));
  return `<rect x="${Math.min(from, to)}" y="${y - BAR / 2}" width="${width}" height="${BAR}" class="${className}"/>`;
}

/** A triangle whose base is on the target, and which points to the side where it holds. */
function targetMark(x: number, y: number, direction: 1 | -1): string {
  return `<path d="M${x} ${y - 6}v12l${5 * direction} -6z" class="target"/>`;
}

function boundOf({ target }: Figure): number | undefined {
  return target && ("atLeast" in target ? target.atLeast : target.atMost);
}

function drawFigure(figure: Figure, y: number, scale: Scale): string[] {
  const weight = figure.isSummary ? "summary" : "row";
  const bound = boundOf(figure);
  return [
    text(PLOT_LEFT - 10, y, figure.name, weight, "end"),
    bar(scale(1), scale(figure.ratio), y, verdictOf(figure) ?? "untargeted"),
    ...(figure.target && bound ? [targetMark(scale(bound), y, "atLeast" in figure.target ? 1 : -1)] : []),
    text(PANEL_WIDTH, y, `${formatNumber(figure.ratio)}×`, weight, "end"),
  ];
}

function heightOf({ figures, failures }: Outcome): number {
  return (figures.length + failures.length + PANEL_EXTRA_ROWS) * ROW;
}

function drawPanel(outcome: Outcome, ticks: readonly number[], scale: Scale): string[] {
  const { section, figures, failures } = outcome;
  const rowAt = (index: number): number => (index + 2) * ROW;
  const bottom = rowAt(figures.length + failures.length) - ROW / 2;
  const drawTick = (tick: number): string[] => [
    text(scale(tick), ROW - 2, `${tick}×`, "note", "middle"),
    `<path d="M${scale(tick)} ${1.5 * ROW - 2}V${bottom}" class="${tick === 1 ? "peer" : "grid"}"/>`,
  ];
  return [
    text(0, 0, section.title, "title"),
    text(0, ROW - 2, section.columns[2], "note"),
    ...ticks.flatMap(drawTick),
    ...figures.flatMap((figure, index) => drawFigure(figure, rowAt(index), scale)),
    ...failures.map(({ program }, index) =>
      text(PLOT_LEFT - 10, rowAt(figures.length + index), `${program} failed`, "short", "end"),
    ),
  ];
}

function drawLegend(y: number): string[] {
  const entries: [mark: (x: number) => string, label: string][] = [
    [x => bar(x, x + 14, y, "holds"), "holds"],
    [x => bar(x, x + 14, y, "short"), "short"],
    [x => bar(x, x + 14, y, "untargeted"), "no target"],
    [x => targetMark(x + 9, y, 1), "at least"],
    [x => targetMark(x + 14, y, -1), "at most"],
    [x => `<path d="M${x + 12} ${y - 7}v14" class="peer"/>`, "level with the peer"],
  ];
  return entries.flatMap(([mark, label], index) => {
    const x = MARGIN + index * 90;
    return [mark(x), text(x + 20, y, label, "row")];
  });
}

/** The fewest ticks that span every ratio and target, and 1× with one on each side. */
function ticksFor(outcomes: readonly Outcome[]): number[] {
  const values = outcomes.flatMap(({ figures }) => figures.flatMap(figure => [figure.ratio, boundOf(figure) ?? 1]));
  const [least, most] = [Math.min(0.5, ...values), Math.max(2, ...values)];
  return TICKS.filter((_, index) => (TICKS[index + 1] ?? Infinity) > least && (TICKS[index - 1] ?? 0) < most);
}

export function drawChart(outcomes: readonly Outcome[]): string {
  const ticks = ticksFor(outcomes);
  const span = Math.log(ticks[ticks.length - 1] / ticks[0]);
  const scale: Scale = ratio => PLOT_LEFT + Math.round((PLOT_WIDTH * Math.log(ratio / ticks[0])) / span);

  const top = MARGIN + 2 * ROW;
  const half = outcomes.reduce((sum, outcome) => sum + heightOf(outcome), 0) / 2;
  const filled = [0, 0];
  const panels = outcomes.flatMap(outcome => {
    const column = filled[1] === 0 && filled[0] + heightOf(outcome) / 2 <= half ? 0 : 1;
    const [x, y] = [MARGIN + column * (PANEL_WIDTH + COLUMN_GAP), top + filled[column]];
    filled[column] += heightOf(outcome);
    return [`<g transform="translate(${x} ${y})">`, ...drawPanel(outcome, ticks, scale), "</g>"];
  });

  const [width, height] = [2 * (MARGIN + PANEL_WIDTH) + COLUMN_GAP, top + Math.max(...filled) - ROW];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    "<title>Bellglass beside its peers, on a logarithmic scale</title>",
    `<style>${STYLE}\n</style>`,
    `<rect width="${width}" height="${height}" rx="6" class="paper"/>`,
    ...drawLegend(MARGIN),
    ...panels,
    "</svg>\n",
  ].join("\n");
}
