/** The built-in programs. The build makes each into dist/programs/NAME.js, which only a process that runs it loads. */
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
  mount: "userland/tools/mounts/mount.ts",
  umount: "userland/tools/mounts/umount.ts",
  kill: "userland/tools/processes/kill.ts",
  nice: "userland/tools/processes/nice.ts",
  ps: "userland/tools/processes/ps.ts",
  sleep: "userland/tools/processes/sleep.ts",
  top: "userland/tools/processes/top.tsx",
};

export function locateProgram(name: string): string | undefined {
  return Object.hasOwn(PROGRAMS, name) ? import.meta.resolve(`#dist/programs/${name}.js`) : undefined;
}

export function locateWorkerEntry(): URL {
  return new URL(import.meta.resolve("#dist/worker.js"));
}
