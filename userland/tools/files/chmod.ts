import { ExitCode } from "../../../kernel-host/abi/processes.ts";
import { defineCommand, PARSER_CONFIGURATION } from "../../command-line/command.ts";
import { defineProgram, Exit } from "../../system/program.ts";
import { forEachOperand, operandCount } from "../operands.ts";

const command = defineCommand({
  name: "chmod",
  summary: "Changes permissions. MODE is octal, such as 644, or symbolic, such as u+x,go-w.",
  usage: "MODE PATH...",
  declare: parser =>
    parser.parserConfiguration({ ...PARSER_CONFIGURATION, "unknown-options-as-args": true }).check(operandCount(2)),
});

const BITS: Record<string, number> = {
  u: 0o700,
  g: 0o070,
  o: 0o1007,
  a: 0o1777,
  r: 0o444,
  w: 0o222,
  x: 0o111,
  t: 0o1000,
};

function bitsOf(letters: string): number {
  return [...letters].reduce((bits, letter) => bits | BITS[letter], 0);
}

/** A clause that names nobody applies to all, less the umask. */
function applyMode(text: string, mode: number, umask: number): number {
  if (/^[0-7]{1,4}$/.test(text)) return Number.parseInt(text, 8);
  return text.split(",").reduce((result, clause) => {
    const match = /^([ugoa]*)([-+=])([rwxt]*)$/.exec(clause);
    if (match === null) throw new Exit(ExitCode.Usage, `"${text}" is not a mode; try 644 or u+x`);
    const [, who, operator, what] = match;
    const bits = bitsOf(what) & (bitsOf(who) || BITS.a & ~umask);
    if (operator === "=") return (result & ~(bitsOf(who) || BITS.a)) | bits;
    return operator === "+" ? result | bits : result & ~bits;
  }, mode);
}

export default defineProgram(command, (system, { _: [mode, ...paths] }) =>
  forEachOperand(system, paths, path =>
    system.call("chmod", path, applyMode(mode, system.call("stat", path).mode, system.call("umask"))),
  ),
);
