/** Finds the names that could finish what is being typed. It follows data properties only, and runs no guest code. */
import { UNINITIALIZED } from "../../../libjs/runtime/language/environment.ts";
import type { JSObject } from "../../../libjs/runtime/objects/object.ts";
import type { Realm } from "../../../libjs/runtime/realm.ts";
import { isNullish, isObject, keyFromString, type Value } from "../../../libjs/runtime/value.ts";
import { highlight, type SpanKind } from "../../../libjs/syntax/lexer/highlight.ts";
import { namedKeys, ownProperty, prototypeChain } from "../../../sandbox/console/reflection.ts";
import type { Completions } from "./protocol.ts";

interface Word {
  readonly kind: SpanKind;
  readonly text: string;
}

const MOST_NAMES = 10_000;
const KEYWORDS =
  `async await break case catch class const continue default delete else extends false finally for function
  import instanceof let new null return super switch this throw true try typeof void while yield`.split(/\s+/);

function isName(word: Word | undefined): word is Word {
  return word?.kind === "identifier" || word?.kind === "keyword";
}

function isDot(word: Word | undefined): boolean {
  return word?.text === "." || word?.text === "?.";
}

/** Where a look-up on `value` starts. */
function holderOf(realm: Realm, value: Value): JSObject | undefined {
  return isNullish(value) ? undefined : isObject(value) ? value : realm.prototypeOfPrimitive(value);
}

function dataProperty(realm: Realm, value: Value, name: string): Value {
  const holder = holderOf(realm, value);
  for (const object of holder ? prototypeChain(holder) : []) {
    const descriptor = ownProperty(object, keyFromString(name));
    if (descriptor !== undefined) return descriptor.value;
  }
  return undefined;
}

/** What the chain at the start of which `words` end stands for. A literal is represented by one of its kind. */
function baseValue(realm: Realm, words: readonly Word[]): Value {
  const last = words.at(-1);
  if (last?.kind === "string") return "";
  if (last?.kind === "regexp") return realm.intrinsic("RegExp.prototype");
  if (last?.text === "]") return endsInArrayLiteral(words) ? realm.arrayPrototype : undefined;
  if (!isName(last)) return undefined;
  if (last.text === "this") return realm.globalObject;
  const lexical = realm.globals.lexicals.get(last.text);
  if (lexical === undefined) return dataProperty(realm, realm.globalObject, last.text);
  return lexical.value === UNINITIALIZED ? undefined : (lexical.value as Value); // A lexical is never an accessor.
}

function endsOperand(word: Word | undefined): boolean {
  return word !== undefined && (word.kind === "punctuation" ? /^[)\]]$/.test(word.text) : word.kind !== "keyword");
}

function endsInArrayLiteral(words: readonly Word[]): boolean {
  let depth = 0;
  const start = words.findLastIndex(({ text }) => {
    depth += text === "]" ? 1 : text === "[" ? -1 : 0;
    return depth === 0;
  });
  return start >= 0 && !endsOperand(words[start - 1]);
}

/** Takes `.name`, `[0]` or `["name"]` off the end of `words`. */
function takeKey(words: Word[]): string | undefined {
  const [before, open, key, last] = [-4, -3, -2, -1].map(index => words.at(index));
  if (isName(last) && isDot(key)) return words.splice(-2)[1].text;
  if (last?.text !== "]" || open?.text !== "[" || !endsOperand(before)) return undefined;
  if (key?.kind !== "number" && key?.kind !== "string") return undefined;
  words.length -= 3;
  return key.kind === "number" ? key.text : key.text.slice(1, -1);
}

function chainValue(realm: Realm, words: Word[]): Value {
  const keys: string[] = [];
  for (let key = takeKey(words); key !== undefined; key = takeKey(words)) keys.push(key);
  return keys.reduceRight((value: Value, key) => dataProperty(realm, value, key), baseValue(realm, words));
}

/** Until a letter is typed, what every object inherits is left out. */
function propertyNames(realm: Realm, value: Value, prefix: string): string[] {
  const holder = holderOf(realm, value);
  return [...(holder ? prototypeChain(holder) : [])]
    .filter(object => prefix !== "" || object === holder || object !== realm.objectPrototype)
    .flatMap(object => namedKeys(object).filter(key => typeof key === "string"));
}

/** `text` ends at the cursor. Call it inside `Agent.run`. */
export function complete(realm: Realm, text: string): Completions {
  const spans = highlight(text).map(({ kind, start, end }) => ({ kind, text: text.slice(start, end) }));
  const last = spans.at(-1);
  const prefix = isName(last) ? last.text : "";
  const words = spans.slice(0, prefix === "" ? undefined : -1).filter(({ kind }) => kind !== "trivia");
  const isInComment = last?.kind === "trivia" && last.text.trim() !== "";
  let found: string[] = [];
  if (isDot(words.at(-1)) && !isInComment) {
    found = propertyNames(realm, chainValue(realm, words.slice(0, -1)), prefix);
  } else if (prefix !== "") {
    found = [...realm.globals.lexicals.keys(), ...propertyNames(realm, realm.globalObject, ""), ...KEYWORDS];
  }
  const identifier = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u; // As a constant, it would slow every start of `js`.
  const names = new Set(found.filter(name => name.startsWith(prefix) && identifier.test(name)));
  return { prefix, names: [...names].sort().slice(0, MOST_NAMES) };
}
