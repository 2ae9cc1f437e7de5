import { test } from "uvu";
import * as assert from "uvu/assert";
import { findForbiddenImports } from "../../scripts/import-rules.ts";

const isAllowed = (file, line) => findForbiddenImports(file, line).length === 0;

test("imports point down the architecture", () => {
  assert.ok(isAllowed("bytecode/vm/run.ts", 'import { a } from "../../libjs/runtime/value.ts";'));
  assert.not(isAllowed("libjs/runtime/a.ts", 'import type {\n  A,\n} from "../../bytecode/opcodes.ts";'));
  assert.not(isAllowed("kernel-host/a.ts", 'export * from "../libjs/index.ts";'));
  assert.not(isAllowed("userland/a.ts", 'const repl = await import("../repl/main.tsx");'));
});

test("of libweb, only the bindings see libjs", () => {
  assert.ok(isAllowed("libweb/bindings/a.ts", 'import "../../libjs/index.ts";'));
  assert.not(isAllowed("libweb/dom/a.ts", 'import "../../libjs/index.ts";'));
});

test("engines use Node only in their generators", () => {
  assert.not(isAllowed("libweb/css/a.ts", 'import { readFileSync } from "node:fs";'));
  assert.ok(isAllowed("libweb/css/codegen/a.ts", 'import { readFileSync } from "node:fs";'));
});

test.run();
