import { existsSync } from "node:fs";
import { concerning, fail } from "../../kernel-host/abi/errno.ts";
import { ExitCode } from "../../kernel-host/abi/processes.ts";
import { defineCommand, lastValue, parseCommandLine } from "../command-line/command.ts";
import { type Launcher, printAndExit } from "./launch.ts";

const UNITS = ["", "K", "M", "G", "T"];

/** Units are powers of 1,024, however they are spelt. */
function parseSize(text: string): number {
  const match = /^(\d+(?:\.\d+)?) ?(?:([KMGT])(?:i?B)?|B)?$/i.exec(text);
  const size = match === null ? 0 : Math.floor(Number(match[1]) * 1024 ** UNITS.indexOf(match[2]?.toUpperCase() ?? ""));
  if (size > 0 && Number.isSafeInteger(size)) return size;
  throw new Error(`SIZE is a count of bytes, or one such as 512K, 64M or 2G, not "${text}"`);
}

export const command = defineCommand({
  name: "mkfs",
  summary: "Makes a disk image that holds an empty file system. SIZE is in bytes, or ends in K, M, G or T.",
  usage: "[--type ext2|fat] [--force] IMAGE SIZE",
  declare: parser =>
    parser
      .options({
        type: {
          alias: "t",
          type: "string",
          default: "ext2",
          nargs: 1,
          coerce: lastValue<string>,
          describe: "ext2 or fat",
        },
        force: { alias: "f", type: "boolean", describe: "Replace IMAGE if it exists" },
      })
      .check(({ _: operands }) => {
        if (operands.length !== 2) throw new Error("give IMAGE and SIZE");
        return parseSize(operands[1]);
      }),
});

export const launchMkfs: Launcher = async (args, invokedAs) => {
  const parsed = await parseCommandLine(command, args, invokedAs);
  if (!("options" in parsed)) return printAndExit(parsed);
  const { _: operands, type, force } = parsed.options;
  const [path, size] = operands;
  // Imported late, so that other commands do not pay to set them up.
  const { formatNamed } = await import("../../kernel-host/filesystems/disk-formats.ts");
  const { createImage, replaceImage } = await import("../../kernel-host/filesystems/disk-image.ts");
  const { DEFAULT_USER } = await import("../embedding/boot.ts");
  const format = formatNamed(type);
  concerning(`cannot make ${path}`, () => {
    const exists = existsSync(path);
    if (exists && !force) fail("EEXIST", "it already exists; --force would replace it");
    (exists ? replaceImage : createImage)(path, parseSize(size), format, { owner: DEFAULT_USER });
  });
  return ExitCode.Success;
};
