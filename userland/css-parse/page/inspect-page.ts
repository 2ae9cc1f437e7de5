/** `css-parse --html` */
import { resolve } from "node:path";
import { SystemError } from "../../../kernel-host/abi/errno.ts";
import { ExitCode } from "../../../kernel-host/abi/processes.ts";
import { pseudoElementKey } from "../../../libweb/css/cascade/matching/rule-set.ts";
import { nearestWord } from "../../../libweb/css/diagnostics/suggestion.ts";
import { PROPERTY_NAMES, propertyIdFromString } from "../../../libweb/css/generated/properties.ts";
import { matchesComplexSelector } from "../../../libweb/css/selectors/match.ts";
import { MatchContext } from "../../../libweb/css/selectors/match-context.ts";
import { parseSelectorText } from "../../../libweb/css/selectors/parse.ts";
import type { SelectorList } from "../../../libweb/css/selectors/selector.ts";
import { isCustomPropertyName } from "../../../libweb/css/syntax/rules.ts";
import type { Document } from "../../../libweb/dom/nodes/document.ts";
import type { Element } from "../../../libweb/dom/nodes/element.ts";
import { viewOf } from "../../../libweb/dom/style/document-styles.ts";
import { drawPage } from "../../../libweb/layout/paint/svg/page.ts";
import { LayoutDepthError } from "../../../libweb/layout/tree/box-tree.ts";
import type { DocumentView } from "../../../libweb/layout/view/document-view.ts";
import type { Scene } from "../../../libweb/layout/view/scene.ts";
import type { OptionsOf } from "../../command-line/command.ts";
import { Exit } from "../../system/program.ts";
import { inputName } from "../../system/read-input.ts";
import type { System } from "../../system/system.ts";
import type { command } from "../command.ts";
import { formatJson } from "../format-json.ts";
import { describeBox, formatBox } from "./describe-layout.ts";
import { StyleDescriber, type StyleReport } from "./describe-styles.ts";
import { formatStyleReport } from "./format-styles.ts";
import { loadPage, nameOfUrl } from "./load-page.ts";
import { PageImages } from "./page-images.ts";

type Options = OptionsOf<typeof command>;

interface Subject {
  readonly element: Element;
  readonly pseudoElement: string;
}

function checkProperty(name: string): string {
  if (isCustomPropertyName(name)) return name;
  if (propertyIdFromString(name) !== undefined) return name.toLowerCase();
  const suggestion = nearestWord(name, PROPERTY_NAMES);
  throw new Exit(ExitCode.Usage, `unknown property "${name}"${suggestion ? ` (did you mean "${suggestion}"?)` : ""}`);
}

function parseSelection({ select, explain }: Options): SelectorList | undefined {
  if (select === undefined) return undefined;
  const selectors = parseSelectorText(select);
  if (!selectors) throw new Exit(ExitCode.Usage, `--select takes a selector, not "${select}"`);
  if (explain && selectors.some(({ pseudoElements }) => pseudoElements.length > 0)) {
    throw new Exit(ExitCode.Usage, "--explain covers elements, not pseudo-elements");
  }
  return selectors;
}

/** Each element or pseudo-element that matches, in tree order. */
function subjectsOf(document: Document, selectors: SelectorList): Subject[] {
  const context = new MatchContext(document);
  return [...document.querySelectorAll("*")].flatMap(element => {
    const matching = selectors.filter(selector => matchesComplexSelector(selector, element, context));
    const keys = new Set(matching.map(selector => pseudoElementKey(selector.pseudoElements)));
    return [...keys].map(pseudoElement => ({ element, pseudoElement }));
  });
}

/** Each report is printed as it is made, since all of a large page's would not fit in memory. */
function printReports<Item, Report>(
  system: System,
  items: readonly Item[],
  describe: (item: Item) => Report,
  format: ((report: Report) => string) | "json",
): void {
  for (const [index, item] of items.entries()) {
    if (format === "json") system.print(`${index === 0 ? "[" : ","}${formatJson([describe(item)]).slice(1, -2)}`);
    else system.print(`${index === 0 ? "" : "\n"}${format(describe(item))}`);
  }
  if (format === "json") system.print(items.length > 0 ? "\n]\n" : "[]\n");
}

function printLayout(system: System, scene: Scene, subjects: readonly Subject[] | undefined, { json }: Options): void {
  const fragments = subjects?.flatMap(({ element, pseudoElement }) => scene.layout.fragmentsOf(element, pseudoElement));
  const boxes = fragments ? [...new Set(fragments.map(({ box }) => box))] : (scene.viewport?.box.children ?? []);
  printReports(system, boxes, box => describeBox(scene, box), json ? "json" : box => [...formatBox(box)].join(""));
}

function writeDrawing(system: System, path: string, drawing: string): void {
  try {
    system.writeFile(path, drawing);
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    throw new Exit(ExitCode.Usage, `cannot write ${path}: ${error.message}`);
  }
}

export function inspectPage(system: System, path: string, options: Options): number {
  const { select, explain, layout, svg, width, height } = options;
  const selectors = parseSelection(options);
  const properties = options.property?.map(checkProperty);
  if (svg !== undefined && svg !== "-" && [path, ...options._].some(input => resolve(input) === resolve(svg))) {
    throw new Exit(ExitCode.Usage, `--svg would overwrite ${svg}, which is an input`);
  }
  const window = loadPage(
    system,
    path,
    options._,
    { width, height, colorScheme: options["color-scheme"] },
    options.font,
  );
  const view = viewOf(window.document) as DocumentView; // The document is a window's.
  const subjects = selectors && subjectsOf(window.document, selectors);
  try {
    const draw = (): string => drawPage(view.update(), new PageImages(window.page));
    if (svg === "-") system.print(draw());
    else if (svg !== undefined) writeDrawing(system, svg, draw());
    if (layout) printLayout(system, view.update(), subjects, options);
    else if (subjects) {
      const describer = new StyleDescriber(view, inputName(path), nameOfUrl);
      const describe = ({ element, pseudoElement }: Subject): StyleReport =>
        explain ? describer.explanation(element, properties) : describer.values(element, properties, pseudoElement);
      printReports(system, subjects, describe, options.json ? "json" : formatStyleReport);
    }
  } catch (error) {
    throw error instanceof LayoutDepthError ? new Exit(ExitCode.Limit, `${inputName(path)}: ${error.message}`) : error;
  }
  if (subjects?.length === 0) throw new Exit(ExitCode.Failure, `no element matches "${select}"`);
  return ExitCode.Success;
}
