/** Inspects a page. The explained cascade and the drawing are those of `css-parse`, taken from its sources. */
import type { Element } from "../../libweb/dom/nodes/element.ts";
import { viewOf } from "../../libweb/dom/style/document-styles.ts";
import type { Rect } from "../../libweb/layout/model/flow.ts";
import { drawPage } from "../../libweb/layout/paint/svg/page.ts";
import type { DocumentView } from "../../libweb/layout/view/document-view.ts";
import { createWindow, type Diagnostic, parseStyleSheet } from "../../userland/css-library/index.ts";
import { messageLinesOf } from "../../userland/css-parse/format-diagnostics.ts";
import { nameOfElement, StyleDescriber, type StyleReport } from "../../userland/css-parse/page/describe-styles.ts";
import { PageImages } from "../../userland/css-parse/page/page-images.ts";

export interface InspectRequest {
  readonly html: string;
  readonly css: string;
  readonly width: number;
  readonly height: number;
  readonly colorScheme: "light" | "dark";
  /** An index into `Inspection.boxes`. */
  readonly selected: number;
}

export interface ElementBox {
  readonly name: string;
  readonly depth: number;
  readonly rects: readonly Rect[];
}

export interface Inspection {
  readonly diagnostics: readonly (Pick<Diagnostic, "severity" | "start" | "end"> & { readonly lines: string[] })[];
  readonly boxes: readonly ElementBox[];
  readonly selected: number;
  readonly style: StyleReport;
  readonly svg: string;
  readonly width: number;
  readonly height: number;
}

/** The page must draw all that it is sent. */
const MOST_ITEMS = 500;
const SHEET_URL = "http://localhost/style.css";

function depthOf(element: Element): number {
  let depth = 0;
  for (let parent = element.parentElement; parent; parent = parent.parentElement) depth++;
  return depth;
}

function inspect({ html, css, selected: wanted, ...environment }: InspectRequest): Inspection {
  const loader = (url: string): string | undefined => (url === SHEET_URL ? css : undefined);
  const window = createWindow(`<!doctype html>${html}`, { ...environment, loader, console });
  try {
    const { document } = window;
    document.head?.insertAdjacentHTML("beforeend", `<link rel="stylesheet" href="${SHEET_URL}">`);
    const view = viewOf(document) as DocumentView; // The document is a window's.
    const elements = [...document.querySelectorAll(":not(head, head *)")].slice(0, MOST_ITEMS);
    const selected = Math.min(wanted, elements.length - 1);
    const diagnostics = parseStyleSheet(css).diagnostics.slice(0, MOST_ITEMS);
    return {
      diagnostics: diagnostics.map(each => ({ ...each, lines: messageLinesOf(each) })),
      boxes: elements.map(each => ({
        name: nameOfElement(each, ""),
        depth: depthOf(each),
        rects: view.clientRects(each),
      })),
      selected,
      style: new StyleDescriber(view, "HTML", () => "CSS").explanation(elements[selected], undefined),
      svg: drawPage(view.update(), new PageImages(window.page)),
      width: environment.width,
      height: Math.max(environment.height, document.documentElement?.scrollHeight ?? 0),
    };
  } finally {
    window.close();
  }
}

addEventListener("message", ({ data }: MessageEvent<InspectRequest>) => postMessage(inspect(data)));
