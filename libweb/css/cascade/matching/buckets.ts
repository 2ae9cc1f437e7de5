import { type ComplexSelector, SelectorKind, type SimpleSelector } from "../../selectors/selector.ts";
import { withoutSpareCapacity } from "../../syntax/arrays.ts";
import { asciiLowercase } from "../../syntax/characters.ts";
import { attributeOf, type TreeElement, TreeNodeType } from "../../tree.ts";

const NO_NAMES: readonly string[] = [];
/** Up to this length, searching a list for a repeat is quicker than making a set of it. */
const SHORT_LIST = 16;

export function splitOnWhitespace(text: string | null): readonly string[] {
  return text?.match(/[^\t\n\f\r ]+/g) ?? NO_NAMES;
}

function withoutRepeats(names: readonly string[]): readonly string[] {
  const isDistinct = names.length <= SHORT_LIST && names.every((name, index) => names.indexOf(name) === index);
  return isDistinct ? names : [...new Set(names)];
}

/** The names by which buckets and filters know an element. No list holds one twice. */
export interface ElementNames {
  /** In lower case. */
  readonly tag: string;
  readonly namespace: string | null;
  readonly id: string | null;
  readonly classes: readonly string[];
  /** In lower case. One with a colon comes both whole and from there on, since either may be its local name. */
  readonly attributes: readonly string[];
  readonly isRoot: boolean;
}

/** In quirks mode, where case does not matter, ids and classes are in lower case. */
export function namesOf(element: TreeElement, isQuirks: boolean): ElementNames {
  const attributes: string[] = [];
  for (const written of element.getAttributeNames()) {
    const name = asciiLowercase(written);
    attributes.push(name);
    if (name.includes(":")) attributes.push(name.slice(name.indexOf(":") + 1));
  }
  const id = attributes.includes("id") ? attributeOf(element, "id") : null;
  const classes = attributes.includes("class") ? attributeOf(element, "class") : null;
  return {
    tag: asciiLowercase(element.localName),
    namespace: element.namespaceURI,
    id: isQuirks && id ? asciiLowercase(id) : id,
    classes: withoutRepeats(splitOnWhitespace(isQuirks && classes ? asciiLowercase(classes) : classes)),
    attributes: withoutSpareCapacity(withoutRepeats(attributes)),
    isRoot: element.parentNode?.nodeType === TreeNodeType.Document,
  };
}

export function addTo<Item>(buckets: Map<string, Item[]>, name: string, item: Item): void {
  const bucket = buckets.get(name);
  if (bucket) bucket.push(item);
  else buckets.set(name, [item]);
}

/** How few elements a simple selector is likely to match. Zero if it cannot choose a bucket. */
function selectivity(simple: SimpleSelector): number {
  switch (simple.kind) {
    case SelectorKind.PseudoClass:
      return simple.name === "root" ? 6 : 0;
    case SelectorKind.Id:
      return 5;
    case SelectorKind.Class:
      return 4;
    case SelectorKind.Type:
      return !simple.isUniversal ? 3 : simple.namespace ? 1 : 0;
    case SelectorKind.Attribute:
      return simple.namespace === undefined ? 0 : 2;
    default:
      return 0;
  }
}

/** Whether the selector matches every element that finds it in a bucket, unless that is a featureless host. */
export function isSettledByBucket({ compounds }: ComplexSelector): boolean {
  if (compounds.length > 1 || compounds[0].simples.length > 1) return false;
  const [simple] = compounds[0].simples;
  if (simple?.kind === SelectorKind.Type)
    return simple.isUniversal && (simple.namespace === undefined || !!simple.namespace);
  return !simple || simple.kind === SelectorKind.Class || simple.kind === SelectorKind.Id;
}

/** Items by something that their selector's subject must have, so that an element tries only those that may match. */
export class Buckets<Item> {
  private readonly byId = new Map<string, Item[]>();
  private readonly byClass = new Map<string, Item[]>();
  private readonly byTag = new Map<string, Item[]>();
  private readonly byAttribute = new Map<string, Item[]>();
  private readonly byNamespace = new Map<string, Item[]>();
  private readonly ofRoot: Item[] = [];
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
    } else if (best?.kind === SelectorKind.Type) {
      if (best.isUniversal && best.namespace) addTo(this.byNamespace, best.namespace, item);
      else addTo(this.byTag, best.lowerName, item);
    } else if (best?.kind === SelectorKind.Attribute) addTo(this.byAttribute, best.lowerName, item);
    else (best ? this.ofRoot : this.others).push(item);
  }

  /** Each bucket comes once. */
  candidatesFor({ tag, id, classes, attributes, namespace, isRoot }: ElementNames): (readonly Item[])[] {
    const found = isRoot ? [this.others, this.ofRoot] : [this.others];
    pushBucket(found, this.byNamespace, namespace);
    pushBucket(found, this.byTag, tag);
    pushBucket(found, this.byId, id);
    for (const name of classes) pushBucket(found, this.byClass, name);
    for (const name of attributes) pushBucket(found, this.byAttribute, name);
    return found;
  }
}

function pushBucket<Item>(found: Item[][], buckets: ReadonlyMap<string, Item[]>, name: string | null): void {
  const bucket = name !== null && buckets.size > 0 && buckets.get(name);
  if (bucket) found.push(bucket);
}
