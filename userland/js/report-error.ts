/** Prints an uncaught exception in the form that LibJS's `js` does, which is the one that eshost's libjs agent parses. */
import type { ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { describe } from "../../libjs/runtime/errors.ts";
import { parseErrorOf } from "../../libjs/runtime/language/programs.ts";
import { ErrorObject, peek, type StackEntry } from "../../libjs/runtime/objects/error.ts";
import { isObject, type Value } from "../../libjs/runtime/value.ts";
import { inspect } from "../../sandbox/console/inspect.ts";
import { Descriptor } from "../system/system.ts";
import { codeFrame, escapeControlCharacters } from "../text/code-frame.ts";
import { UnhandledRejection } from "./event-loop.ts";
import type { Runtime } from "./runtime.ts";

const LINE_TERMINATOR = /\r\n?|[\n\u2028\u2029]/;
const MOST_CAUSES = 5;
const LONGEST_MESSAGE = 10_000;
/** From this many equal frames on, the rest are counted instead of listed. */
const FEWEST_FOLDED_FRAMES = 5;

function textProperty(value: Value, key: string): string | undefined {
  const property = isObject(value) ? peek(value, key) : undefined;
  return typeof property === "string" ? property : undefined;
}

/** Runs no guest code. An object with a message counts as an error, whatever it inherits from. */
function headline(value: Value): string {
  const message = typeof value === "string" ? value : textProperty(value, "message");
  const shown = message && message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE)}…` : message;
  if (!isObject(value)) return shown ?? describe(value);
  const className = textProperty(peek(value, "constructor"), "name");
  const name = textProperty(value, "name");
  // A subclass that sets no name of its own is still better known by its class.
  const label = (name === undefined || name === "Error" ? className : name) || name || "Object";
  return `[${label}] ${shown ?? (value instanceof ErrorObject ? "" : inspect(value, { depth: 1 }))}`.trimEnd();
}

function formatFrames(trace: readonly StackEntry[]): string {
  const frames = trace.flatMap(({ owner: { source, name }, position }) => {
    if (source === null) return [];
    const { line, column } = source.positionAt(position);
    const place = `${source.name}:${line}:${column}`;
    return escapeControlCharacters(name === "" ? place : `${name} (${place})`);
  });
  let text = "";
  for (let index = 0; index < frames.length; ) {
    let count = 1;
    while (frames[index + count] === frames[index]) count++;
    const isFolded = count >= FEWEST_FOLDED_FRAMES;
    text += ` -> ${frames[index]}\n${isFolded ? ` ${count - 1} more calls\n` : ""}`;
    index += isFolded ? count : 1;
  }
  return text;
}

function sourceHint(entry: StackEntry | undefined): string {
  if (!entry?.owner.source) return "";
  const { source } = entry.owner;
  const { line, column } = source.positionAt(entry.position);
  const frame = codeFrame(source.text, line, column, LINE_TERMINATOR);
  return `${escapeControlCharacters(source.name)}:${line}:${column}\n${frame}`;
}

function formatUncaught(thrown: ThrowCompletion, showsSource: boolean, hasColor: boolean, isAtPrompt: boolean): string {
  const paint = (text: string): string => (hasColor ? `\x1b[1;31m${text}\x1b[0m` : text);
  const line = (title: string, value: Value): string =>
    `${paint(title)} ${escapeControlCharacters(headline(value), "\n\t")}\n`;
  const traceOf = (value: Value): readonly StackEntry[] => (value instanceof ErrorObject ? value.trace : []);

  const trace = traceOf(thrown.value).length > 0 ? traceOf(thrown.value) : [thrown];
  const isOneLine = trace.length === 1 && trace[0].owner.source?.text.trimEnd().includes("\n") !== true;
  const isObvious = isAtPrompt && isOneLine && trace[0].owner.name === "";
  const hint = showsSource && (!isObvious || parseErrorOf(thrown.value)) ? sourceHint(trace[0]) : "";
  let text = hint + line("Uncaught exception:", thrown.value) + (isObvious ? "" : formatFrames(trace));
  let cause = thrown.value;
  for (let count = 0; count < MOST_CAUSES && isObject(cause); count++) {
    cause = peek(cause, "cause");
    if (cause !== undefined) text += line("Caused by:", cause) + formatFrames(traceOf(cause));
  }
  return thrown instanceof UnhandledRejection ? `${text}This is an unhandled promise rejection.\n` : text;
}

/** `isAtPrompt` leaves out the place, if that is just the line that has been typed. */
export function reportUncaught(runtime: Runtime, thrown: ThrowCompletion, isAtPrompt = false): void {
  const { system, options } = runtime;
  const hasColor = runtime.output.styleOf(Descriptor.Error).colors === true;
  const text = runtime.enter(() =>
    formatUncaught(thrown, !options["disable-source-location-hints"], hasColor, isAtPrompt),
  );
  system.print(text, Descriptor.Error);
}
