import { describe, syntaxError } from "../../runtime/errors.ts";
import { Attributes } from "../../runtime/objects/descriptor.ts";
import { BuiltinObject } from "../../runtime/objects/object.ts";
import { JsonParser } from "./parser.ts";
import { isWhitespace } from "./scanner.ts";

/** https://tc39.es/ecma262/#sec-json.rawjson */
export class RawJson extends BuiltinObject {
  constructor(readonly text: string) {
    super(null);
    const isPadded = isWhitespace(text.charCodeAt(0)) || isWhitespace(text.charCodeAt(text.length - 1));
    if (isPadded || text.startsWith("[") || text.startsWith("{")) {
      throw syntaxError(`JSON.rawJSON needs one primitive with no space around it, not ${describe(text)}`);
    }
    new JsonParser(text).parse();
    this.putOwn("rawJSON", text, Attributes.Enumerable);
    this.preventExtensions();
  }
}
