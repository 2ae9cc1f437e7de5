import { load } from "js-yaml";

export type Phase = "parse" | "resolution" | "runtime";

/** https://github.com/tc39/test262/blob/main/INTERPRETING.md#metadata */
export interface Metadata {
  readonly flags: readonly string[];
  readonly features: readonly string[];
  readonly includes: readonly string[];
  readonly negative?: { readonly phase: Phase; readonly type: string };
}

/** An entry that matters to a runner, with its indented lines. The prose around them is most of the text. */
const ENTRY = /^(?:flags|features|includes|negative):.*(?:\n[ \t-].*)*/gm;

export function readMetadata(text: string): Metadata {
  const start = text.indexOf("/*---");
  const block = start < 0 ? "" : text.slice(start + 5, text.indexOf("---*/", start)).replace(/\r\n?/g, "\n");
  const indent = /^ *(?=\S)/m.exec(block)?.[0] ?? "";
  const entries = block.replaceAll(`\n${indent}`, "\n").match(ENTRY);
  const given = entries === null ? {} : (load(entries.join("\n")) as Partial<Metadata>);
  return {
    flags: given.flags ?? [],
    features: given.features ?? [],
    includes: given.includes ?? [],
    negative: given.negative,
  };
}
