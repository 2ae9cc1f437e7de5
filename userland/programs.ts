/** The built-in programs. The build makes each into dist/programs/NAME.js, which only a process that runs it loads. */
export const PROGRAMS: Readonly<Record<string, string>> = {
  cat: "userland/tools/cat.ts",
};

export function locateProgram(name: string): string | undefined {
  return Object.hasOwn(PROGRAMS, name) ? import.meta.resolve(`#dist/programs/${name}.js`) : undefined;
}

export function locateWorkerEntry(): URL {
  return new URL(import.meta.resolve("#dist/worker.js"));
}
