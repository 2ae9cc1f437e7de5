import { ensureStackRoom } from "../../runtime/stack-room.ts";

/** The parts of a canonical https://unicode.org/reports/tr35/#Unicode_locale_identifier. */

const TAG_PARTS = /^([a-z]+(?:-[A-Z][a-z]{3})?(?:-(?:[A-Z]{2}|\d{3}(?!\w)))?)((?:-\w{4,8})*)(.*)$/;

/** The options that stand for a keyword of the Unicode extension, with its key. */
export const KEYWORD_OPTIONS = {
  calendar: "ca",
  caseFirst: "kf",
  collation: "co",
  firstDayOfWeek: "fw",
  hourCycle: "hc",
  numberingSystem: "nu",
  numeric: "kn",
} as const;

/** The language with its script and region, the variants, and the extensions. */
export function splitTag(tag: string): string[] {
  ensureStackRoom();
  return TAG_PARTS.exec(tag)?.slice(1) ?? [];
}

/** What comes before a canonical tag's Unicode extension, the extension's attributes and keywords, and what follows. */
function splitExtension(tag: string): [head: string, keywords: string[], tail: string] {
  ensureStackRoom();
  const [, head, extension = "", tail] = /^(.*?)(?:-u((?:-\w{2,8})+))?((?:-[v-z]-.*)?)$/.exec(tag) ?? [];
  return [head, extension.split(/(?=-\w\w\b)/), tail];
}

function isKeyword(keyword: string, key: string): boolean {
  return `${keyword}-`.startsWith(`-${key}-`);
}

export function keywordOf(tag: string, key: string): string | undefined {
  return splitExtension(tag)[1]
    .find(keyword => isKeyword(keyword, key))
    ?.slice(4);
}

/** The tag with one keyword of its Unicode extension set to `type`, or with `undefined` removed. */
export function withKeyword(tag: string, key: string, type: string | undefined): string {
  const [head, keywords, tail] = splitExtension(tag);
  const kept = keywords.filter(keyword => !isKeyword(keyword, key)).join("");
  const extension = type === undefined ? kept : `${kept}-${key}-${type}`;
  return `${head}${extension && "-u"}${extension}${tail}`;
}
