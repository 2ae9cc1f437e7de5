/** Bundles a user's file for browsers, with each bundler as it comes. */
import { basename, dirname } from "node:path";
import * as esbuild from "esbuild";
import * as vite from "vite";

export interface Bundle {
  /** By file name. The first is the entry. */
  readonly files: ReadonlyMap<string, string>;
  /** The files that load with the entry, itself included. Any other waits for an `import()`. */
  readonly eager: readonly string[];
  readonly warnings: readonly string[];
}

function staticClosure(entry: string, importsOf: (file: string) => readonly string[]): string[] {
  const files = new Set([entry]);
  for (const file of files) for (const imported of importsOf(file)) files.add(imported);
  return [...files];
}

async function withEsbuild(entry: string, splitting: boolean): Promise<Bundle> {
  const { outputFiles, metafile, warnings } = await esbuild.build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "esm",
    splitting,
    absWorkingDir: dirname(entry),
    outdir: "out",
    write: false,
    metafile: true,
    logLevel: "silent",
  });
  const importsOf = (file: string): string[] =>
    metafile.outputs[`out/${file}`].imports.flatMap(({ kind, path }) =>
      kind === "dynamic-import" ? [] : basename(path),
    );
  return {
    files: new Map(outputFiles.map(({ path, text }) => [basename(path), text])),
    eager: staticClosure(basename(entry), importsOf),
    warnings: warnings.map(({ text }) => text),
  };
}

async function withVite(entry: string): Promise<Bundle> {
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const { output } = (await vite.build({
    root: dirname(entry),
    configFile: false,
    logLevel: "warn",
    customLogger: { ...vite.createLogger("silent"), warn, warnOnce: warn },
    // Vite advises splitting any chunk of over 500 kB, which is not a fault.
    build: { write: false, assetsDir: "", chunkSizeWarningLimit: Infinity, rolldownOptions: { input: entry } },
  })) as vite.Rolldown.RolldownOutput;
  const chunks = output.filter(file => file.type === "chunk");
  const importsOf = (file: string): string[] => chunks.find(({ fileName }) => fileName === file)?.imports ?? [];
  return {
    files: new Map(chunks.map(({ fileName, code }) => [fileName, code])),
    eager: staticClosure(output[0].fileName, importsOf),
    warnings,
  };
}

/** `entry` is an absolute path. */
export const BUNDLERS: Record<string, (entry: string) => Promise<Bundle>> = {
  Vite: withVite,
  "esbuild --splitting": entry => withEsbuild(entry, true),
  esbuild: entry => withEsbuild(entry, false),
};

/** Each function that a browser can use, and where it comes from. */
export const PORTABLE_EXPORTS = {
  createSandbox: "bellglass",
  parseStyleSheet: "bellglass/css",
  install: "bellglass/css",
  createWindow: "bellglass/css",
} as const;

/** The source of a file that uses only `name`, and leaves it on the global object. */
export function sourceUsing(name: keyof typeof PORTABLE_EXPORTS): string {
  return `import { ${name} } from "${PORTABLE_EXPORTS[name]}"; globalThis.${name} = ${name};`;
}
