import { fail } from "../../../kernel-host/abi/errno.ts";
import { defineCommand } from "../../command-line/command.ts";
import { defineProgram } from "../../system/program.ts";
import { copyFile, copyTree } from "../../system/trees.ts";
import { forEachSource, operandCount } from "../operands.ts";

const command = defineCommand({
  name: "cp",
  summary: "Copies files.",
  usage: "[-r] SOURCE... DESTINATION",
  declare: parser =>
    parser
      .option("recursive", { alias: ["r", "R"], type: "boolean", describe: "Copy directories, and links as links" })
      .check(operandCount(2)),
});

export default defineProgram(command, (system, { _: operands, recursive }) =>
  forEachSource(system, operands, (source, destination) => {
    if (recursive) copyTree(system, source, destination);
    else if (system.call("stat", source).type === "directory") fail("EISDIR", "is a directory; -r would copy it");
    else copyFile(system, source, destination);
  }),
);
