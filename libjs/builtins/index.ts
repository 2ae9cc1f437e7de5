/** The standard library. A group of built-ins lists its own intrinsics and globals, and has one line here. */

import type { Library } from "../runtime/intrinsics.ts";
import { ARRAY_LIBRARY } from "./array/index.ts";
import { BIGINT_LIBRARY } from "./bigint.ts";
import { BINARY_LIBRARY } from "./binary/index.ts";
import { BOOLEAN_LIBRARY } from "./boolean.ts";
import { COLLECTION_LIBRARY } from "./collections/index.ts";
import { COROUTINE_LIBRARY } from "./coroutines.ts";
import { DATE_LIBRARY } from "./date/index.ts";
import { DISPOSABLE_STACK_LIBRARY } from "./disposable-stack.ts";
import { ERRORS_LIBRARY } from "./errors.ts";
import { FUNCTION_LIBRARY } from "./function/index.ts";
import { GLOBAL_FUNCTIONS_LIBRARY } from "./global-functions.ts";
import { INTL_LIBRARY } from "./intl/index.ts";
import { ITERATOR_LIBRARY } from "./iterator/index.ts";
import { JSON_LIBRARY } from "./json/index.ts";
import { MATH_LIBRARY } from "./math/index.ts";
import { NUMBER_LIBRARY } from "./number.ts";
import { OBJECT_LIBRARY } from "./object/index.ts";
import { PROMISE_LIBRARY } from "./promise/index.ts";
import { REFLECTION_LIBRARY } from "./reflection.ts";
import { REGEXP_LIBRARY } from "./regexp/index.ts";
import { STRING_LIBRARY } from "./string/index.ts";
import { SYMBOL_LIBRARY } from "./symbol.ts";
import { TYPED_ARRAY_LIBRARY } from "./typed-array/index.ts";

const GROUPS: readonly Library[] = [
  // Keep sorted.
  ARRAY_LIBRARY,
  BIGINT_LIBRARY,
  BINARY_LIBRARY,
  BOOLEAN_LIBRARY,
  COLLECTION_LIBRARY,
  COROUTINE_LIBRARY,
  DATE_LIBRARY,
  DISPOSABLE_STACK_LIBRARY,
  ERRORS_LIBRARY,
  FUNCTION_LIBRARY,
  GLOBAL_FUNCTIONS_LIBRARY,
  INTL_LIBRARY,
  ITERATOR_LIBRARY,
  JSON_LIBRARY,
  MATH_LIBRARY,
  NUMBER_LIBRARY,
  OBJECT_LIBRARY,
  PROMISE_LIBRARY,
  REFLECTION_LIBRARY,
  REGEXP_LIBRARY,
  STRING_LIBRARY,
  SYMBOL_LIBRARY,
  TYPED_ARRAY_LIBRARY,
];

export const STANDARD_LIBRARY: Library = {
  intrinsics: Object.assign({}, ...GROUPS.map(group => group.intrinsics)),
  globals: GROUPS.flatMap(group => group.globals),
};
