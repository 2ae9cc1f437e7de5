/** Finds the classes and namespace objects that libweb exports, by reading its formatted source. */
import { existsSync, readdirSync, readFileSync } from "node:fs";

/** Only these folders are searched, so that a class elsewhere may be called Animation or Viewport and stay private. */
const FOLDERS = ["dom", "css/cssom", "css/typed-om"];

/** Web APIs that every host has, and that pages get as they are. */
const HOST_CLASSES = ["URL", "URLSearchParams"];

export interface Implementation {
  readonly name: string;
  /** Relative to libweb/. Null for a class of the host's. */
  readonly file: string | null;
  /** Its public fields and abstract members, inherited ones included: what is not on its prototype. */
  readonly fields: string[];
}

const CLASS = /^(export )?(?:abstract )?class (\w+)(.*?)(?:^\}(?:\) \{\})?|\{\})$/gms;
const NAMESPACE = /^export const (\w+)\b.* = \{$/gm;
const FIELD = /^ {2}(?:\/\*\*.*\*\/ )?(?:(?:declare|override|public|readonly) )*(\w+)[?!]?(?::| =)/gm;
const ABSTRACT_MEMBER = /^ {2}abstract (?:(?:get|override|readonly) )*(\w+)/gm;
const MIXED_BASE = /^const (\w+)\b[^=\n]* = (\w+\(.*)/gm;
const PARAMETER_PROPERTY = /(?:^ {4}|constructor\(|, )(?:(?:public|override|readonly) )+(\w+)\??[: ]/gm;

export function findImplementations(libweb: URL): Implementation[] {
  const files = FOLDERS.filter(folder => existsSync(new URL(folder, libweb)))
    .flatMap(folder =>
      readdirSync(new URL(folder, libweb), { recursive: true, encoding: "utf8" }).map(path => `${folder}/${path}`),
    )
    .map(path => path.replaceAll("\\", "/"))
    .filter(path => path.endsWith(".ts") && !/\/(codegen|generated)\//.test(path))
    .sort();

  const bodies = new Map<string, string>();
  const exported: { name: string; file: string | null }[] = HOST_CLASSES.map(name => ({ name, file: null }));
  for (const file of files) {
    const text = readFileSync(new URL(file, libweb), "utf8");
    for (const [, isExported, name, body] of text.matchAll(CLASS)) {
      bodies.set(name, body);
      if (isExported) exported.push({ name, file });
    }
    for (const [, name, call] of text.matchAll(MIXED_BASE)) if (!bodies.has(name)) bodies.set(name, ` extends ${call}`);
    for (const [, name] of text.matchAll(NAMESPACE)) exported.push({ name, file });
  }

  const fieldsOf = (name: string): string[] => {
    const body = bodies.get(name) ?? "";
    const own = [FIELD, ABSTRACT_MEMBER, PARAMETER_PROPERTY]
      .flatMap(pattern => [...body.matchAll(pattern)])
      .map(match => match[1]);
    // The base class is the first class named after `extends`, whatever mixin functions it is wrapped in.
    const heritage = /^[^{]*? extends ([^{]*)/.exec(body)?.[1].match(/\w+/g);
    const base = heritage?.find(word => word !== name && bodies.has(word));
    return base ? [...own, ...fieldsOf(base)] : own;
  };
  return exported.map(entry => ({ ...entry, fields: fieldsOf(entry.name) }));
}
