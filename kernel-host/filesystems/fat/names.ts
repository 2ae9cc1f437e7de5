/** Long names, the 8.3 names that every entry has, and how one is made from the other. */
import { fail } from "../../abi/errno.ts";

/** In UTF-16 code units. */
export const LONGEST_NAME = 255;
export const SHORT_NAME_BYTES = 11;

/** An 8.3 name is stored in capitals. These flags say that a part of it is shown in lower case. */
export const enum CaseFlag {
  LowerStem = 0x08,
  LowerExtension = 0x10,
}

export interface ShortName {
  /** Eleven bytes, as Latin-1: the stem and the extension, each padded with spaces. */
  readonly stored: string;
  readonly caseFlags: number;
}

/** The upper half of code page 850, which mtools and dosfstools assume. The names made here are ASCII. */
const CODE_PAGE =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
  "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0";
/** A name that starts with byte 0xe5, which marks a deleted entry, is stored with this instead. */
const ESCAPED_E5 = "\x05";

const SHORT_CHARACTERS = "0-9A-Za-z!#$%&'()@^_`{}~-";
const FITS_SHORT_NAME = new RegExp(`^([${SHORT_CHARACTERS}]{1,8})(?:\\.([${SHORT_CHARACTERS}]{1,3}))?$`);
const NOT_SHORT = new RegExp(`[^${SHORT_CHARACTERS}]`, "gu");
const NUMBERED_ALIASES = 4;

/** Two names are the same if they fold alike. As on Windows, each UTF-16 unit has one capital or none. */
export function foldName(name: string): string {
  return name.replace(/[a-z]+|[^ -~]/g, text => {
    const upper = text.toUpperCase();
    return upper.length === text.length && text <= "z" === upper <= "z" ? upper : text;
  });
}

/** Fails with EINVAL or ENAMETOOLONG. */
export function requireValidName(name: string): void {
  if (name.length > LONGEST_NAME) fail("ENAMETOOLONG");
  const [forbidden] = /["*/:<>?\\|]|[^ -\uffff]/.exec(name) ?? [];
  if (forbidden !== undefined) fail("EINVAL", `a name on FAT cannot hold ${JSON.stringify(forbidden)}`);
  if (/[. ]$/.test(name)) fail("EINVAL", "a name on FAT cannot end in a dot or a space");
}

/** Whether a name from the disk can be one component of a path. */
export function isUsableName(name: string): boolean {
  return name.length <= LONGEST_NAME && !/^\.{0,2}$|[/\0]/.test(name);
}

export function showShortName({ stored, caseFlags }: ShortName): string {
  const decoded = stored
    .replace(ESCAPED_E5, (mark, offset) => (offset === 0 ? "\xe5" : mark))
    .replace(/[^ -~]|\//g, byte => CODE_PAGE[byte.charCodeAt(0) - 0x80] ?? "_");
  const part = (text: string, flag: CaseFlag): string =>
    (caseFlags & flag ? text.toLowerCase() : text).replace(/ +$/, "");
  const [stem, extension] = [
    part(decoded.slice(0, 8), CaseFlag.LowerStem),
    part(decoded.slice(8), CaseFlag.LowerExtension),
  ];
  return extension === "" ? stem : `${stem}.${extension}`;
}

function shortName(stem: string, extension: string, caseFlags = 0): ShortName {
  return { stored: (stem.padEnd(8) + extension.padEnd(3)).toUpperCase(), caseFlags };
}

/**
 * The 8.3 name for a new entry, which needs a long name too unless `showShortName` gives `name` back. After `~1` to `~4`
 * come aliases made from a hash, as on Windows, so that many similar names do not each try all the numbers before them.
 */
export function chooseShortName(name: string, isTaken: (shown: string) => boolean): ShortName {
  const fit = FITS_SHORT_NAME.exec(name);
  if (fit !== null) {
    const [, stem, extension = ""] = fit;
    const flagOf = (text: string, flag: CaseFlag): number => (text === text.toUpperCase() ? 0 : flag);
    const flagged = shortName(
      stem,
      extension,
      flagOf(stem, CaseFlag.LowerStem) | flagOf(extension, CaseFlag.LowerExtension),
    );
    return showShortName(flagged) === name ? flagged : shortName(stem, extension);
  }
  const parts = name
    .replaceAll(" ", "")
    .replace(/^\.+/, "")
    .split(".")
    .map(part => part.replace(NOT_SHORT, "_"));
  const extension = parts.length > 1 ? parts.splice(-1)[0].slice(0, 3) : "";
  const stem = parts.join("");
  let hash = 0;
  for (let index = 0; index < name.length; index++) hash = mix(hash + name.charCodeAt(index));
  for (let attempt = 1; ; attempt++) {
    hash = mix(hash + attempt);
    const digits = (hash & 0xffff).toString(16).padStart(4, "0");
    const alias = attempt <= NUMBERED_ALIASES ? `${stem.slice(0, 6)}~${attempt}` : `${stem.slice(0, 2)}${digits}~1`;
    const candidate = shortName(alias, extension);
    if (!isTaken(showShortName(candidate))) return candidate;
  }
}

function mix(value: number): number {
  const product = Math.imul(value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
