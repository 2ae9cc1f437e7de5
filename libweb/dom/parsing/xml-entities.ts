/** The entities that saxes does not know. External ones are never fetched. */
import { type DefaultTreeAdapterTypes, parseFragment } from "parse5";
import { DOMException } from "../dom-exception.ts";

const MAXIMUM_EXPANSION = 1_000_000;

/** HTML's named characters, which XHTML's doctypes bring. In an attribute, the HTML parser expands only a whole name. */
export const HTML_ENTITIES: Record<string, string> = new Proxy(
  {},
  {
    get(_, name: string): string | undefined {
      if (!/^\w+$/.test(name)) return undefined;
      const [element] = parseFragment(`<a b="&${name};">`).childNodes as DefaultTreeAdapterTypes.Element[];
      return element.attrs[0].value === `&${name};` ? undefined : element.attrs[0].value;
    },
  },
);

/** Replaces references to the entities that the doctype declares. An entity cannot refer to another. */
export function expandInternalEntities(text: string): string {
  const start = /<!DOCTYPE[^[<>]*\[/.exec(text)?.index;
  const length = start === undefined ? -1 : text.slice(start).search(/\]\s*>/);
  if (start === undefined || length < 0) return text;
  const end = start + length;
  const declarations = text.slice(start, end).matchAll(/<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)')/g);
  const entities = new Map([...declarations].reverse().map(([, name, double, single]) => [name, double ?? single]));
  let expansion = 0;
  const expand = (match: string, name: string): string => {
    expansion += entities.get(name)?.length ?? 0;
    if (expansion <= MAXIMUM_EXPANSION) return entities.get(name) ?? match;
    throw new DOMException(`Entities expand to more than ${MAXIMUM_EXPANSION} characters.`, "SyntaxError");
  };
  return (
    text.slice(0, end) + text.slice(end).replace(/<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|&([\w.:-]+);/gs, expand)
  );
}
