import type { FileType, Metadata } from "../../../kernel-host/abi/files.ts";
import { defineCommand } from "../../command-line/command.ts";
import { defineProgram } from "../../system/program.ts";
import { Descriptor, type System } from "../../system/system.ts";
import { statIfPresent } from "../../system/trees.ts";
import { escapeControlCharacters } from "../../text/code-frame.ts";
import { formatTable } from "../../text/table.ts";
import { forEachOperand } from "../operands.ts";

const command = defineCommand({
  name: "ls",
  summary: "Lists directories.",
  usage: "[OPTION...] [PATH...]",
  declare: parser =>
    parser.options({
      all: { alias: "a", type: "boolean", describe: "Include names that start with a dot" },
      long: { alias: "l", type: "boolean", describe: "Show mode, links, owner, size and time" },
      directory: { alias: "d", type: "boolean", describe: "List a directory itself, not what is in it" },
    }),
});

const TYPE_LETTERS: Record<FileType, string> = {
  file: "-",
  directory: "d",
  symlink: "l",
  "character-device": "c",
  "block-device": "b",
  pipe: "p",
};

function formatMode({ type, mode }: Metadata): string {
  const letters = [..."rwxrwxrwx"].map((letter, index) => (mode & (0o400 >> index) ? letter : "-"));
  if (mode & 0o1000) letters[8] = mode & 1 ? "t" : "T";
  return TYPE_LETTERS[type] + letters.join("");
}

function longRow(system: System, path: string, name: string): (string | number)[] {
  const metadata = system.call("lstat", path);
  const { type, nlink, uid, gid, size, mtimeMs } = metadata;
  const time = new Date(mtimeMs).toJSON()?.slice(0, 16).replace("T", " ") ?? "?";
  const label = type === "symlink" ? `${name} -> ${system.call("readlink", path)}` : name;
  return [formatMode(metadata), nlink, uid, gid, size, time, label];
}

export default defineProgram(command, (system, { _: paths, all, long, directory }) => {
  const isTerminal = system.isTerminal(Descriptor.Output);
  const show = (name: string): string => (isTerminal ? escapeControlCharacters(name) : name);
  function list(prefix: string, names: readonly string[]): string {
    if (!long) return names.map(name => `${show(name)}\n`).join("");
    return formatTable(
      names.map(name => longRow(system, prefix + name, name)),
      "lrrrrll",
    );
  }
  return forEachOperand(system, paths.length > 0 ? paths : ["."], path => {
    const own = system.call("lstat", path);
    if (directory || (long ? own : statIfPresent(system, path))?.type !== "directory") {
      system.print(list("", [path]));
      return;
    }
    const names = system.call("readdir", path).map(({ name }) => name);
    if (paths.length > 1) system.print(`${path === paths[0] ? "" : "\n"}${show(path)}:\n`);
    system.print(list(`${path}/`, names.filter(name => all || !name.startsWith(".")).sort()));
  });
});
