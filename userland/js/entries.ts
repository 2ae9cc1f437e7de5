import { posix } from "node:path";
import { Source } from "../../libjs/syntax/source.ts";
import { inputName, readSource } from "../system/read-input.ts";
import type { System } from "../system/system.ts";
import type { JsOptions } from "./command.ts";

/** A program that the command line names. */
export interface Entry {
  readonly source: Source;
  readonly isModule: boolean;
  /** The real path of its file, if it came from a regular file. */
  readonly path: string | undefined;
  /** What its relative imports start from. */
  readonly directory: string;
}

/** Reads every one before any runs, so that a misspelt name has no effects. */
export function readEntries(system: System, { _: files, evaluate, "as-module": asModule = false }: JsOptions): Entry[] {
  function entry(name: string, text: string, path?: string): Entry {
    const directory = path === undefined ? system.call("getcwd") : posix.dirname(path);
    return { source: new Source(name, text), isModule: asModule || /\.mjs$/i.test(name), path, directory };
  }
  if (evaluate !== undefined) return [entry("<command>", evaluate)];
  return (files.length > 0 ? files : ["-"]).map(file => {
    const text = readSource(system, file);
    const isRegular = file !== "-" && system.call("stat", file).type === "file";
    return entry(inputName(file), text, isRegular ? system.call("realpath", file) : undefined);
  });
}
