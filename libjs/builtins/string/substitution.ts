import { toJSString, toPropertyKey } from "../../runtime/conversions.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { chargeScan, type StringBuilder } from "./building.ts";

export interface Match {
  readonly input: string;
  readonly position: number;
  /** The matched text, then each group's. */
  readonly texts: readonly (string | undefined)[];
  readonly groups: JSObject | undefined;
}

function digitAt(text: string, index: number): number {
  const digit = text.charCodeAt(index) - 0x30;
  return digit >= 0 && digit <= 9 ? digit : -1;
}

/** https://tc39.es/ecma262/#sec-getsubstitution */
export function appendSubstitution(result: StringBuilder, template: string, match: Match): void {
  const { input, position, texts, groups } = match;
  const matched = texts[0] as string;
  let mayHoldName = groups !== undefined;
  let copied = 0;
  chargeScan(template.length);
  for (let dollar = template.indexOf("$"); dollar >= 0; dollar = template.indexOf("$", copied)) {
    if (dollar > copied) result.append(template.slice(copied, dollar));
    const selector = template.charAt(dollar + 1);
    let replacement: string | null = null;
    let end = dollar + 2;
    if (selector === "$") replacement = "$";
    else if (selector === "&") replacement = matched;
    else if (selector === "`") replacement = input.slice(0, position);
    else if (selector === "'") replacement = input.slice(position + matched.length);
    else if (selector === "<" && mayHoldName) {
      const close = template.indexOf(">", end);
      mayHoldName = close >= 0;
      if (mayHoldName) {
        const capture = groups?.get(toPropertyKey(template.slice(end, close)));
        replacement = capture === undefined ? "" : toJSString(capture);
        end = close + 1;
      }
    } else {
      let group = digitAt(template, dollar + 1);
      const second = group < 0 ? -1 : digitAt(template, end);
      if (second >= 0 && group * 10 + second < texts.length) {
        group = group * 10 + second;
        end++;
      }
      if (group >= 1 && group < texts.length) replacement = texts[group] ?? "";
    }
    result.append(replacement ?? "$");
    copied = replacement === null ? dollar + 1 : end;
  }
  if (copied < template.length) result.append(template.slice(copied));
}
