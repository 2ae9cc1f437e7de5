import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import manifest from "../../package.json" with { type: "json" };
import { describePublicApi } from "../../scripts/package/public-api.ts";
import { CHECKOUT, fromTarball, outputOf, tarball } from "./projects.ts";

const installed = async () => join(await fromTarball, "node_modules/bellglass");

async function shippedFiles() {
  const folder = await installed();
  const paths = readdirSync(folder, { recursive: true }).filter(path => !path.startsWith("node_modules"));
  return paths.filter(path => statSync(join(folder, path)).isFile());
}

async function shippedCode() {
  const folder = await installed();
  const paths = (await shippedFiles()).filter(path => /\.c?js$/.test(path));
  return paths.map(path => readFileSync(join(folder, path), "utf8")).join("\n");
}

test("publint", async () => void (await outputOf(CHECKOUT, `publint run --strict "${await tarball}"`)));
test("arethetypeswrong", async () => void (await outputOf(CHECKOUT, `attw --no-definitely-typed "${await tarball}"`)));

test("only bundles, their caches, types and licences are shipped", async () => {
  const expected =
    /^(?:LICENSE|README\.md|package\.json|(?:bin|dist)\/.*(?:\.c?js|\.cache|\.d\.c?ts|package\.json|LICENSES\.txt))$/;
  assert.equal(
    (await shippedFiles()).filter(path => !expected.test(path)),
    [],
  );
});

test("every chunk and every dependency is used, and no path of the checkout is left", async () => {
  const code = await shippedCode();
  const chunks = (await shippedFiles()).filter(path => /-[A-Z\d]{8}\.c?js$/.test(path));
  assert.ok(chunks.length > 0);
  assert.equal(
    chunks.filter(path => !code.includes(basename(path))),
    [],
  );
  assert.equal(
    Object.keys(manifest.dependencies).filter(name => !code.includes(`"${name}"`)),
    [],
  );
  assert.not.ok(code.includes(CHECKOUT));
});

test("the types are sound, every export has a doc comment, and api/ is up to date", async () => {
  const { listings, undocumented, errors } = describePublicApi(await installed(), [
    join(CHECKOUT, "node_modules/@types"),
  ]);
  assert.equal({ errors, undocumented }, { errors: [], undocumented: [] });
  for (const [name, text] of Object.entries(listings)) {
    const [now, committed] = [text, readFileSync(join(CHECKOUT, "api", name), "utf8")].map(each => each.split("\n"));
    const line = [...now, undefined].findIndex((each, index) => each !== committed[index]);
    const difference = `api/${name}:${line + 1} has "${committed[line]}", and the package "${now[line]}"`;
    assert.is(line, -1, `${difference}. If that is meant, run: npm run public-api`);
  }
});

test.run();
