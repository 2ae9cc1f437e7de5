import { defineCommand } from "../../command-line/command.ts";
import { defineProgram } from "../../system/program.ts";
import { forEachSource, operandCount } from "../operands.ts";

const command = defineCommand({
  name: "ln",
  summary: "Makes hard or symbolic links.",
  usage: "[-s] TARGET... NAME",
  declare: parser =>
    parser.option("symbolic", { alias: "s", type: "boolean", describe: "Make a symbolic link" }).check(operandCount(2)),
});

export default defineProgram(command, (system, { _: operands, symbolic }) =>
  forEachSource(system, operands, (target, name) => system.call(symbolic ? "symlink" : "link", target, name)),
);
