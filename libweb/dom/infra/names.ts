/** Namespaces and name validation. https://dom.spec.whatwg.org/#namespaces */
import { XML_NAMESPACE } from "../../css/tree.ts";
import { DOMException } from "../dom-exception.ts";

export { HTML_NAMESPACE, MATHML_NAMESPACE, SVG_NAMESPACE, XLINK_NAMESPACE, XML_NAMESPACE } from "../../css/tree.ts";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

export interface ExpandedName {
  readonly namespaceURI: string | null;
  readonly prefix: string | null;
  readonly localName: string;
}

const XML_NAME_START =
  ":A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";

const NAME_PATTERNS = {
  element: /^(?:[A-Za-z][^\0\t\n\f\r />]*|[:_\x80-\uFFFF][\w\-.:\x80-\uFFFF]*)$/,
  attribute: /^[^\0\t\n\f\r />=]+$/,
  prefix: /^[^\0\t\n\f\r />]+$/,
  doctype: /^[^\0\t\n\f\r >]*$/,
  "processing instruction": new RegExp(
    `^[${XML_NAME_START}][\\u0300-\\u036F${XML_NAME_START}\\-.0-9\\xB7\\u203F\\u2040]*$`,
    "u",
  ),
};

const RESERVED_NAMES = /^(?:annotation-xml|color-profile|font-face(?:-(?:src|uri|format|name))?|missing-glyph)$/;

export function validateName(name: string, kind: keyof typeof NAME_PATTERNS): void {
  if (!NAME_PATTERNS[kind].test(name)) {
    throw new DOMException(`'${name}' is not a valid ${kind} name.`, "InvalidCharacterError");
  }
}

/** https://dom.spec.whatwg.org/#validate-and-extract */
export function validateAndExtract(
  namespace: string | null,
  name: string,
  kind: "element" | "attribute",
): ExpandedName {
  const namespaceURI = namespace || null;
  const [prefix, localName] = name.includes(":") ? name.split(":") : [null, name];
  if (prefix !== null) validateName(prefix, "prefix");
  validateName(localName, kind);
  if (
    (prefix !== null && namespaceURI === null) ||
    (prefix === "xml" && namespaceURI !== XML_NAMESPACE) ||
    (name === "xmlns" || prefix === "xmlns") !== (namespaceURI === XMLNS_NAMESPACE)
  ) {
    throw new DOMException(`The name '${name}' does not fit the namespace '${namespaceURI}'.`, "NamespaceError");
  }
  return { namespaceURI, prefix, localName };
}

export function qualifiedName({ prefix, localName }: ExpandedName): string {
  return prefix === null ? localName : `${prefix}:${localName}`;
}

/** https://html.spec.whatwg.org/#valid-custom-element-name */
export function isValidCustomElementName(name: string): boolean {
  return name.includes("-") && /^[a-z][^A-Z\0\t\n\f\r />]*$/.test(name) && !RESERVED_NAMES.test(name);
}
