/** Each workload is a script that defines `run`, which returns a string or a number to check the engines against. */
import { readPackageFile as read } from "../harness/package-files.ts";

function withText(text: string, body: string): string {
  return `const text = ${JSON.stringify(text)};\nfunction run() { ${body} }`;
}

const script = read("bootstrap/dist/js/bootstrap.bundle.js");
const json = read("@webref/css/css.json");
const markdown = ["bootstrap", "css-tree", "fast-check", "ink", "yargs"].map(name =>
  read(`${name}/${name === "ink" ? "readme" : "README"}.md`),
);

export const WORKLOADS: Readonly<Record<string, string>> = {
  marked: `${read("marked/lib/marked.umd.js")}\n${withText(markdown.join("\n"), "return marked.parse(text);")}`,
  tokenize: withText(
    script,
    String.raw`const token = /\s+|\/\/.*|\/\*[\s\S]*?\*\/|([A-Za-z_$][\w$]*)|(\d+)|'(?:[^'\\\n]|\\.)*'|[^]/y;
    let names = 0;
    for (let match; (match = token.exec(text)); ) if (match[1] !== undefined) names++;
    return names;`,
  ),
  search: withText(
    script,
    String.raw`const patterns = [/[\w.+-]+@[\w.-]+\.\w+/g, /\b(?:function|return|const)\b/g, /element/gi, /\p{Lu}\p{Ll}+/gu];
    return patterns.map(pattern => text.match(pattern)?.length).join();`,
  ),
  replace: withText(
    script,
    String.raw`return text.split(/\r?\n/).map(line => line
      .replace(/^\s+|\s+$/g, "")
      .replace(/([a-z])([A-Z])/g, "$1-$2")
      .replace(/[&<>"]/g, character => "&#" + character.charCodeAt(0) + ";")).join("\n");`,
  ),
  strings: withText(
    script,
    String.raw`return text.split("\n").map(line => line.trim().split(" ")
      .filter(word => word.includes("e") && !word.startsWith("_"))
      .map(word => word.slice(0, 1).toUpperCase() + word.substring(1).toLowerCase().padEnd(8, "."))
      .join("")).join("\n");`,
  ),
  "json-parse": withText(json, "return JSON.parse(text).properties.length;"),
  "json-stringify": `${withText(json, "return JSON.stringify(value);")}\nconst value = JSON.parse(text);`,
};
