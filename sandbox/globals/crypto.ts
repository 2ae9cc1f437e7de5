/** Random values and digests, from https://w3c.github.io/webcrypto/ */
/*! Includes @noble/hashes, Copyright (c) 2022 Paul Miller (https://paulmillr.com), under the MIT License. */
import { sha1 } from "@noble/hashes/legacy.js";
import { sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { attempt, ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { toJSString } from "../../libjs/runtime/conversions.ts";
import { createPromise } from "../../libjs/runtime/coroutines/promise.ts";
import { describe, typeError } from "../../libjs/runtime/errors.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../../libjs/runtime/machine.ts";
import { ArrayBufferObject, chargeDataBlock, wrapDataBlock } from "../../libjs/runtime/objects/array-buffer.ts";
import { Attributes } from "../../libjs/runtime/objects/descriptor.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { TypedArrayObject } from "../../libjs/runtime/objects/typed-array.ts";
import type { Realm } from "../../libjs/runtime/realm.ts";
import { isObject, type Value } from "../../libjs/runtime/value.ts";
import { bytesOf, requireBufferSource } from "./arguments.ts";
import { domException } from "./dom-exception.ts";
import { Interface, PlatformObject } from "./interface.ts";

const MAX_RANDOM_BYTES = 65_536;
const FUEL_PER_CALL = 200;
const UUID_BYTES = 96;
const DIGEST_PIECE_BYTES = 1 << 14;

/**
 * Not the host's own digests: those run on another thread, where no limit stops them, and end in an order that no run
 * repeats.
 */
const HASHES = new Map(Object.entries({ "sha-1": sha1, "sha-256": sha256, "sha-384": sha384, "sha-512": sha512 }));

/** From the agent's generator if it has one, so that a run can repeat. Otherwise from the host's secure one. */
function randomBytes(length: number): Uint8Array {
  chargeFuel(FUEL_PER_CALL + length);
  const { host } = currentRealm().agent;
  const bytes = new Uint8Array(length);
  if (host.random === undefined) return crypto.getRandomValues(bytes);
  for (let index = 0; index < length; index++) bytes[index] = host.random() * 256;
  return bytes;
}

function getRandomValues(_: CryptoObject, array: Value): Value {
  if (array instanceof ArrayBufferObject) throw typeError("getRandomValues needs a typed array, not a buffer");
  const bytes = bytesOf(requireBufferSource(array, "The argument of getRandomValues"));
  if (!(array instanceof TypedArrayObject) || array.type.name.startsWith("Float")) {
    throw domException("TypeMismatchError", "getRandomValues needs a typed array of integers");
  }
  if (bytes.length > MAX_RANDOM_BYTES) {
    throw domException("QuotaExceededError", `getRandomValues fills ${MAX_RANDOM_BYTES} bytes at most`);
  }
  bytes.set(randomBytes(bytes.length));
  return array;
}

/** https://www.rfc-editor.org/rfc/rfc9562#name-uuid-version-4 */
function randomUUID(): string {
  const bytes = randomBytes(16);
  bytes[6] = 0x40 | (bytes[6] & 0x0f);
  bytes[8] = 0x80 | (bytes[8] & 0x3f);
  chargeMemory(UUID_BYTES);
  const digits = Array.from(bytes, byte => byte.toString(16).padStart(2, "0")).join("");
  return [digits.slice(0, 8), digits.slice(8, 12), digits.slice(12, 16), digits.slice(16, 20), digits.slice(20)].join(
    "-",
  );
}

function algorithmName(algorithm: Value): string {
  const name = isObject(algorithm) ? algorithm.get("name") : algorithm;
  if (name === undefined) throw typeError("The algorithm of digest needs a name");
  return toJSString(name);
}

function digest(algorithm: Value, data: Value): ArrayBufferObject {
  const source = requireBufferSource(data, "The data of digest");
  if ((source instanceof ArrayBufferObject ? source : source.buffer).isShared) {
    throw typeError("The data of digest may not be in shared memory");
  }
  const name = algorithmName(algorithm);
  chargeFuel(FUEL_PER_CALL + name.length);
  const hash = HASHES.get(name.toLowerCase())?.create();
  if (hash === undefined) throw domException("NotSupportedError", `Unrecognized algorithm name ${describe(name)}`);
  const bytes = bytesOf(source);
  for (let start = 0; start < bytes.length; start += DIGEST_PIECE_BYTES) {
    const piece = bytes.subarray(start, start + DIGEST_PIECE_BYTES);
    chargeFuel(piece.length / 2);
    hash.update(piece);
  }
  chargeDataBlock(hash.outputLen);
  return wrapDataBlock(hash.digest().slice().buffer);
}

class SubtleCryptoObject extends PlatformObject {}

const SUBTLE_CRYPTO = new Interface<SubtleCryptoObject>({
  name: "SubtleCrypto",
  implementation: SubtleCryptoObject,
  members(members) {
    // It reports every failure through its promise, a wrong receiver included.
    const digestOrReject = (self: Value, algorithm: Value, data: Value): Value => {
      const promise = createPromise();
      const result = attempt(() => {
        members.receiver(self, "digest");
        return digest(algorithm, data);
      });
      if (result instanceof ThrowCompletion) promise.reject(result.value);
      else promise.resolve(result);
      return promise;
    };
    members.define.method("digest", 2, digestOrReject, Attributes.Default);
  },
});

function createSubtleCrypto(realm: Realm): JSObject {
  return new SubtleCryptoObject(SUBTLE_CRYPTO.prototypeIn(realm));
}

class CryptoObject extends PlatformObject {}

const CRYPTO = new Interface<CryptoObject>({
  name: "Crypto",
  implementation: CryptoObject,
  members(members) {
    members.attribute("subtle", () => members.define.realm.once(createSubtleCrypto));
    members.operation("getRandomValues", 1, getRandomValues);
    members.operation("randomUUID", 0, randomUUID);
  },
});

export function createCrypto(realm: Realm): JSObject {
  return new CryptoObject(CRYPTO.prototypeIn(realm));
}
