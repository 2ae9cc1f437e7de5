/** https://webidl.spec.whatwg.org/#idl-DOMException */
import { ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { toJSString } from "../../libjs/runtime/conversions.ts";
import type { Definer } from "../../libjs/runtime/define.ts";
import { chargeFuel } from "../../libjs/runtime/machine.ts";
import { Attributes } from "../../libjs/runtime/objects/descriptor.ts";
import { ErrorObject } from "../../libjs/runtime/objects/error.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { Interface } from "./interface.ts";

const FUEL_PER_STACK = 32;

/** Each constant with its error name, if it still has one. The codes count from 1. */
const LEGACY_CODES: readonly (readonly [constant: string, name?: string])[] = [
  ["INDEX_SIZE_ERR", "IndexSizeError"],
  ["DOMSTRING_SIZE_ERR"],
  ["HIERARCHY_REQUEST_ERR", "HierarchyRequestError"],
  ["WRONG_DOCUMENT_ERR", "WrongDocumentError"],
  ["INVALID_CHARACTER_ERR", "InvalidCharacterError"],
  ["NO_DATA_ALLOWED_ERR"],
  ["NO_MODIFICATION_ALLOWED_ERR", "NoModificationAllowedError"],
  ["NOT_FOUND_ERR", "NotFoundError"],
  ["NOT_SUPPORTED_ERR", "NotSupportedError"],
  ["INUSE_ATTRIBUTE_ERR", "InUseAttributeError"],
  ["INVALID_STATE_ERR", "InvalidStateError"],
  ["SYNTAX_ERR", "SyntaxError"],
  ["INVALID_MODIFICATION_ERR", "InvalidModificationError"],
  ["NAMESPACE_ERR", "NamespaceError"],
  ["INVALID_ACCESS_ERR", "InvalidAccessError"],
  ["VALIDATION_ERR"],
  ["TYPE_MISMATCH_ERR", "TypeMismatchError"],
  ["SECURITY_ERR", "SecurityError"],
  ["NETWORK_ERR", "NetworkError"],
  ["ABORT_ERR", "AbortError"],
  ["URL_MISMATCH_ERR", "URLMismatchError"],
  ["QUOTA_EXCEEDED_ERR", "QuotaExceededError"],
  ["TIMEOUT_ERR", "TimeoutError"],
  ["INVALID_NODE_TYPE_ERR", "InvalidNodeTypeError"],
  ["DATA_CLONE_ERR", "DataCloneError"],
];

export class DOMExceptionObject extends ErrorObject {
  constructor(
    readonly name: string,
    readonly message: string,
    prototype: JSObject = DOM_EXCEPTION.prototypeIn(),
  ) {
    super(prototype);
    chargeFuel(FUEL_PER_STACK);
    this.recordStack();
  }

  override peekGetter(key: string | symbol): Value {
    return key === "name" || key === "message" ? this[key] : undefined;
  }
}

export function domException(name: string, message: string): ThrowCompletion {
  return new ThrowCompletion(new DOMExceptionObject(name, message));
}

function defineCodes(define: Definer): void {
  for (const [index, [constant]] of LEGACY_CODES.entries()) define.value(constant, index + 1, Attributes.Enumerable);
}

export const DOM_EXCEPTION: Interface<DOMExceptionObject> = new Interface({
  name: "DOMException",
  implementation: DOMExceptionObject,
  inherits: "Error.prototype",
  construct(prototype, message = "", name = "Error") {
    const text = toJSString(message);
    return new DOMExceptionObject(toJSString(name), text, prototype);
  },
  statics: defineCodes,
  members(members) {
    members.attribute("name", self => self.name);
    members.attribute("message", self => self.message);
    members.attribute("code", self => LEGACY_CODES.findIndex(([, name]) => name === self.name) + 1);
    defineCodes(members.define);
  },
});
