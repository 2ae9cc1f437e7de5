import type { CascadeDescription, DeclarationDescription } from "../../userland/css-parse/page/describe-styles.ts";
import type { Inspection, InspectRequest } from "./css-worker.ts";
import { EngineThread } from "./engine-thread.ts";
import { PAGE, SHEET } from "./samples.ts";
import { byId, create, onPause } from "./widgets.ts";

const VIEWPORT_HEIGHT = 180;
/** The sample's featured card. */
const FIRST_SELECTED = 3;
const DEEPEST_INDENT = 12;

function declarationRow(outcome: "won" | "lost", declaration: DeclarationDescription, reason = ""): HTMLElement {
  const { name, value, important, selector, file, line } = declaration;
  const text = `${selector ?? "attribute"} { ${name}: ${value}${important ? " !important" : ""} }`;
  const place = file === null ? "browser default" : `${file} line ${line}`;
  return create(
    "li",
    outcome,
    create("b", "", outcome),
    create("code", "", text),
    create("small", "", reason ? `${place}: ${reason}` : place),
  );
}

function cascadeEntry(name: string, value: string, { winner, losers }: CascadeDescription): HTMLElement {
  const rows = losers.map(loser => declarationRow("lost", loser, loser.message));
  if (winner) rows.unshift(declarationRow("won", winner));
  const summary = create("summary", "", create("code", "", create("b", "", name), `: ${value}`));
  const entry = create("details", "", summary, create("ul", "", ...rows));
  entry.toggleAttribute("open", losers.length > 0);
  return entry;
}

/** Contested properties come first. */
function showCascade({ style: { values, cascade = {} } }: Inspection): void {
  const entries = Object.entries(cascade).sort(
    ([, a], [, b]) => Math.sign(b.losers.length) - Math.sign(a.losers.length),
  );
  byId("cascade").replaceChildren(
    ...entries.map(([name, description]) => cascadeEntry(name, values[name], description)),
  );
}

function showDiagnostics({ diagnostics }: Inspection): void {
  const editor = byId<HTMLTextAreaElement>("sheet");
  const rows = diagnostics.map(({ severity, start, end, lines: [message, expected = ""] }) => {
    const place = create("b", severity, `${severity}, line ${start.line}`);
    const row = create("button", "diagnostic", place, create("span", "", message), create("small", "", expected));
    row.addEventListener("click", () => {
      editor.setSelectionRange(start.offset, end.offset);
      editor.focus();
    });
    return row;
  });
  byId("diagnostics").replaceChildren(...rows);
  byId("diagnostic-count").textContent = rows.length > 0 ? String(rows.length) : "";
}

function showBoxes({ boxes, selected, svg, width, height }: Inspection, select: (index: number) => void): void {
  const percent = (part: number, whole: number): string => `${(100 * part) / whole}%`;
  const outlines = boxes.flatMap(({ name, rects }, index) =>
    rects.map(rect => {
      const outline = create("div", index === selected ? "outline selected" : "outline");
      outline.title = name;
      Object.assign(outline.style, {
        left: percent(rect.x, width),
        top: percent(rect.y, height),
        width: percent(rect.width, width),
        height: percent(rect.height, height),
      });
      outline.addEventListener("click", () => select(index));
      return outline;
    }),
  );
  // As an image, the drawing can run nothing and load nothing.
  const picture = Object.assign(new Image(), {
    alt: "The page",
    src: `data:image/svg+xml,${encodeURIComponent(svg.toWellFormed())}`,
  });
  const canvas = byId("canvas");
  canvas.replaceChildren(picture);
  for (const outline of outlines) canvas.append(outline);
  Object.assign(canvas.style, { maxWidth: `${width}px`, aspectRatio: `${width} / ${height}` });

  const labelOf = (name: string, depth: number): string => "\xa0\xa0".repeat(Math.min(depth, DEEPEST_INDENT)) + name;
  byId("element").replaceChildren(
    ...boxes.map(({ name, depth }, index) => new Option(labelOf(name, depth), "", false, index === selected)),
  );
  const [rect] = boxes[selected].rects;
  const [x, y, across, down] = rect ? [rect.x, rect.y, rect.width, rect.height].map(amount => +amount.toFixed(2)) : [];
  byId("size").textContent = rect ? `${across} × ${down} at ${x}, ${y}` : "no box";
}

export function setUpCssSide(workerSource: string): void {
  const [page, sheet] = [byId<HTMLTextAreaElement>("page"), byId<HTMLTextAreaElement>("sheet")];
  const [width, dark] = [byId<HTMLInputElement>("width"), byId<HTMLInputElement>("dark")];
  const elements = byId<HTMLSelectElement>("element");
  let selected = FIRST_SELECTED;

  const thread = new EngineThread<InspectRequest, Inspection>(workerSource, {
    onMessage(inspection) {
      showBoxes(inspection, inspect);
      showCascade(inspection);
      showDiagnostics(inspection);
      byId("failure").textContent = "";
      return true;
    },
    onFailure(reason) {
      byId("failure").textContent = reason;
    },
  });

  function inspect(index = selected): void {
    selected = index;
    byId("width-value").textContent = `${width.value} px`;
    const colorScheme = dark.checked ? "dark" : "light";
    const viewport = { width: width.valueAsNumber, height: VIEWPORT_HEIGHT };
    thread.send({ html: page.value, css: sheet.value, ...viewport, colorScheme, selected });
  }

  page.value = PAGE;
  sheet.value = SHEET;
  for (const editor of [page, sheet]) onPause(editor, inspect);
  for (const control of [width, dark]) control.addEventListener("input", () => inspect());
  elements.addEventListener("change", () => inspect(elements.selectedIndex));
  inspect();
}
