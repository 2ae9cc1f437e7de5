/** Finds the testharness.js tests in a checkout of web-platform-tests. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { UsageError } from "../test262/suite.ts";

const NOT_TEST_FOLDERS = /^(?:\..*|resources|support|tools|node_modules|crashtests|reference)$/;
const MARKUP_FILE = /(?<!-manual|-ref)\.(?:html?|xhtml|xht|svg|xml)$/;
/** A script that the WPT server wraps in a page. https://web-platform-tests.org/writing-tests/testharness.html */
export const WRAPPED_SCRIPT = /\.(?:any|window)\.js$/;

/** The values of a wrapped script's `// META: name=value` comments. */
export function metaComments(script: string, name: string): string[] {
  return [...script.matchAll(new RegExp(`^// ?META: ?${name}=(.*?)\\s*$`, "gm"))].map(match => match[1]);
}

/** The tests at or under `paths`, each named as in a wptreport: by its URL's path and query. */
export function findTests(directory: string, paths: readonly string[]): string[] {
  const root = resolve(directory);
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) throw new UsageError(`${directory} is not a folder`);
  const tests = (paths.length > 0 ? paths : ["."]).flatMap(path => {
    const [name, variant] = path.split(/(?=\?)/, 2);
    const file = [join(root, name), resolve(name), join(root, name.replace(/\.html$/, ".js"))].find(
      candidate => existsSync(candidate) && isInside(root, candidate),
    );
    if (file === undefined) throw new UsageError(`${path} is not a file or a folder in ${directory}`);
    const found = filesUnder(file).flatMap(candidate => testsIn(root, candidate));
    if (found.length === 0) throw new UsageError(`${path} has no testharness.js tests`);
    return variant ? found.filter(test => test.endsWith(variant)) : found;
  });
  return [...new Set(tests)].sort();
}

export function isInside(root: string, file: string): boolean {
  const path = relative(root, file);
  return path.split(sep)[0] !== ".." && !isAbsolute(path);
}

function filesUnder(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { withFileTypes: true }).flatMap(entry => {
    if (entry.isDirectory()) return NOT_TEST_FOLDERS.test(entry.name) ? [] : filesUnder(join(path, entry.name));
    return entry.isFile() ? [join(path, entry.name)] : [];
  });
}

function testsIn(root: string, file: string): string[] {
  const isScript = WRAPPED_SCRIPT.test(file);
  if (!isScript && !MARKUP_FILE.test(file)) return [];
  // Dropping NULs is enough to search a file in UTF-16.
  const text = readFileSync(file, "latin1").replaceAll("\0", "");
  const runsInWindow = isScript
    ? metaComments(text, "global").every(globals => /\b(?:window|default)\b/.test(globals))
    : /resources\/testharness\.js/.test(text);
  if (!runsInWindow) return [];
  const variants = isScript
    ? metaComments(text, "variant")
    : [...text.matchAll(/<meta\s+name=["']?variant["']?\s+content=(?:"([^"]*)"|'([^']*)'|([^\s>]*))/gi)].map(
        match => match[1] ?? match[2] ?? match[3],
      );
  const name = `/${relative(root, file).split(sep).join("/")}`.replace(/\.js$/, ".html");
  return variants.length > 0 ? variants.map(variant => name + variant) : [name];
}
