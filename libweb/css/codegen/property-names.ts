/** Writes what follows from the properties' names alone. */
import { readFileSync, writeFileSync } from "node:fs";
import { accessorNames } from "../cssom/accessor-names.ts";

function readJson<Content>(url: string | URL): Content {
  return JSON.parse(readFileSync(new URL(url), "utf8"));
}

export function generatePropertyNames(): void {
  const ours = Object.keys(readJson<object>(new URL("../tables/Properties.json", import.meta.url)));
  const specified = readJson<{ properties: { name: string }[] }>(
    import.meta.resolve("@webref/css/css.json"),
  ).properties;
  const unshipped = specified.map(({ name }) => name).filter(name => !ours.includes(name));
  const keys = new Set(ours.flatMap(accessorNames));
  writeFileSync(
    new URL("../generated/property-names.ts", import.meta.url),
    `// Generated from libweb/css/tables/ and @webref/css by \`npm run codegen\`.

/** Properties that a spec defines but Properties.json leaves out, as Chromium does. */
export const UNSHIPPED_PROPERTIES: ReadonlySet<string> = new Set(${JSON.stringify(unshipped)});

export interface PropertyAccessors {
${[...keys].map(key => `  ${JSON.stringify(key)}: string;\n`).join("")}}
`,
  );
}
