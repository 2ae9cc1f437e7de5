/** https://svgwg.org/svg2-draft/paths.html#PathDataBNF */
import { serializeNumber } from "../serialize-number.ts";
import { functionValue, keyword, stringValue, type Value } from "../value.ts";

export interface PathCommand {
  /** In lower case if its coordinates are relative. */
  readonly letter: string;
  readonly numbers: readonly number[];
}

const ARGUMENT_COUNTS: Readonly<Record<string, number>> = {
  m: 2,
  l: 2,
  h: 1,
  v: 1,
  c: 6,
  s: 4,
  q: 4,
  t: 2,
  a: 7,
  z: 0,
};
const LETTER = /([mlhvcsqtaz])[ \t\n\r\f]*/iy;
const NUMBER = /([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)[ \t\n\r\f]*,?[ \t\n\r\f]*/iy;
const FLAG = /([01])[ \t\n\r\f]*,?[ \t\n\r\f]*/y;

/** Undefined if any of it is in error. */
export function parsePathData(text: string): PathCommand[] | undefined {
  let position = Math.max(0, text.search(/[^ \t\n\r\f]|$/));
  const read = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match) position = pattern.lastIndex;
    return match?.[1];
  };
  const commands: PathCommand[] = [];
  let implied: string | undefined;
  while (position < text.length) {
    const letter = read(LETTER) ?? implied;
    const kind = letter?.toLowerCase() ?? "";
    if (letter === undefined || (commands.length === 0 && kind !== "m")) return undefined;
    const numbers: number[] = [];
    for (let index = 0; index < ARGUMENT_COUNTS[kind]; index++) {
      numbers.push(Number(read(kind === "a" && (index === 3 || index === 4) ? FLAG : NUMBER)));
    }
    if (!numbers.every(Number.isFinite)) return undefined;
    commands.push({ letter: kind === "z" ? "Z" : letter, numbers });
    implied = kind === "z" ? undefined : letter === "m" ? "l" : letter === "M" ? "L" : letter;
  }
  return commands;
}

/** Which axis a command's argument is a coordinate on, if any. An arc ends in its only point. */
function axisOf(letter: string, index: number): number | undefined {
  if (letter === "A") return index < 5 ? undefined : index - 5;
  return letter === "V" ? 1 : index % 2;
}

export function toAbsoluteCommands(commands: readonly PathCommand[]): PathCommand[] {
  let start = [0, 0];
  let current = start;
  return commands.map(command => {
    const letter = command.letter.toUpperCase();
    const end = letter === "Z" ? start : [...current];
    const numbers = command.numbers.map((number, index) => {
      const axis = axisOf(letter, index);
      if (axis === undefined) return number;
      end[axis] = letter === command.letter ? number : current[axis] + number;
      return end[axis];
    });
    current = end;
    if (letter === "M") start = end;
    return { letter, numbers };
  });
}

export function serializePathData(commands: readonly PathCommand[]): string {
  return commands.map(({ letter, numbers }) => [letter, ...numbers.map(serializeNumber)].join(" ")).join(" ");
}

export function refinePathData(value: Value): Value | undefined {
  const commands = value.kind === "string" ? parsePathData(value.text) : undefined;
  return commands?.length ? stringValue(serializePathData(commands)) : undefined;
}

/** In the `d` property, an empty path is no path. */
export function refinePathOrNone(value: Value): Value | undefined {
  if (value.kind !== "function") return value;
  const [data] = value.args;
  if (data.kind === "string" && parsePathData(data.text)?.length === 0) return keyword("none");
  const refined = refinePathData(data);
  return refined && functionValue(value.name, [refined]);
}
