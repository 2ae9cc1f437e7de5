/** What the `js` command costs as a process, beside Node. */
import { COMMON_JS } from "../../scripts/build-options.ts";
import { formatBytes, formatMilliseconds, mediansInTurns } from "../harness/figures.ts";
import { bundleProbe, JS_COMMAND, runNode, saveScript } from "../harness/processes.ts";
import type { Figure, Section } from "../harness/section.ts";
import { scriptOf } from "../octane/programs.ts";

const START_UP_TURNS = 61;

function timeNode(...args: string[]): number {
  const start = performance.now();
  runNode(...args);
  return performance.now() - start;
}

function measureStartUp(): Figure[] {
  const times = mediansInTurns(START_UP_TURNS, [() => timeNode(JS_COMMAND, "-c", "1"), () => timeNode("-e", "1")]);
  const [ours, peer] = times.map(formatMilliseconds);
  return [{ name: "js -c 1", ours, peer, ratio: times[0] / times[1], target: { atMost: 3 } }];
}

function peakBytesOf(command: string, file: string): number {
  const reporter = bundleProbe(new URL("peak-memory.probe.ts", import.meta.url), COMMON_JS);
  return 1024 * Number(/^VmHWM:\s*(\d+) kB$/m.exec(runNode("--require", reporter, command, file))?.[1]);
}

function measureMemory(name: string): Figure[] {
  const file = saveScript(scriptOf(name));
  const ours = peakBytesOf(JS_COMMAND, file);
  const peer = peakBytesOf(bundleProbe(new URL("node.probe.ts", import.meta.url), COMMON_JS), file);
  return [{ name, ours: formatBytes(ours), peer: formatBytes(peer), ratio: ours / peer, target: { atMost: 3 } }];
}

export const START_UP: Section = {
  name: "start-up",
  title: "Start-up, beside node -e 1",
  columns: ["Time", "Node", "Times as long"],
  programs: ["js"],
  measure: measureStartUp,
};

export const MEMORY: Section = {
  name: "memory",
  title: "Peak resident memory, beside Node",
  columns: ["Memory", "Node", "Times as much"],
  programs: ["splay", "typescript"],
  measure: measureMemory,
};
