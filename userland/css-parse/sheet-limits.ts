import { ExitCode } from "../../kernel-host/abi/processes.ts";
import { Char } from "../../libweb/css/syntax/characters.ts";
import { Exit } from "../system/program.ts";

/** Together these keep a parsed sheet within the heap: a rule takes over 500 bytes, however short its text. */
const MAXIMUM_MEBIBYTES = 16;
const MAXIMUM_BLOCKS_AND_SEPARATORS = 1_000_000;

/** Returns `bytes`, or exits with 3 if the sheet called `name` is too large. */
export function checkSheetSize(bytes: Uint8Array, name: string): Uint8Array {
  const refuse = (limit: string): never => {
    throw new Exit(ExitCode.Limit, `${name}: a style sheet may have at most ${limit}`);
  };
  if (bytes.length > MAXIMUM_MEBIBYTES * 2 ** 20) refuse(`${MAXIMUM_MEBIBYTES} MiB`);
  let count = 0;
  for (const byte of bytes) {
    if (byte === Char.OpenCurly || byte === Char.Semicolon || byte === Char.Comma) count++;
  }
  if (count > MAXIMUM_BLOCKS_AND_SEPARATORS) refuse(`${MAXIMUM_BLOCKS_AND_SEPARATORS} blocks, semicolons and commas`);
  return bytes;
}
