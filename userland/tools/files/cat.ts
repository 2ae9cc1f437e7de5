import { fail } from "../../../kernel-host/abi/errno.ts";
import { OpenFlag } from "../../../kernel-host/abi/files.ts";
import { defineCommand } from "../../command-line/command.ts";
import { defineProgram } from "../../system/program.ts";
import { Descriptor } from "../../system/system.ts";
import { forEachOperand } from "../operands.ts";

const command = defineCommand({
  name: "cat",
  summary: "Copies files, or standard input, to standard output.",
  usage: "[FILE...]",
  declare: parser => parser,
});

export default defineProgram(command, (system, { _: paths }) => {
  const output = system.call("fstat", Descriptor.Output);
  function copy(descriptor: number): void {
    const { type, dev, ino, size } = system.call("fstat", descriptor);
    const isOutput = type === "file" && dev === output.dev && ino === output.ino;
    if (isOutput && size > 0) fail("EINVAL", "input file is output file");
    for (const chunk of system.chunks(descriptor)) system.write(Descriptor.Output, chunk);
  }
  return forEachOperand(system, paths.length > 0 ? paths : ["-"], path =>
    path === "-" ? copy(Descriptor.Input) : system.withFile(path, OpenFlag.ReadOnly, copy),
  );
});
