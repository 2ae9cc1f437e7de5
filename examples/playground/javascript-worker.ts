/** Runs one program. The listings come from the engine's sources, since they are not public. */
import { createTier, disassembleProgram } from "../../bytecode/index.ts";
import { createRealm } from "../../libjs/index.ts";
import { Agent } from "../../libjs/runtime/agent.ts";
import { ParseError, parseScript, Source } from "../../libjs/syntax/index.ts";
import { painter } from "../../sandbox/console/terminal-text.ts";
import { type ConsoleLevel, createSandbox, GuestError, type SandboxOptions, type Usage } from "../../sandbox/index.ts";
import { treeLines } from "../../userland/js/tree-listing.ts";

export interface RunRequest {
  readonly source: string;
  readonly tier: SandboxOptions["tier"];
}

export type RunMessage =
  | { readonly kind: "listings"; readonly ast: string; readonly bytecode: string }
  | { readonly kind: "line"; readonly level: ConsoleLevel; readonly text: string }
  | { readonly kind: "done"; readonly usage: Usage };

const FILENAME = "program.js";
const LIMITS = { timeMs: 2000, allocationBytes: 256e6 };
/** The page must draw all that it is sent. */
const MOST_LINES = 1000;
const MOST_CHARACTERS = 200_000;

const post = (message: RunMessage): void => postMessage(message);

function shorten(text: string, length = MOST_CHARACTERS): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

function listingsOf(source: string): { isValid: boolean; ast: string; bytecode: string } {
  try {
    const script = parseScript(new Source(FILENAME, source), { allowsTopLevelAwait: true });
    const realm = createRealm(new Agent(createTier("vm")));
    return realm.agent.run(realm, () => ({
      isValid: true,
      ast: shorten([...treeLines(script, painter(false))].join("")),
      bytecode: shorten(disassembleProgram(script, realm)),
    }));
  } catch (error) {
    const text = error instanceof ParseError ? `SyntaxError: ${error.message}` : String(error);
    return { isValid: false, ast: text, bytecode: text };
  }
}

function createPrinter(): (level: ConsoleLevel, text: string) => void {
  let [lines, characters] = [MOST_LINES, MOST_CHARACTERS];
  return (level, text) => {
    if (lines <= 0 || characters <= 0) return;
    post({ kind: "line", level, text: shorten(text, characters) });
    lines -= text.split("\n", MOST_LINES).length;
    characters -= text.length;
    if (lines <= 0 || characters <= 0) post({ kind: "line", level: "warn", text: "Further output is not shown." });
  };
}

function describe(error: unknown): string {
  return shorten(error instanceof GuestError ? error.guestStack : String(error));
}

addEventListener("message", async ({ data: { source, tier } }: MessageEvent<RunRequest>) => {
  const { isValid, ...listings } = listingsOf(source);
  post({ kind: "listings", ...listings });
  const print = createPrinter();
  const box = createSandbox({
    tier,
    limits: LIMITS,
    everydayGlobals: true,
    onConsole: print,
    onUncaughtError: error => print("error", describe(error)),
  });
  try {
    // The last value is not shown, and might not be able to cross. A program that does not parse has none.
    await box.evaluateAsync(isValid ? `${source}\n;undefined` : source, { filename: FILENAME });
  } catch (error) {
    post({ kind: "line", level: "error", text: describe(error) });
  }
  post({ kind: "done", usage: box.usage });
});
