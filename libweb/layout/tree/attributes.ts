import { attributeOf, type TreeElement } from "../../css/tree.ts";

/** https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#rules-for-parsing-integers */
export function integerAttribute(element: TreeElement, name: string, minimum = -(2 ** 31)): number | undefined {
  const value = Number.parseInt(attributeOf(element, name) ?? "", 10);
  return value >= minimum && value < 2 ** 31 ? value : undefined;
}
