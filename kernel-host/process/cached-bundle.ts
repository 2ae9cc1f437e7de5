/**
 * Loads a CommonJS bundle together with the bytecode that V8 made of it at build time, in NAME.cjs.cache. Node 20 has
 * no such cache for ES modules. Another version of V8 ignores the cache and compiles the source.
 */
import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";

export interface Bundle<Exports> {
  readonly exports: Exports;
  readonly script: Script;
}

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(`${path}.cache`);
  } catch {
    return undefined; // It only saves time.
  }
}

/** Evaluates the bundle anew on each call. The bundle's source is a function of `module`, `require` and `__dirname`. */
export function loadBundle<Exports>(path: string): Bundle<Exports> {
  const bytes = readFileSync(path);
  const script = new Script(bytes.toString(isAscii(bytes) ? "latin1" : "utf8"), {
    filename: path,
    cachedData: readCache(path),
  });
  const module = { exports: {} as Exports };
  script.runInThisContext()(module, createRequire(path), dirname(path));
  return { exports: module.exports, script };
}
