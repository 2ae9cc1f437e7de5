import { Box, renderToString, Text } from "ink";
import type { ReactElement } from "react";
import { ExitCode } from "../../../kernel-host/abi/processes.ts";
import type { ProcessStatus } from "../../../kernel-host/filesystems/proc.ts";
import type { SchedulerStatus } from "../../../kernel-host/filesystems/sys.ts";
import { defineCommand, lastValue } from "../../command-line/command.ts";
import { defineProgram } from "../../system/program.ts";
import { Descriptor, type System } from "../../system/system.ts";
import { escapeControlCharacters } from "../../text/code-frame.ts";
import { readKernelStatus } from "../kernel-status.ts";
import { operandCount } from "../operands.ts";

const command = defineCommand({
  name: "top",
  summary: "Shows the busiest processes until you press q. Without a terminal, it prints them once.",
  usage: "[-d SECONDS]",
  declare: parser =>
    parser
      .option("delay", {
        alias: "d",
        type: "number",
        default: 1,
        coerce: lastValue<number>,
        describe: "Seconds between updates",
      })
      .check(operandCount(0, 0))
      .check(({ delay }) => delay > 0 || "-d takes a number above 0"),
});

const ENTER_SCREEN = "\x1b[?1049h\x1b[?25l";
const LEAVE_SCREEN = "\x1b[?25h\x1b[?1049l";
const CLEAR_SCREEN = "\x1b[H\x1b[2J";
const QUIT_KEYS = ["q", "Q", "\x03", "\x04"];
/** The summary's box and the column headings. */
const HEADER_ROWS = 5;

interface Sample {
  readonly scheduler: SchedulerStatus;
  readonly processes: readonly ProcessStatus[];
}

function takeSample(system: System): Sample {
  return { scheduler: readKernelStatus(system, "scheduler"), processes: readKernelStatus(system, "processes") };
}

function Row({
  numbers,
  state,
  name,
}: {
  numbers: readonly (string | number)[];
  state: string;
  name: string;
}): ReactElement {
  return (
    <Box columnGap={2}>
      <Box flexShrink={0}>
        <Text>{numbers.map(cell => String(cell).padStart(5)).join("")}</Text>
      </Box>
      <Box flexShrink={0} width={8}>
        <Text>{state}</Text>
      </Box>
      <Text wrap="truncate">{escapeControlCharacters(name)}</Text>
    </Box>
  );
}

function Screen({ now, before, rows }: { now: Sample; before: Sample | undefined; rows: number }): ReactElement {
  const { uptimeMs, cores, running, runnable } = now.scheduler;
  const elapsed = Math.max(uptimeMs - (before?.scheduler.uptimeMs ?? 0), 1);
  const earlier = new Map(before?.processes.map(({ pid, cpuTimeMs }) => [pid, cpuTimeMs]));
  const busiest = now.processes
    .map(process => ({
      ...process,
      share: Math.min((process.cpuTimeMs - (earlier.get(process.pid) ?? 0)) / elapsed, 1),
    }))
    .sort((first, second) => second.share - first.share)
    .slice(0, Math.max(rows - HEADER_ROWS, 1));
  return (
    <Box flexDirection="column">
      <Box borderStyle="round" paddingX={1} flexDirection="column">
        <Text wrap="truncate">{`${now.processes.length} processes, ${running} running, ${runnable} runnable`}</Text>
        <Text wrap="truncate">{`${cores} cores, up ${Math.round(uptimeMs / 1000)} s, q quits`}</Text>
      </Box>
      <Row numbers={["PID", "PRI", "%CPU"]} state="STATE" name="COMMAND" />
      {busiest.map(({ pid, priority, share, state, argv }) => (
        <Row key={pid} numbers={[pid, priority, Math.round(share * 100)]} state={state} name={argv.join(" ")} />
      ))}
    </Box>
  );
}

function isAskedToQuit(system: System, withinMs: number): boolean {
  if (system.call("poll", [Descriptor.Input], withinMs).length === 0) return false;
  const keys = Buffer.alloc(64);
  const count = system.read(Descriptor.Input, keys);
  return count === 0 || QUIT_KEYS.some(key => keys.subarray(0, count).includes(key));
}

export default defineProgram(command, (system, { delay }) => {
  let before: Sample | undefined;
  function draw(): string {
    const { columns = 80, rows = Number.POSITIVE_INFINITY } = system.call("terminalSize", Descriptor.Output) ?? {};
    const now = takeSample(system);
    const frame = renderToString(<Screen now={now} before={before} rows={rows} />, { columns });
    before = now;
    return frame;
  }
  if (!system.isTerminal(Descriptor.Input) || !system.isTerminal(Descriptor.Output)) {
    system.print(`${draw()}\n`);
    return ExitCode.Success;
  }
  system.call("setRawMode", Descriptor.Input, true);
  system.print(ENTER_SCREEN);
  do system.print(CLEAR_SCREEN + draw());
  while (!isAskedToQuit(system, delay * 1000));
  system.print(LEAVE_SCREEN);
  system.call("setRawMode", Descriptor.Input, false);
  return ExitCode.Success;
});
