/**
 * The host's URL parser cannot be interrupted, so what it is given is bounded and paid for first. No host RegExp is used
 * here or elsewhere in this folder: V8 aborts if it compiles one when a guest has nearly filled the stack.
 */
import { rangeError } from "../../libjs/runtime/errors.ts";
import { chargeFuel } from "../../libjs/runtime/machine.ts";

const MAX_INPUT_LENGTH = 2 ** 20;
/** The time that IDNA takes grows with the square of this. DNS allows 253 characters. */
const MAX_HOST_LENGTH = 1024;
const FUEL_PER_PARSE = 60;

/** As in "%E2%82%AC". */
const LONGEST_ESCAPE = 9;
const SPACE = 0x20;
const SCHEMES_WITH_DOMAINS = ["http:", "https:", "ws:", "wss:", "ftp:"];

export function chargeInput(text: string): void {
  let length = text.length;
  for (let index = 0; index < text.length && length <= MAX_INPUT_LENGTH; index++) {
    if (text.charCodeAt(index) > 0x7f) length += LONGEST_ESCAPE - 1;
  }
  chargeFuel(FUEL_PER_PARSE + Math.min(length, MAX_INPUT_LENGTH) / 2);
  if (length > MAX_INPUT_LENGTH) {
    throw rangeError(`A URL may not be longer than ${MAX_INPUT_LENGTH} characters once it is escaped`);
  }
}

export function chargeHost(length: number): void {
  if (length > MAX_HOST_LENGTH) throw rangeError(`A host may not be longer than ${MAX_HOST_LENGTH} characters`);
  chargeFuel(length ** 2 / 32);
}

/** Without what the parser skips: controls and spaces at the start, and tabs and newlines anywhere. */
function significantPart(url: string): string {
  let start = 0;
  while (url.charCodeAt(start) <= SPACE) start++;
  return ["\t", "\n", "\r"].reduce((text, skipped) => text.replaceAll(skipped, ""), url.slice(start));
}

/** Where the authority starts, if the host may be a domain: in a URL with a special scheme, or with none. */
function findAuthority(url: string): number | undefined {
  const head = url.slice(0, "file://".length).toLowerCase().replaceAll("\\", "/");
  if (head === "file://") return head.length;
  let start = head.startsWith("//") ? 0 : SCHEMES_WITH_DOMAINS.find(scheme => head.startsWith(scheme))?.length;
  if (start === undefined) return undefined;
  while (url[start] === "/" || url[start] === "\\") start++;
  return start;
}

export function chargeUrl(text: string): void {
  chargeInput(text);
  const url = significantPart(text);
  let length = 0;
  for (let index = findAuthority(url) ?? url.length; index < url.length && !"/\\?#".includes(url[index]); index++) {
    length = url[index] === "@" ? 0 : length + 1;
  }
  chargeHost(length);
}
