import { type ComplexSelector, SelectorKind, type SimpleSelector } from "../../selectors/selector.ts";
import { asciiLowercase } from "../../syntax/characters.ts";
import { attributeOf, type TreeElement } from "../../tree.ts";

const WHITESPACE = /[\t\n\f\r ]+/;
const NO_NAMES: readonly string[] = [];

export function splitOnWhitespace(text: string | null): readonly string[] {
  return text ? text.split(WHITESPACE).filter(word => word !== "") : NO_NAMES;
}

/** The names by which buckets and filters know an element. */
export interface ElementNames {
  /** In lower case. */
  readonly tag: string;
  readonly id: string | null;
  readonly classes: readonly string[];
}

/** In quirks mode, where case does not matter, ids and classes are in lower case. */
export function namesOf(element: TreeElement, isQuirks: boolean): ElementNames {
  const id = attributeOf(element, "id");
  const classes = attributeOf(element, "class");
  return {
    tag: asciiLowercase(element.localName),
    id: isQuirks && id ? asciiLowercase(id) : id,
    classes: splitOnWhitespace(isQuirks && classes ? asciiLowercase(classes) : classes),
  };
}

function addTo<Item>(buckets: Map<string, Item[]>, name: string, item: Item): void {
  const bucket = buckets.get(name);
  if (bucket) bucket.push(item);
  else buckets.set(name, [item]);
}

/** How few elements a simple selector is likely to match. Zero if it cannot choose a bucket. */
function selectivity(simple: SimpleSelector): number {
  switch (simple.kind) {
    case SelectorKind.Id:
      return 4;
    case SelectorKind.Class:
      return 3;
    case SelectorKind.Type:
      return simple.isUniversal ? 0 : 2;
    case SelectorKind.Attribute:
      return simple.namespace === undefined ? 0 : 1;
    default:
      return 0;
  }
}

/** Items by something that their selector's subject must have, so that an element tries only those that may match. */
export class Buckets<Item> {
  private readonly byId = new Map<string, Item[]>();
  private readonly byClass = new Map<string, Item[]>();
  private readonly byTag = new Map<string, Item[]>();
  private readonly byAttribute = new Map<string, Item[]>();
  private readonly others: Item[] = [];

  constructor(private readonly isQuirks: boolean) {}

  add({ compounds }: ComplexSelector, item: Item): void {
    let best: SimpleSelector | undefined;
    for (const simple of compounds[compounds.length - 1].simples) {
      if (selectivity(simple) > (best ? selectivity(best) : 0)) best = simple;
    }
    if (best?.kind === SelectorKind.Id || best?.kind === SelectorKind.Class) {
      const name = this.isQuirks ? asciiLowercase(best.name) : best.name;
      addTo(best.kind === SelectorKind.Id ? this.byId : this.byClass, name, item);
    } else if (best?.kind === SelectorKind.Type) addTo(this.byTag, best.lowerName, item);
    else if (best?.kind === SelectorKind.Attribute) addTo(this.byAttribute, best.lowerName, item);
    else this.others.push(item);
  }

  /** Each bucket comes once. */
  candidatesFor(element: TreeElement, { tag, id, classes }: ElementNames): Set<readonly Item[] | undefined> {
    const found = new Set<readonly Item[] | undefined>().add(this.others).add(this.byTag.get(tag));
    if (id) found.add(this.byId.get(id));
    for (const name of classes) found.add(this.byClass.get(name));
    if (this.byAttribute.size === 0) return found;
    for (const name of element.getAttributeNames()) {
      found.add(this.byAttribute.get(asciiLowercase(name.slice(name.indexOf(":") + 1))));
      if (name.includes(":")) found.add(this.byAttribute.get(asciiLowercase(name)));
    }
    return found;
  }
}
