/** Which folder may import which. docs/architecture.md gives the reasons. */
import { posix } from "node:path";

const ENGINES = ["libjs", "bytecode", "sandbox", "libweb"];
const BELOW_USERLAND = [...ENGINES, "kernel-host"];

/** The first prefix that matches a file decides. A folder that is not listed may import anything. */
const MAY_IMPORT: Record<string, readonly string[]> = {
  "libjs/": [],
  "bytecode/": ["libjs"],
  "sandbox/": ["libjs", "bytecode"],
  "libweb/bindings/": ["libjs"],
  "libweb/": [],
  "kernel-host/": [],
  "userland/": BELOW_USERLAND,
  "repl/": [...BELOW_USERLAND, "userland"],
  "test262/": [...BELOW_USERLAND, "userland", "repl"],
  "wpt/": [...BELOW_USERLAND, "userland", "repl", "test262"],
};

const SPECIFIER = /^(?:import|export)\s(?:[^"';]*?\sfrom\s)?"([^"]+)"|\bimport\("([^"]+)"\)/gm;

function topFolder(path: string): string {
  return path.split("/")[0];
}

/** The engines and `bellglass/css` bundle for browsers. Their generators run at build time only. */
function mustBePortable(file: string): boolean {
  const isEngine = ENGINES.includes(topFolder(file)) || file.startsWith("userland/css-library/");
  return isEngine && !file.includes("/codegen/");
}

/** One message for each forbidden import in `text`. `file` is relative to the project's root. */
export function findForbiddenImports(file: string, text: string): string[] {
  const allowed = Object.entries(MAY_IMPORT).find(([prefix]) => file.startsWith(prefix))?.[1];
  if (allowed === undefined) return [];
  const messages: string[] = [];
  for (const match of text.matchAll(SPECIFIER)) {
    const specifier = match[1] ?? match[2];
    if (specifier.startsWith("node:") && mustBePortable(file)) {
      messages.push(`${file}: imports ${specifier}, but must run outside Node too`);
    } else if (specifier.startsWith(".")) {
      const target = topFolder(posix.join(posix.dirname(file), specifier));
      if (target === topFolder(file) || target === "package.json" || allowed.includes(target)) continue;
      messages.push(`${file}: may not import from ${target}/ (${specifier})`);
    }
  }
  return messages;
}
