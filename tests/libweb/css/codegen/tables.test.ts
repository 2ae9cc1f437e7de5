import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { generateSources } from "../../../../libweb/css/codegen/generate.ts";
import { readTables, tableUrl } from "../../../../libweb/css/codegen/tables.ts";
import { applyDifference, findDifferences, readWebref } from "../../../../libweb/css/codegen/webref.ts";
import { TYPES_NAMED_IN_CODE } from "../../../../libweb/css/values/grammar/link.ts";

const LONGHAND = { syntax: "auto | <length>", initial: "auto", inherited: false, "animation-type": "discrete" };

function generate(properties, { types = {}, descriptors = {} } = {}) {
  return generateSources({
    properties: { a: LONGHAND, b: LONGHAND, ...properties },
    types: { ...Object.fromEntries(TYPES_NAMED_IN_CODE.map(name => [name, { syntax: "none" }])), ...types },
    atRules: { rule: { spec: "", descriptors } },
    logicalGroups: {},
  });
}

function refuses(message, properties, others) {
  test(message, () =>
    assert.throws(
      () => generate(properties, others),
      error => error.message === message,
    ),
  );
}

refuses('x: unknown field "inheritted"', { x: { ...LONGHAND, inheritted: true } });
refuses('x: "inherited" cannot be "no"', { x: { ...LONGHAND, inherited: "no" } });
refuses('x: "initial" is missing', { x: { syntax: "auto" } });
refuses("x: unknown type <lenght>", { x: { ...LONGHAND, syntax: "auto | f(<lenght>)" } });
refuses("x: unknown property <'c'>", { x: { ...LONGHAND, syntax: "<'c'>" } });
refuses("x: expected ] but found the end", { x: { ...LONGHAND, syntax: "[ auto" } });
refuses('x: unknown refinement "y"', { x: { ...LONGHAND, refine: "y" } });
refuses('x: the initial value "none" does not match its grammar', { x: { ...LONGHAND, initial: "none" } });
refuses('x: there is no longhand "c"', { x: { syntax: "<'a'>", longhands: ["a", "c"] } });
refuses('x: "b" is missing from its longhands', { x: { syntax: "<'a'> <'b'>", longhands: ["a"] } });
refuses('x: neither sets nor resets its longhand "b"', { x: { syntax: "<'a'>", longhands: ["a", "b"] } });
refuses('x: the a value "1" does not match its grammar', {
  x: { syntax: "<'a'>", longhands: ["a"], presets: { none: { a: "1" } } },
});
refuses('x: is an alias for "c", which is not a property', { x: { "legacy-alias-for": "c" } });
refuses('x: there is no logical group "g"', {
  x: { ...LONGHAND, "logical-alias-for": { group: "g", mapping: "block" } },
});
refuses("<t>: refers to itself outside a function", {}, { types: { t: { syntax: "a <t>?" } } });
refuses(
  '@rule d: the initial value "b" does not match its grammar',
  {},
  { descriptors: { d: { syntax: "a", initial: "b" } } },
);
refuses(
  '@rule d: is an alias for "e", which is not a descriptor',
  {},
  { descriptors: { d: { "legacy-alias-for": "e" } } },
);

test("one entry is enough for a property, and a note is ignored", () => {
  assert.match(generate({ "new-size": { ...LONGHAND, NOTE: "Anything" } })["properties.ts"], "NewSize,");
});

test("every grammar that differs from the spec's says why", () => {
  const unexplained = findDifferences(readTables(), readWebref()).filter(({ kind }) => kind !== "departure");
  assert.equal(
    unexplained.map(({ path }) => path.join(" ")),
    [],
  );
});

test("a changed spec is found, and taking it changes that entry alone", () => {
  const webref = readWebref();
  webref.properties.find(({ name }) => name === "padding-top").syntax = "$& | auto";
  const tables = readTables();
  const outdated = findDifferences(tables, webref).filter(({ kind }) => kind === "outdated");
  assert.equal(
    outdated.map(({ path }) => path),
    [["padding-top"]],
  );
  tables.properties["padding-top"] = { ...tables.properties["padding-top"], syntax: "$& | auto" };
  assert.equal(
    JSON.parse(applyDifference(readFileSync(tableUrl("properties"), "utf8"), outdated[0])),
    tables.properties,
  );
});

test.run();
