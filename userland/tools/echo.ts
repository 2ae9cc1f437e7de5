import { ExitCode } from "../../kernel-host/abi/processes.ts";
import { defineRawProgram } from "../system/program.ts";

export default defineRawProgram((system, args) => {
  system.print(args[0] === "-n" ? args.slice(1).join(" ") : `${args.join(" ")}\n`);
  return ExitCode.Success;
});
