/** The report on an element's style, in the shape that `--json` prints. docs/css-parse.md describes its fields. */
import { Origin } from "../../../libweb/css/cascade/cascaded-style.ts";
import { CascadeExplainer, type Contender, type Loss } from "../../../libweb/css/cascade/explain.ts";
import { LISTED_LONGHANDS, resolvedText } from "../../../libweb/css/cascade/resolved/computed-declaration.ts";
import { LineMap } from "../../../libweb/css/diagnostics/line-map.ts";
import { getPropertyMetadata, PROPERTY_NAMES, propertyIdFromString } from "../../../libweb/css/generated/properties.ts";
import { serializeSelectorList } from "../../../libweb/css/selectors/serialize.ts";
import { serializeIdentifier } from "../../../libweb/css/syntax/serialize.ts";
import { isShorthand } from "../../../libweb/css/values/property.ts";
import { serializeValue } from "../../../libweb/css/values/serialize.ts";
import type { Element } from "../../../libweb/dom/nodes/element.ts";
import type { DocumentView } from "../../../libweb/layout/view/document-view.ts";

export interface ElementDescription {
  readonly element: string;
  readonly file: string;
  readonly line: number | null;
}

export interface DeclarationDescription {
  readonly name: string;
  readonly value: string;
  readonly important: boolean;
  readonly origin: "user-agent" | "presentational-hint" | "author";
  readonly selector: string | null;
  readonly layer: string | null;
  readonly file: string | null;
  readonly line: number | null;
}

export interface CascadeDescription {
  readonly winner: DeclarationDescription | null;
  readonly inheritedFrom: ElementDescription | null;
  readonly losers: readonly (DeclarationDescription & Loss)[];
}

export interface StyleReport extends ElementDescription {
  readonly values: Readonly<Record<string, string>>;
  readonly cascade?: Readonly<Record<string, CascadeDescription>>;
}

const ORIGINS: Record<Origin, DeclarationDescription["origin"]> = {
  [Origin.UserAgent]: "user-agent",
  [Origin.PresentationalHint]: "presentational-hint",
  [Origin.Author]: "author",
};

function longhandsOf(name: string): readonly string[] {
  const id = propertyIdFromString(name);
  return id !== undefined && isShorthand(id)
    ? getPropertyMetadata(id).longhands.map(each => PROPERTY_NAMES[each])
    : [name];
}

/** As a selector would have it, such as `p#first.wide::before`. */
export function nameOfElement({ localName, id, classNames }: Element, pseudoElement: string): string {
  const classes = classNames.map(name => `.${serializeIdentifier(name)}`).join("");
  return localName + (id && `#${serializeIdentifier(id)}`) + classes + (pseudoElement && `::${pseudoElement}`);
}

export class StyleDescriber {
  private readonly explainer: CascadeExplainer;
  private readonly lineMaps = new Map<object, LineMap>();

  constructor(
    private readonly view: DocumentView,
    private readonly pageName: string,
    private readonly nameOfUrl: (url: string) => string,
  ) {
    this.explainer = new CascadeExplainer(view.engine);
  }

  /** Without `properties`, every longhand and custom property. */
  values(element: Element, properties: readonly string[] | undefined, pseudoElement = ""): StyleReport {
    const style = this.view.engine.styleOf(element, pseudoElement);
    const names = properties ?? [...LISTED_LONGHANDS, ...(style?.customNames().sort() ?? [])];
    const used = this.view.usedValuesOf(element, pseudoElement);
    const values = Object.fromEntries(names.map(name => [name, style ? resolvedText(style, name, used) : ""]));
    return { ...this.describeElement(element, pseudoElement), values };
  }

  /** Without `properties`, those that something declares on the element. */
  explanation(element: Element, properties: readonly string[] | undefined): StyleReport {
    const names = properties?.flatMap(longhandsOf) ?? this.explainer.declaredNames(element);
    const cascade = Object.fromEntries(names.map(name => [name, this.describeCascade(element, name)]));
    return { ...this.values(element, names), cascade };
  }

  private describeElement(element: Element, pseudoElement = ""): ElementDescription {
    return { element: nameOfElement(element, pseudoElement), file: this.pageName, line: element.sourceLine || null };
  }

  private describeCascade(subject: Element, name: string): CascadeDescription {
    const { element, winner, losers } = this.explainer.explain(subject, propertyIdFromString(name) ?? name);
    // The engine gives back elements of the document that it was given.
    const source = element as Element;
    return {
      winner: winner ? this.describeDeclaration(winner, source) : null,
      inheritedFrom: source === subject ? null : this.describeElement(source),
      losers: losers.map(loser => ({
        ...this.describeDeclaration(loser, source),
        reason: loser.reason,
        message: loser.message,
      })),
    };
  }

  private describeDeclaration(contender: Contender, element: Element): DeclarationDescription {
    const { declaration, block, match } = contender;
    const { value, important } = declaration;
    return {
      name: value.kind === "pending" ? PROPERTY_NAMES[value.shorthand] : declaration.name,
      value: serializeValue(value.kind === "pending" ? value.source : value),
      important,
      origin: ORIGINS[block.origin],
      selector: match ? serializeSelectorList([match.selector]) : null,
      layer: block.layer?.name || null,
      ...this.placeOf(contender, element),
    };
  }

  private placeOf(
    { declaration, block, match }: Contender,
    element: Element,
  ): Pick<DeclarationDescription, "file" | "line"> {
    if (block.origin === Origin.UserAgent) return { file: null, line: null };
    if (!match) return { file: this.pageName, line: element.sourceLine || null };
    const { source, span } = match.rule.rule;
    const lines = this.lineMaps.get(source) ?? new LineMap(source.text);
    this.lineMaps.set(source, lines);
    const { line } = lines.positionAt((declaration.span ?? span).start);
    const { href, ownerNode } = match.rule.surroundings.sheet;
    // A sheet with no URL belongs to a `<style>`, and its text starts on that element's line.
    return href
      ? { file: this.nameOfUrl(href), line }
      : { file: this.pageName, line: line + (ownerNode as Element).sourceLine - 1 };
  }
}
