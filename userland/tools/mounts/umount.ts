import { defineCommand } from "../../command-line/command.ts";
import { defineProgram } from "../../system/program.ts";
import { forEachOperand, operandCount } from "../operands.ts";

const command = defineCommand({
  name: "umount",
  summary: "Unmounts file systems. One that is in use stays.",
  usage: "PATH...",
  declare: parser => parser.check(operandCount(1)),
});

export default defineProgram(command, (system, { _: paths }) =>
  forEachOperand(system, paths, path => system.call("umount", path)),
);
