/** `RegExp.$1` and its kin, as in https://github.com/tc39/proposal-regexp-legacy-features. */
import { type Captures, NONE } from "../../regexp/program.ts";
import { toJSString } from "../../runtime/conversions.ts";
import type { Definer } from "../../runtime/define.ts";
import { incompatibleReceiver, typeError } from "../../runtime/errors.ts";
import type { Value } from "../../runtime/value.ts";
import { sliceString } from "../string/building.ts";
import type { RegExpState } from "./realm-state.ts";

type Reader = (input: string, captures: Captures) => string;

function groupText(input: string, captures: Captures, group: number): string {
  const start = captures[2 * group] ?? NONE;
  return start === NONE ? "" : sliceString(input, start, captures[2 * group + 1]);
}

const READERS: [names: string[], read: Reader][] = [
  [["lastMatch", "$&"], (input, captures) => groupText(input, captures, 0)],
  [["lastParen", "$+"], (input, captures) => groupText(input, captures, Math.max(1, captures.length / 2 - 1))],
  [["leftContext", "$`"], (input, captures) => sliceString(input, 0, captures[0])],
  [["rightContext", "$'"], (input, captures) => sliceString(input, captures[1], input.length)],
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9].map((group): [string[], Reader] => [
    [`$${group}`],
    (input, captures) => groupText(input, captures, group),
  ]),
];

export function defineLegacyStatics(define: Definer, state: RegExpState): void {
  function checkReceiver(thisValue: Value, name: string): void {
    if (thisValue !== define.object) throw incompatibleReceiver(`RegExp.${name}`, thisValue);
  }

  function available<T>(thisValue: Value, name: string, value: T | null): T {
    checkReceiver(thisValue, name);
    if (value === null) throw typeError(`RegExp.${name} is not available after a match by a subclass of RegExp`);
    return value;
  }

  for (const name of ["input", "$_"]) {
    define.accessor(
      name,
      thisValue => available(thisValue, name, state.legacyInput),
      (thisValue, value) => {
        checkReceiver(thisValue, name);
        state.legacyInput = toJSString(value);
        return undefined;
      },
    );
  }
  for (const [names, read] of READERS) {
    for (const name of names) {
      define.accessor(name, thisValue => read(state.lastInput, available(thisValue, name, state.lastCaptures)));
    }
  }
}
