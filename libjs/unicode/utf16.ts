export function isLeadSurrogate(unit: number): boolean {
  return unit >= 0xd800 && unit <= 0xdbff;
}

export function isTrailSurrogate(unit: number): boolean {
  return unit >= 0xdc00 && unit <= 0xdfff;
}

/** https://tc39.es/ecma262/#sec-utf16decodesurrogatepair */
export function combineSurrogates(lead: number, trail: number): number {
  return ((lead - 0xd800) << 10) + (trail - 0xdc00) + 0x10000;
}

/** How many code units a code point takes. */
export function unitCount(codePoint: number): number {
  return codePoint > 0xffff ? 2 : 1;
}

/** Whether `index` falls between the two halves of a surrogate pair. */
export function splitsSurrogatePair(text: string, index: number): boolean {
  if (index <= 0 || index >= text.length) return false;
  return isTrailSurrogate(text.charCodeAt(index)) && isLeadSurrogate(text.charCodeAt(index - 1));
}

/** The code point that starts at `index`, which must be in range. */
export function codePointAfter(text: string, index: number): number {
  return text.codePointAt(index) as number;
}

/** The code point that ends at `index`, which must be above 0. */
export function codePointBefore(text: string, index: number): number {
  return splitsSurrogatePair(text, index - 1) ? codePointAfter(text, index - 2) : text.charCodeAt(index - 1);
}
