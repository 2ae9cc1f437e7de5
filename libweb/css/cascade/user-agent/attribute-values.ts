/** HTML's microsyntaxes, as CSS text: https://html.spec.whatwg.org/multipage/common-microsyntaxes.html */
import { asciiLowercase } from "../../syntax/characters.ts";
import { isSystemColor, keywordColor } from "../../values/color/keywords.ts";

const FONT_SIZES = ["x-small", "small", "medium", "large", "x-large", "xx-large", "xxx-large"];

/** https://html.spec.whatwg.org/multipage/rendering.html#maps-to-the-pixel-length-property */
export function pixels(text: string): string | undefined {
  const digits = /^[\t\n\f\r ]*\+?(\d+)/.exec(text)?.[1];
  return digits && `${Number(digits)}px`;
}

/** https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#rules-for-parsing-dimension-values */
export function dimension(text: string): string | undefined {
  const match = /^[\t\n\f\r ]*(\d+(?:\.\d*)?)(%?)/.exec(text);
  return match ? Number(match[1]) + (match[2] || "px") : undefined;
}

/** https://html.spec.whatwg.org/multipage/rendering.html#rules-for-parsing-a-legacy-font-size */
export function legacyFontSize(text: string): string | undefined {
  const match = /^[\t\n\f\r ]*([+-]?)\d+/.exec(text);
  if (!match) return undefined;
  const size = Number(match[0]) + (match[1] ? 3 : 0);
  return FONT_SIZES[Math.max(1, Math.min(size, 7)) - 1];
}

/** https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#rules-for-parsing-a-legacy-colour-value */
export function legacyColor(text: string): string | undefined {
  const name = asciiLowercase(text.trim());
  if (text === "" || name === "transparent") return undefined;
  if ((keywordColor(name, "light") && !isSystemColor(name)) || /^#[\da-f]{3}$/.test(name)) return name;
  const digits = name
    .slice(0, 128)
    .replace(/^#/, "")
    .replace(/[^\da-f]/g, "0");
  const length = Math.max(1, Math.ceil(digits.length / 3));
  let parts = [0, 1, 2].map(index =>
    digits
      .slice(index * length, (index + 1) * length)
      .padEnd(length, "0")
      .slice(-8),
  );
  while (parts[0].length > 2 && parts.every(part => part[0] === "0")) parts = parts.map(part => part.slice(1));
  return `#${parts.map(part => part.slice(0, 2).padStart(2, "0")).join("")}`;
}

/** Properties and their values. One whose value is undefined is left out. */
export type Hints = Readonly<Record<string, string | undefined>>;
