/**
 * What the terminal interface and the evaluator say to each other, as one line of JSON a message. The interface sends
 * a request only when the one before is done. What the evaluator prints goes to its standard streams.
 */
import type { TierName } from "../../../libjs/runtime/language/code.ts";
import type { JsOptions } from "../command.ts";

export const enum ReplDescriptor {
  Requests = 3,
  Replies = 4,
}

/** What the interface hands `js` to make it an evaluator. */
export type ReplOptions = JsOptions & { readonly servesRepl: true };

export function servesRepl(options: JsOptions): options is ReplOptions {
  return "servesRepl" in options;
}

export type Request =
  | { readonly type: "evaluate" | "time" | "ast" | "bytecode"; readonly text: string }
  | { readonly type: "load"; readonly text: string; readonly path: string }
  /** `text` is what stands before the cursor. */
  | { readonly type: "complete"; readonly text: string }
  /** Prints the tier, after changing it if one is named. */
  | { readonly type: "tier"; readonly name: TierName | undefined };

export interface Completions {
  /** The end of the text, which every name starts with. */
  readonly prefix: string;
  readonly names: readonly string[];
}

export type Reply =
  | { readonly type: "ready" }
  | { readonly type: "done"; readonly completions?: Completions }
  /** The guest has asked to exit, which the evaluator does next. */
  | { readonly type: "exit" }
  /** The guest has called `save`. If the interface refuses, the write of this message fails. */
  | { readonly type: "save"; readonly name: string };
