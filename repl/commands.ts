/** The inputs that start with a dot. */
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { resolve } from "node:path";
import { concerning, onHost, SystemError } from "../kernel-host/abi/errno.ts";
import { ExitCode } from "../kernel-host/abi/processes.ts";
import { TIERS } from "../userland/js/command.ts";
import { isUnfinished } from "../userland/js/repl/input.ts";
import type { Completions } from "../userland/js/repl/protocol.ts";
import { DecodingError, decodeSource } from "../userland/text/decode-source.ts";
import type { Session } from "./session.ts";

interface Command {
  /** What follows its name. In brackets if it may be left out. */
  readonly operand?: "CODE" | "DECLS" | "FILE" | "[NAME]";
  readonly summary: string;
  run(session: Session, operand: string): unknown;
}

/** The help fits 40 columns. */
const KEYS: readonly (readonly [string, string])[] = [
  ["Tab", "Complete a name"],
  ["Up, Down", "Earlier inputs"],
  ["Ctrl-R", "Search earlier inputs"],
  ["Alt-Enter", "Add a line"],
  ["Ctrl-C", "Stop the running code"],
  ["Ctrl-D", "Exit"],
  ["_", "The last value"],
  ["help()", "List extra functions"],
];
const HELP_COLUMN = 16;

function pathOf(operand: string): string {
  return resolve(operand.replace(/^(["'])(.*)\1$/, "$2").replace(/^~(?=\/)/, homedir));
}

function help(session: Session): void {
  const section = (rows: readonly (readonly [string, string])[]): string =>
    rows.map(([name, summary]) => `${session.paint("cyan", name.padEnd(HELP_COLUMN))}${summary}\n`).join("");
  const commands = [...COMMANDS].map(([name, { operand = "", summary }]) => [`${name} ${operand}`, summary] as const);
  session.print(`${section(commands)}\n${section(KEYS)}`);
}

async function load(session: Session, file: string): Promise<void> {
  const path = pathOf(file);
  const bytes = concerning(`Cannot read ${file}`, () => onHost(() => readFileSync(path)));
  try {
    await session.evaluate({ type: "load", path, text: decodeSource(bytes) });
  } catch (error) {
    if (!(error instanceof DecodingError)) throw error;
    session.notify(`${file}:${error.line}: ${error.message}`);
  }
}

function save(session: Session, file: string): void {
  concerning(`Cannot write ${file}`, () => session.saveInputs(pathOf(file)));
  session.notify(`Saved to ${file}`);
}

async function tier(session: Session, operand: string): Promise<void> {
  const name = TIERS.find(candidate => candidate === operand);
  if (name === undefined && operand !== "") session.notify(`The tiers are ${TIERS.join(", ")}.`);
  else await session.ask({ type: "tier", name });
}

async function css(session: Session, declarations: string): Promise<void> {
  const { explainDeclarations } = await import("./css.ts");
  session.print(explainDeclarations(declarations, session.paint));
}

const COMMANDS: ReadonlyMap<string, Command> = new Map<string, Command>([
  [".help", { summary: "Show this help", run: help }],
  [".load", { operand: "FILE", summary: "Run a file here", run: load }],
  [".save", { operand: "FILE", summary: "Save what you entered", run: save }],
  [".clear", { summary: "Forget all variables", run: session => session.restart() }],
  [".exit", { summary: "Exit", run: session => session.end(ExitCode.Success) }],
  [".tier", { operand: "[NAME]", summary: "Use ast, vm or jit", run: tier }],
  [
    ".time",
    {
      operand: "CODE",
      summary: "Run code and time it",
      run: (session, text) => session.evaluate({ type: "time", text }),
    },
  ],
  [
    ".ast",
    { operand: "CODE", summary: "Show its syntax tree", run: (session, text) => session.ask({ type: "ast", text }) },
  ],
  [
    ".bytecode",
    { operand: "CODE", summary: "Show its bytecode", run: (session, text) => session.ask({ type: "bytecode", text }) },
  ],
  [".css", { operand: "DECLS", summary: "Show CSS as longhands", run: css }],
]);

/** Undefined for JavaScript, in which `.5` is a number. */
function splitCommand(input: string): { name: string; operand: string } | undefined {
  const name = /^\s*(\.[a-z]\S*)/i.exec(input);
  return name === null ? undefined : { name: name[1], operand: input.slice(name[0].length).trim() };
}

export function needsMoreLines(input: string): boolean {
  const call = splitCommand(input);
  if (call === undefined) return isUnfinished(input);
  return COMMANDS.get(call.name)?.operand === "CODE" && isUnfinished(call.operand);
}

/** `text` ends at the cursor. */
export async function completeInput(session: Session, text: string): Promise<Completions | undefined> {
  if (/^\.[a-z]*$/.test(text))
    return { prefix: text, names: [...COMMANDS.keys()].filter(name => name.startsWith(text)) };
  const call = splitCommand(text);
  if (call !== undefined && COMMANDS.get(call.name)?.operand !== "CODE") return undefined;
  return session.ask({ type: "complete", text: text.trimStart().slice(call?.name.length) });
}

export async function runInput(session: Session, input: string): Promise<void> {
  const call = splitCommand(input);
  if (call === undefined) return session.evaluate({ type: "evaluate", text: input });
  const command = COMMANDS.get(call.name);
  if (command === undefined) return session.notify(`There is no command ${call.name}. Try .help`);
  const { operand = "" } = command;
  if (!operand.startsWith("[") && (operand === "") !== (call.operand === "")) {
    return session.notify(`Usage: ${call.name} ${operand}`);
  }
  try {
    await command.run(session, call.operand);
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    session.notify(error.message);
  }
}
