/** String operations of the Infra standard. https://infra.spec.whatwg.org/#strings */

export { asciiLowercase } from "../../css/syntax/characters.ts";

export function asciiUppercase(text: string): string {
  return text.replace(/[a-z]+/g, letters => letters.toUpperCase());
}

export function splitOnAsciiWhitespace(text: string): string[] {
  return text.match(/[^\t\n\f\r ]+/g) ?? [];
}

export function stripAndCollapseWhitespace(text: string): string {
  return splitOnAsciiWhitespace(text).join(" ");
}

export function stripWhitespace(text: string): string {
  return /[^\t\n\f\r ](?:.*[^\t\n\f\r ])?/s.exec(text)?.[0] ?? "";
}

/** https://dom.spec.whatwg.org/#concept-ordered-set-parser */
export function parseOrderedSet(text: string): string[] {
  const tokens = splitOnAsciiWhitespace(text);
  return tokens.length < 2 ? tokens : [...new Set(tokens)];
}
