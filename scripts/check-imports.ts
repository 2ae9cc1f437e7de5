/** Fails if a source file imports against the direction of the architecture. */
import { readdirSync, readFileSync } from "node:fs";
import { sep } from "node:path";
import { findForbiddenImports } from "./import-rules.ts";

const messages = readdirSync(".", { withFileTypes: true })
  .filter(entry => entry.isDirectory() && !/^(\.|node_modules$|dist$)/.test(entry.name))
  .flatMap(({ name }) => readdirSync(name, { recursive: true, encoding: "utf8" }).map(path => `${name}/${path}`))
  .filter(path => /\.tsx?$/.test(path))
  .flatMap(path => findForbiddenImports(path.replaceAll(sep, "/"), readFileSync(path, "utf8")));

for (const message of messages) console.error(message);
if (messages.length > 0) process.exitCode = 1;
