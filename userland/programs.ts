/** The built-in programs. The build makes each into one file of dist/programs/, which only a process that runs it loads. */
export const PROGRAMS: Readonly<Record<string, string>> = {
  "css-parse": "userland/css-parse/main.ts",
  js: "userland/js/main.ts",
  sh: "userland/shell/main.ts",
  echo: "userland/tools/echo.ts",
  cat: "userland/tools/files/cat.ts",
  chmod: "userland/tools/files/chmod.ts",
  cp: "userland/tools/files/cp.ts",
  ln: "userland/tools/files/ln.ts",
  ls: "userland/tools/files/ls.ts",
  mkdir: "userland/tools/files/mkdir.ts",
  mv: "userland/tools/files/mv.ts",
  rm: "userland/tools/files/rm.ts",
  df: "userland/tools/mounts/df.ts",
  losetup: "userland/tools/mounts/losetup.ts",
  mount: "userland/tools/mounts/mount.ts",
  umount: "userland/tools/mounts/umount.ts",
  kill: "userland/tools/processes/kill.ts",
  nice: "userland/tools/processes/nice.ts",
  ps: "userland/tools/processes/ps.ts",
  sleep: "userland/tools/processes/sleep.ts",
  top: "userland/tools/processes/top.tsx",
};

/** Only an ES module can import Ink. The other programs are CommonJS, which loads from a cache of bytecode. */
export function isEsModule(name: string): boolean {
  return PROGRAMS[name].endsWith(".tsx");
}

export function locateProgram(name: string): string | undefined {
  if (!Object.hasOwn(PROGRAMS, name)) return undefined;
  return import.meta.resolve(`#dist/programs/${name}.${isEsModule(name) ? "js" : "cjs"}`);
}

export function locateWorkerEntry(): URL {
  return new URL(import.meta.resolve("#dist/worker.cjs"));
}
