/** https://tc39.es/ecma262/#sec-arrayspeciescreate */
import { currentRealm } from "../../runtime/machine.ts";
import { arrayCreate } from "../../runtime/objects/array.ts";
import { Accessor } from "../../runtime/objects/descriptor.ts";
import { NativeFunction } from "../../runtime/objects/function.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { isArray } from "../../runtime/objects/proxy.ts";
import { construct, requireConstructor } from "../../runtime/operations.ts";
import type { Realm } from "../../runtime/realm.ts";
import { isConstructor, isObject, Symbols, type Value } from "../../runtime/value.ts";

export function getArraySpecies(thisValue: Value): Value {
  return thisValue;
}

/** Tells whether `Array.prototype.constructor` and `Array[Symbol.species]` are the originals, from their cells. */
function watchSpecies(realm: Realm): () => boolean {
  const arrayConstructor = realm.intrinsic("Array");
  const constructorCell = realm.arrayPrototype.findOwn("constructor");
  const speciesCell = arrayConstructor.findOwn(Symbols.species);
  const accessor = speciesCell?.value;
  const getter = accessor instanceof Accessor ? accessor.getter : undefined;
  const isOriginal = getter instanceof NativeFunction && getter.behavior === getArraySpecies;
  if (constructorCell === undefined || speciesCell === undefined || !isOriginal) return () => false;
  return () =>
    constructorCell.isValid &&
    constructorCell.value === arrayConstructor &&
    speciesCell.isValid &&
    speciesCell.value === accessor;
}

/** Whether `arraySpeciesCreate` would make a plain array, and run no guest code. */
export function hasDefaultSpecies(original: JSObject): boolean {
  const realm = currentRealm();
  // The shape says that it is an array of this realm, with no `constructor` of its own.
  return original.shape === realm.arrayShape && realm.once(watchSpecies)();
}

export function arraySpeciesCreate(original: JSObject, length: number): JSObject {
  if (hasDefaultSpecies(original) || !isArray(original)) return arrayCreate(length);
  let species = original.get("constructor");
  if (isConstructor(species) && species.realm !== currentRealm() && species === species.realm.intrinsic("Array")) {
    return arrayCreate(length);
  }
  if (isObject(species)) species = species.get(Symbols.species) ?? undefined;
  return species === undefined ? arrayCreate(length) : construct(requireConstructor(species), length);
}
