import { posix } from "node:path";
import { SystemError } from "../../../kernel-host/abi/errno.ts";
import { defineCommand } from "../../command-line/command.ts";
import { defineProgram } from "../../system/program.ts";
import type { System } from "../../system/system.ts";
import { copyTree, removeTree, statIfPresent } from "../../system/trees.ts";
import { forEachSource, operandCount } from "../operands.ts";

const command = defineCommand({
  name: "mv",
  summary: "Moves files, also between file systems.",
  usage: "SOURCE... DESTINATION",
  declare: parser => parser.check(operandCount(2)),
});

/** The copy gets its name only when it is whole, so a failure loses neither the source nor what it would replace. */
function moveAcross(system: System, source: string, destination: string): void {
  const [from, to] = [source, destination].map(path => statIfPresent(system, path, "lstat"));
  if (from?.dev === to?.dev && from?.ino === to?.ino && to !== undefined) return; // Two mounts of one file.
  const draft = `${posix.dirname(destination)}/.mv-${system.startup.pid}-${Date.now()}`;
  try {
    copyTree(system, source, draft);
    system.call("rename", draft, destination);
  } catch (error) {
    if (statIfPresent(system, draft, "lstat") !== undefined) removeTree(system, draft);
    throw error;
  }
  removeTree(system, source);
}

export default defineProgram(command, (system, { _: operands }) =>
  forEachSource(system, operands, (source, destination) => {
    try {
      system.call("rename", source, destination);
    } catch (error) {
      if (!(error instanceof SystemError) || error.code !== "EXDEV") throw error;
      moveAcross(system, source, destination);
    }
  }),
);
