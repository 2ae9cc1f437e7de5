/** `css-parse --html` */
import { ExitCode } from "../../../kernel-host/abi/processes.ts";
import { pseudoElementKey } from "../../../libweb/css/cascade/matching/rule-set.ts";
import { nearestWord } from "../../../libweb/css/diagnostics/suggestion.ts";
import { PROPERTY_NAMES, propertyIdFromString } from "../../../libweb/css/generated/properties.ts";
import { matchesComplexSelector } from "../../../libweb/css/selectors/match.ts";
import { MatchContext } from "../../../libweb/css/selectors/match-context.ts";
import { parseSelectorText } from "../../../libweb/css/selectors/parse.ts";
import { isCustomPropertyName } from "../../../libweb/css/syntax/rules.ts";
import { DocumentStyles } from "../../../libweb/dom/style/document-styles.ts";
import type { OptionsOf } from "../../command-line/command.ts";
import { Exit } from "../../system/program.ts";
import { inputName } from "../../system/read-input.ts";
import type { System } from "../../system/system.ts";
import type { command } from "../command.ts";
import { StyleDescriber, type StyleReport } from "./describe-styles.ts";
import { loadPage } from "./load-page.ts";

function checkProperty(name: string): string {
  if (isCustomPropertyName(name)) return name;
  if (propertyIdFromString(name) !== undefined) return name.toLowerCase();
  const suggestion = nearestWord(name, PROPERTY_NAMES);
  throw new Exit(ExitCode.Usage, `unknown property "${name}"${suggestion ? ` (did you mean "${suggestion}"?)` : ""}`);
}

/** One report for each element or pseudo-element that `--select` matches, in tree order. */
export function* inspectPage(system: System, path: string, options: OptionsOf<typeof command>): Generator<StyleReport> {
  const { select = "", explain, width, height } = options;
  const selectors = parseSelectorText(select);
  if (!selectors) throw new Exit(ExitCode.Usage, `--select takes a selector, not "${select}"`);
  if (explain && selectors.some(({ pseudoElements }) => pseudoElements.length > 0)) {
    throw new Exit(ExitCode.Usage, "--explain covers elements, not pseudo-elements");
  }
  const properties = options.property?.map(checkProperty);
  const window = loadPage(system, path, options._, { width, height, colorScheme: options["color-scheme"] }, options.font);
  const { document } = window;
  const describer = new StyleDescriber(new DocumentStyles(document, window).engine, inputName(path));
  const context = new MatchContext(document);
  for (const element of document.querySelectorAll("*")) {
    const matching = selectors.filter(selector => matchesComplexSelector(selector, element, context));
    for (const pseudoElement of new Set(matching.map(selector => pseudoElementKey(selector.pseudoElements)))) {
      yield explain ? describer.explanation(element, properties) : describer.values(element, properties, pseudoElement);
    }
  }
}
