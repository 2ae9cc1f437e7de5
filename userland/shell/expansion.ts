/** From a word as written to the arguments that it stands for: variables, field splitting, then `*` and `?`. */
import type { Word } from "./syntax.ts";

export interface ExpansionContext {
  /** A variable's value. `$@` has one for each argument. */
  valuesOf(name: string): readonly string[];
  /** Undefined if the directory cannot be listed. */
  list(directory: string): readonly string[] | undefined;
}

const ANY_RUN = Symbol("*");
const ANY_ONE = Symbol("?");
/** Characters, and wildcards that were not quoted. */
type Pattern = (string | typeof ANY_RUN | typeof ANY_ONE)[];

function patternOf(text: string, isQuoted: boolean): Pattern {
  return [...text].map(item => (isQuoted ? item : item === "*" ? ANY_RUN : item === "?" ? ANY_ONE : item));
}

function textOf(pattern: Pattern): string {
  return pattern.map(item => (typeof item === "string" ? item : item.description)).join("");
}

/** Only the last `*` is ever gone back to, so the time is at most the product of the lengths. */
function matches(pattern: Pattern, name: string): boolean {
  if (name.startsWith(".") && pattern[0] !== ".") return false;
  const characters = [...name];
  let [inPattern, inName, star, starCovers] = [0, 0, -1, 0];
  while (inName < characters.length) {
    const item = pattern[inPattern];
    if (item === ANY_RUN) [star, starCovers] = [inPattern++, inName];
    else if (item === ANY_ONE || item === characters[inName]) [inPattern, inName] = [inPattern + 1, inName + 1];
    else if (star >= 0) [inPattern, inName] = [star + 1, ++starCovers];
    else return false;
  }
  return pattern.slice(inPattern).every(item => item === ANY_RUN);
}

function expandWildcards(pattern: Pattern, context: ExpansionContext): string[] {
  const components: Pattern[] = [[]];
  for (const item of pattern) {
    if (item === "/") components.push([]);
    else components[components.length - 1].push(item);
  }
  const firstWild = components.findIndex(component => component.some(item => typeof item !== "string"));
  if (firstWild < 0) return [textOf(pattern)];
  let paths = [""];
  for (const [index, component] of components.entries()) {
    const text = textOf(component);
    paths = paths.flatMap(path => {
      const prefix = index === 0 ? "" : `${path}/`;
      if (index < firstWild) return [prefix + text];
      const names = context.list(prefix || ".");
      if (names !== undefined && ["", ".", ".."].includes(text)) return [prefix + text];
      return (names ?? []).filter(name => matches(component, name)).map(name => prefix + name);
    });
  }
  return paths.length > 0 ? paths.sort() : [textOf(pattern)];
}

export function expandToFields(word: Word, context: ExpansionContext): string[] {
  const fields: Pattern[] = [];
  let isOpen = false;
  function append(text: string, isQuoted: boolean): void {
    if (text === "" && !isQuoted) return;
    fields.push([...((isOpen && fields.pop()) || []), ...patternOf(text, isQuoted)]);
    isOpen = true;
  }
  for (const { kind, value, isQuoted } of word) {
    const values = kind === "text" ? [value] : context.valuesOf(value);
    const pieces = kind === "text" || isQuoted ? values : values.join(" ").split(/[ \t\n]+/);
    for (const [index, piece] of pieces.entries()) {
      if (index > 0) isOpen = false;
      append(piece, isQuoted);
    }
  }
  return fields.flatMap(field => expandWildcards(field, context));
}

/** For assignments and redirections, which are neither split nor matched. */
export function expandToText(word: Word, context: ExpansionContext): string {
  return word.map(({ kind, value }) => (kind === "text" ? value : context.valuesOf(value).join(" "))).join("");
}
