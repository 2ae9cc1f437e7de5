/** The commands that act on the shell itself. */
import { concerning, fail } from "../../kernel-host/abi/errno.ts";
import { ExitCode } from "../../kernel-host/abi/processes.ts";
import { Exit } from "../system/program.ts";
import type { Shell } from "./shell.ts";

/** Returns the exit code. A `SystemError` is reported, and counts as 1. */
type Builtin = (shell: Shell, args: readonly string[], print: (text: string) => void) => number;

function parseNumber(text: string): number {
  return /^\d+$/.test(text) ? Number(text) : fail("EINVAL", `"${text}" is not a number`);
}

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Builtin>({
    true: () => ExitCode.Success,
    false: () => ExitCode.Failure,

    cd({ system, variables }, [path = variables.get("HOME") ?? "/", ...rest]) {
      if (rest.length > 0) fail("EINVAL", "too many arguments");
      concerning(path, () => system.call("chdir", path));
      variables.set("PWD", system.call("getcwd"));
      return ExitCode.Success;
    },

    pwd({ system }, _args, print) {
      print(`${system.call("getcwd")}\n`);
      return ExitCode.Success;
    },

    exit({ lastCode }, [code]) {
      throw new Exit(code === undefined ? lastCode : parseNumber(code));
    },

    export({ variables, exported }, args, print) {
      if (args.length === 0) for (const name of exported) print(`${name}=${variables.get(name) ?? ""}\n`);
      for (const argument of args) {
        const [, name, value] =
          /^([A-Za-z_]\w*)(?:=(.*))?$/s.exec(argument) ?? fail("EINVAL", `"${argument}" is not a name`);
        if (value !== undefined) variables.set(name, value);
        exported.add(name);
      }
      return ExitCode.Success;
    },

    unset({ variables, exported }, names) {
      for (const name of names) {
        variables.delete(name);
        exported.delete(name);
      }
      return ExitCode.Success;
    },

    umask({ system }, [mask], print) {
      if (mask === undefined) print(`${system.call("umask").toString(8).padStart(4, "0")}\n`);
      else system.call("umask", /^[0-7]+$/.test(mask) ? Number.parseInt(mask, 8) : fail("EINVAL", "not an octal mask"));
      return ExitCode.Success;
    },

    wait(shell, pids) {
      if (pids.length > 0) return pids.map(pid => shell.waitForJob(parseNumber(pid))).at(-1) ?? ExitCode.Success;
      for (const pid of shell.jobs.keys()) shell.waitForJob(pid);
      return ExitCode.Success;
    },

    help({ system }, _args, print) {
      const programs = system.call("readdir", "/bin").map(({ name }) => name);
      print(`Built in: ${[...BUILTINS.keys()].sort().join(" ")}\nPrograms: ${programs.sort().join(" ")}\n`);
      print("Syntax:   'quotes' \"quotes\" $NAME * ? | < > >> 2>&1 ; && || &\n");
      return ExitCode.Success;
    },
  }),
);
