const RESERVED_IDENTIFIERS = new Set([
  "initial",
  "inherit",
  "unset",
  "revert",
  "revert-layer",
  "revert-rule",
  "default",
]);

/** Whether no `<custom-ident>` may be this lower-case word: https://drafts.csswg.org/css-values-4/#custom-idents */
export function isReservedIdentifier(keyword: string): boolean {
  return RESERVED_IDENTIFIERS.has(keyword);
}
