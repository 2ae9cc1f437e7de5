import { defineCommand } from "../../command-line/command.ts";
import { defineProgram } from "../../system/program.ts";
import { makeDirectories } from "../../system/trees.ts";
import { forEachOperand, operandCount } from "../operands.ts";

const command = defineCommand({
  name: "mkdir",
  summary: "Makes directories.",
  usage: "[-p] DIRECTORY...",
  declare: parser =>
    parser
      .option("parents", { alias: "p", type: "boolean", describe: "Make missing parents, and accept one that exists" })
      .check(operandCount(1)),
});

export default defineProgram(command, (system, { _: paths, parents }) =>
  forEachOperand(system, paths, path => (parents ? makeDirectories(system, path) : system.call("mkdir", path))),
);
