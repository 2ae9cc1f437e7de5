/** Node's `Stats` and `Dirent`. */
import type { FileType, Metadata } from "../../../kernel-host/abi/files.ts";
import { withMembers } from "../../../libjs/runtime/define.ts";
import { currentRealm } from "../../../libjs/runtime/machine.ts";
import { BuiltinObject, type JSObject } from "../../../libjs/runtime/objects/object.ts";
import { construct } from "../../../libjs/runtime/operations.ts";
import type { Realm } from "../../../libjs/runtime/realm.ts";
import { isObject, type Value } from "../../../libjs/runtime/value.ts";
import { toGuest } from "./data.ts";

/** For each type, the method that tests for it and its bits in `st_mode`. */
const FILE_TYPES: Record<FileType | "socket", readonly [method: string, bits: number]> = {
  file: ["isFile", 0o100000],
  directory: ["isDirectory", 0o040000],
  symlink: ["isSymbolicLink", 0o120000],
  "character-device": ["isCharacterDevice", 0o020000],
  "block-device": ["isBlockDevice", 0o060000],
  pipe: ["isFIFO", 0o010000],
  socket: ["isSocket", 0o140000],
};

const typesOfObjects = new WeakMap<JSObject, string>();

function createPrototype(realm: Realm): JSObject {
  return withMembers(realm, new BuiltinObject(realm.objectPrototype), define => {
    for (const [type, [method]] of Object.entries(FILE_TYPES)) {
      define.method(method, 0, thisValue => isObject(thisValue) && typesOfObjects.get(thisValue) === type);
    }
  });
}

function createTyped(type: FileType, fields: object): Value {
  const object = toGuest(fields, currentRealm().once(createPrototype)) as JSObject;
  typesOfObjects.set(object, type);
  return object;
}

export function createStats({ type, mode, ...fields }: Metadata): Value {
  const date = (time: number): JSObject => construct(currentRealm().intrinsicConstructor("Date"), Math.round(time));
  const dates = { atime: date(fields.atimeMs), mtime: date(fields.mtimeMs), ctime: date(fields.ctimeMs) };
  return createTyped(type, { mode: FILE_TYPES[type][1] | mode, ...fields, blksize: 4096, ...dates });
}

export function createDirent(name: string, type: FileType, parentPath: string): Value {
  return createTyped(type, { name, parentPath });
}
