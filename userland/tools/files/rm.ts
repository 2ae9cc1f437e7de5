import { posix } from "node:path";
import { fail } from "../../../kernel-host/abi/errno.ts";
import { defineCommand } from "../../command-line/command.ts";
import { defineProgram } from "../../system/program.ts";
import { removeTree, statIfPresent } from "../../system/trees.ts";
import { forEachOperand, operandCount } from "../operands.ts";

const command = defineCommand({
  name: "rm",
  summary: "Removes files.",
  usage: "[-rf] PATH...",
  declare: parser =>
    parser
      .options({
        recursive: { alias: ["r", "R"], type: "boolean", describe: "Remove directories and all that is in them" },
        force: { alias: "f", type: "boolean", describe: "Accept a path that does not exist" },
      })
      .check(operandCount(1)),
});

export default defineProgram(command, (system, { _: paths, recursive, force }) =>
  forEachOperand(system, paths, path => {
    if (force && statIfPresent(system, path, "lstat") === undefined) return;
    if (["", ".", ".."].includes(posix.basename(path))) fail("EINVAL", 'refusing to remove "/", "." or ".."');
    if (recursive) removeTree(system, path);
    else if (system.call("lstat", path).type === "directory") fail("EISDIR", "is a directory; -r would remove it");
    else system.call("unlink", path);
  }),
);
