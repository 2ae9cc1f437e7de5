/** https://tc39.es/ecma262/#sec-json-object */
import { toJSString } from "../../runtime/conversions.ts";
import { defineObject } from "../../runtime/define.ts";
import type { Library } from "../../runtime/intrinsics.ts";
import { isCallable } from "../../runtime/value.ts";
import { JsonParser } from "./parser.ts";
import { RawJson } from "./raw-json.ts";
import { parseAndRevive } from "./reviver.ts";
import { stringify } from "./serializer.ts";

export const JSON_LIBRARY: Library = {
  intrinsics: defineObject("JSON", "Object.prototype", define => {
    define.method("parse", 2, (_, value, reviver) => {
      const text = toJSString(value);
      return isCallable(reviver) ? parseAndRevive(text, reviver) : new JsonParser(text).parse();
    });
    define.method("stringify", 3, (_, value, replacer, space) => stringify(value, replacer, space));
    define.method("rawJSON", 1, (_, text) => new RawJson(toJSString(text)));
    define.method("isRawJSON", 1, (_, value) => value instanceof RawJson);
    define.toStringTag("JSON");
  }),
  globals: ["JSON"],
};
