/** https://drafts.csswg.org/css-lists-3/#auto-numbering */
import { PropertyID } from "../../css/generated/properties.ts";
import { HTML_NAMESPACE, hasAttribute, isHtmlElement, type TreeElement } from "../../css/tree.ts";
import { spaceItems } from "../../css/values/value.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { integerAttribute } from "./attributes.ts";
import { isListItem } from "./display.ts";

export const LIST_ITEM = "list-item";
const LISTS = new Set(["ol", "ul", "menu", "dir"]);
const LARGEST = 2 ** 31 - 1;

interface Counter {
  value: number;
  /** That of the element that made it. It lasts until that element's parent ends. */
  readonly depth: number;
  readonly step: number;
}

type Changes = readonly (readonly [name: string, amount: number])[];

function readChanges(style: LayoutStyle): readonly Changes[] {
  return [PropertyID.CounterReset, PropertyID.CounterIncrement, PropertyID.CounterSet].map(id =>
    spaceItems(style.computed.get(id)).flatMap((item, index, items) => {
      const amount = items[index + 1];
      return item.kind === "ident" && amount?.kind === "numeric" ? [[item.name, amount.amount] as const] : [];
    }),
  );
}

/** The counters in scope, during a walk of the tree in order. */
export class Counters {
  /** The least depth of any counter that has been made, changed or read since this was last set. */
  shallowestUse = Infinity;
  private readonly byName = new Map<string, Counter[]>();
  /** The stack of each counter that is in scope, innermost last. */
  private readonly open: Counter[][] = [];

  /** `element` is undefined for a pseudo-element. */
  enter(style: LayoutStyle, element: TreeElement | undefined, depth: number): void {
    const [resets, increments, sets] = style.view(readChanges);
    const names = (changes: Changes): boolean => changes.some(([name]) => name === LIST_ITEM);
    for (const [name, value] of resets) this.instantiate(name, { value, depth, step: 1 });
    for (const [name, amount] of increments) add(this.innermost(name, depth), amount);
    if (element && isListItem(style)) {
      const counter = this.innermost(LIST_ITEM, depth);
      if (!names(increments)) add(counter, counter.step);
      if (isHtmlElement(element, "li")) counter.value = integerAttribute(element, "value") ?? counter.value;
    }
    for (const [name, value] of sets) this.innermost(name, depth).value = value;
    // A list's own counter does not reach its siblings.
    if (element?.namespaceURI === HTML_NAMESPACE && LISTS.has(element.localName) && !names(resets))
      this.startList(element, depth + 1);
  }

  /** Ends the counters that the children of an element at `depth` made. */
  leave(depth: number): void {
    const { open } = this;
    while ((open.at(-1)?.at(-1)?.depth ?? 0) > depth) open.pop()?.pop();
  }

  innermostValue(name: string): number {
    return this.find(name)?.value ?? 0;
  }

  /** Outermost first. */
  valuesOf(name: string): number[] {
    this.shallowestUse = 0;
    const counters = this.byName.get(name);
    return counters?.length ? counters.map(({ value }) => value) : [0];
  }

  /** https://html.spec.whatwg.org/multipage/grouping-content.html#ordinal-value */
  private startList(list: TreeElement, depth: number): void {
    const isOrdered = list.localName === "ol";
    const step = isOrdered && hasAttribute(list, "reversed") ? -1 : 1;
    const start = (isOrdered ? integerAttribute(list, "start") : undefined) ?? (step < 0 ? countItems(list) : 1);
    this.instantiate(LIST_ITEM, { value: start - step, depth, step });
  }

  private innermost(name: string, depth: number): Counter {
    return this.find(name) ?? this.instantiate(name, { value: 0, depth, step: 1 });
  }

  private find(name: string): Counter | undefined {
    const counter = this.byName.get(name)?.at(-1);
    this.shallowestUse = Math.min(this.shallowestUse, counter?.depth ?? 0);
    return counter;
  }

  private instantiate(name: string, counter: Counter): Counter {
    const counters = this.byName.get(name) ?? [];
    this.byName.set(name, counters);
    if (counters.at(-1)?.depth === counter.depth) counters.pop();
    else this.open.push(counters);
    counters.push(counter);
    this.shallowestUse = Math.min(this.shallowestUse, counter.depth);
    return counter;
  }
}

function add(counter: Counter, amount: number): void {
  counter.value = Math.max(-LARGEST - 1, Math.min(counter.value + amount, LARGEST));
}

function countItems(list: TreeElement): number {
  let count = 0;
  for (let child = list.firstElementChild; child; child = child.nextElementSibling)
    if (isHtmlElement(child, "li")) count++;
  return count;
}
