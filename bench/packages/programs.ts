/** Real packages, unmodified from npm, each with a job to do. Each script needs only `print`, and prints its results. */
import { readPackageFile as read } from "../harness/package-files.ts";

/** The least CommonJS that lets the files load, in the order given. They see no `process`, as in a browser. */
function bundle(files: Record<string, string>, job: string): string {
  const modules = Object.entries(files).map(
    ([name, path]) =>
      `define(${JSON.stringify(name)}, function (module, exports, define, process) {\n${read(path)}\n});`,
  );
  return `var loaded = {};
function require(name) { return loaded[name]; }
function define(name, factory) {
  var module = { exports: {} };
  factory.call(module.exports, module, module.exports);
  loaded[name] = module.exports;
}
${modules.join("\n")}
(function () {${job}})();`;
}

const lodash = (rounds: number): string =>
  bundle(
    { lodash: "lodash/lodash.js" },
    `const _ = require("lodash");
    const line = _.template("<%- name %> of <%= town %>: <%= tags.join('/') %>");
    let report;
    for (let round = 0; round < ${rounds}; round++) {
      const people = _.times(400, id => ({
        id, name: _.startCase("person_number" + ((id * 7919) % 400) + "<x>"), town: ["Elm", "Ash", "Oak"][id % 3],
        age: 18 + ((id * 31) % 60), tags: _.uniq([id % 2, id % 5, id % 7]), home: { floor: id % 4, rooms: [{ size: id }] },
      }));
      const copy = _.cloneDeep(people);
      report = {
        towns: _.mapValues(_.groupBy(people, "town"), group => _.round(_.meanBy(group, "age"), 2)),
        oldest: _(people).orderBy(["age", "name"], ["desc", "asc"]).take(5).map(line).value(),
        equal: _.isEqual(people, copy),
        merged: _.merge({}, ...people.slice(0, 50)),
        sizes: _.chunk(_.flatMap(people, person => _.get(person, "home.rooms[0].size")), 100).map(_.sum),
        names: _.difference(_.map(people, person => _.kebabCase(person.name)), ["person-number-0-x"]).slice(0, 3),
      };
    }
    print(JSON.stringify(report));`,
  );

const marked = (rounds: number): string =>
  bundle(
    { marked: "marked/lib/marked.umd.js" },
    `const text = ${JSON.stringify(["marked", "yargs", "ink"].map(name => read(`${name}/${name === "ink" ? "readme" : "README"}.md`)).join("\n"))};
    let html;
    for (let round = 0; round < ${rounds}; round++) html = require("marked").parse(text);
    print(html);`,
  );

const react = (rounds: number): string =>
  bundle(
    {
      react: "react/cjs/react.production.js",
      "react-dom": "react-dom/cjs/react-dom.production.js",
      server: "react-dom/cjs/react-dom-server-legacy.browser.production.js",
    },
    `const { createElement: h, createContext, useContext, useId, useMemo, useState, Component, Suspense } = require("react");
    const Theme = createContext("light");
    function Row({ id, ...rest }) {
      const [count] = useState(id * 3);
      const label = useMemo(() => \`<row \${id}> & co\`, [id]);
      return h("tr", { className: useContext(Theme), style: { paddingLeft: id, opacity: 0.5 }, ...rest },
        h("td", { id: useId() }, label), h("td", null, h("input", { defaultValue: count, disabled: id % 2 === 0 })));
    }
    class Page extends Component {
      render() {
        const rows = Array.from({ length: 200 }, (_, id) => h(Row, { key: id, id, "data-id": id }));
        return h(Theme, { value: "dark" }, h(Suspense, { fallback: "…" }, h("table", null, h("tbody", null, rows))));
      }
    }
    let html;
    for (let round = 0; round < ${rounds}; round++) html = require("server").renderToString(h(Page));
    print(html);`,
  );

const typescript = (rounds: number): string =>
  bundle(
    { typescript: "typescript5/lib/typescript.js" },
    `const ts = require("typescript");
    const text = ${JSON.stringify(read("zod/src/v4/core/core.ts") + read("zod/src/v4/core/memoizer.ts"))};
    const options = { compilerOptions: { target: "es2015", module: "commonjs", sourceMap: true } };
    let result;
    for (let round = 0; round < ${rounds}; round++) result = ts.transpileModule(text, options);
    print(result.outputText + result.sourceMapText);`,
  );

/** Each gives a script that does its job `rounds` times. */
export const PACKAGES: Readonly<Record<string, (rounds: number) => string>> = { lodash, marked, react, typescript };
