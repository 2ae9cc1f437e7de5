/** Runs a group of test files in a process of its own, and reads what uvu says of them. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import type { Group } from "./groups.ts";

export interface Counts {
  /** As in uvu, skipped tests are not among them. */
  readonly total: number;
  readonly passed: number;
  readonly skipped: number;
}

export interface GroupResult extends Counts {
  /** Standard output and standard error, without uvu's summary. */
  readonly output: string;
}

const GROUP_PROCESS = fileURLToPath(new URL("group-process.ts", import.meta.url));
const SUMMARY = /\n {2}Total: +(\d+)\n {2}Passed: +(\d+)\n {2}Skipped: +(\d+)\n {2}Duration: .*\n/;

export async function runGroup({ files }: Group): Promise<GroupResult> {
  const child = spawn(process.execPath, ["--import", import.meta.resolve("tsx"), GROUP_PROCESS, ...files], {
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", text => (output += text));
  const [code, signal] = await once(child, "close");
  return judge(stripVTControlCharacters(output), signal ?? code);
}

/** A fault of the process as a whole counts as one more test, which has failed. */
function judge(text: string, ending: number | string): GroupResult {
  const summary = SUMMARY.exec(text);
  const [total = 0, passed = 0, skipped = 0] = summary?.slice(1).map(Number) ?? [];
  const result = { total, passed, skipped, output: text.replace(SUMMARY, "").trimEnd() };
  const withFault = (fault: string): GroupResult => ({
    ...result,
    total: total + 1,
    output: `${result.output}\n   FAIL  ${fault}`,
  });
  if (summary === null) return withFault(`The process ended with ${ending} before its tests were done`);
  if (ending !== 0 && passed === total) return withFault(`The process ended with ${ending} although no test failed`);
  return total + skipped === 0 ? withFault("These files ran no test") : result;
}
