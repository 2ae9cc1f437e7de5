/** From operands, which may be folders and globs, to files. */
import { posix } from "node:path";
import picomatch from "picomatch";
import { SystemError } from "../../../kernel-host/abi/errno.ts";
import { ExitCode } from "../../../kernel-host/abi/processes.ts";
import { Exit } from "../../system/program.ts";
import type { System } from "../../system/system.ts";

const CSS_FILE = /\.css$/i;

/** Undefined if it cannot be told. Reading the file then gives the cause. */
function typeOf(system: System, path: string): string | undefined {
  try {
    return system.call("stat", path).type;
  } catch (error) {
    if (error instanceof SystemError) return undefined;
    throw error;
  }
}

/** Gives each file once, however many operands name it. */
export class SheetFinder {
  private readonly found = new Set<string>();
  private readonly isIgnored: (path: string) => boolean;

  /** `onError` hears of each folder that cannot be listed, and of each operand that gives nothing. */
  constructor(
    private readonly system: System,
    ignored: readonly string[],
    private readonly onError: (error: Exit) => void,
  ) {
    const globs = ignored.map(glob => posix.normalize(glob).replace(/\/$/, ""));
    const matches = picomatch([...globs, ...globs.map(glob => `${glob}/**`)], { dot: true });
    this.isIgnored = path => matches(posix.normalize(path));
  }

  *filesOf(operand: string): Generator<string> {
    const type = operand === "-" ? "file" : typeOf(this.system, operand);
    const isGlob = type === undefined && picomatch.scan(operand).isGlob;
    if (type !== "directory" && !isGlob) {
      if (!this.isIgnored(operand)) yield operand;
      return;
    }
    const paths = isGlob ? this.match(operand) : [...this.walk(operand, "**")].filter(path => CSS_FILE.test(path));
    const problem = isGlob ? `no file matches ${operand}` : `there is no .css file in ${operand}`;
    if (paths.length === 0) this.onError(new Exit(ExitCode.Usage, problem));
    for (const path of paths) {
      if (!this.found.has(path) && !this.isIgnored(path)) yield path;
      this.found.add(path);
    }
  }

  /** A pattern that ends in `*` names no extension, so it stands for `.css` files, as a folder does. */
  private match(pattern: string): string[] {
    const { base, glob } = picomatch.scan(pattern, { unescape: true });
    const folder = base || ".";
    if (typeOf(this.system, folder) !== "directory") return [];
    const matches = picomatch(glob);
    const prefix = posix.join(folder, "/").replace(/^\.\/$/, "");
    const isWanted = (path: string): boolean => CSS_FILE.test(path) || !glob.endsWith("*");
    return [...this.walk(folder, glob)].filter(path => matches(path.slice(prefix.length)) && isWanted(path));
  }

  /** The files in reach of `glob`, by name. It enters no link, and no hidden folder or node_modules that it does not name. */
  private *walk(folder: string, glob: string, depth = 1): Generator<string> {
    const goesDeeper = glob.includes("**") || depth < glob.split("/").length;
    for (const { name, type } of this.list(folder)) {
      const path = posix.join(folder, name);
      if ((name === "node_modules" || name.startsWith(".")) && !glob.includes(name)) continue;
      if (type === "directory" && goesDeeper && !this.isIgnored(path)) yield* this.walk(path, glob, depth + 1);
      else if (type === "file" || (type === "symlink" && typeOf(this.system, path) !== "directory")) yield path;
    }
  }

  private list(folder: string): { name: string; type: string }[] {
    try {
      return this.system.call("readdir", folder).toSorted((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      this.onError(new Exit(ExitCode.Usage, `cannot read ${folder}: ${error.message}`));
      return [];
    }
  }
}
