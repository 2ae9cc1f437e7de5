/** Prints a guest value in the form that Node's `util.inspect` has made familiar. It never runs guest code. */

import { ArgumentsObject } from "../../libjs/runtime/language/arguments.ts";
import { chargeFuel } from "../../libjs/runtime/machine.ts";
import { ModuleNamespace } from "../../libjs/runtime/modules/namespace.ts";
import type { PropertyDescriptor } from "../../libjs/runtime/objects/descriptor.ts";
import { ErrorObject } from "../../libjs/runtime/objects/error.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { StringObject } from "../../libjs/runtime/objects/wrappers.ts";
import { ensureStackRoom } from "../../libjs/runtime/stack-room.ts";
import { isObject, type PropertyKey, Symbols, type Value } from "../../libjs/runtime/value.ts";
import { type Contents, contentsOf, type Printer } from "./contents.ts";
import { headingOf } from "./headings.ts";
import { INDENT, layOut } from "./layout.ts";
import { bareText, countOf, formatKey, formatPrimitive, LONGEST_TEXT, moreCharacters, quote } from "./primitives.ts";
import { classNameOf, namedKeys, ownProperty, peekText, withoutProxies } from "./reflection.ts";
import { type Paint, painter } from "./terminal-text.ts";

export interface InspectOptions {
  readonly colors?: boolean;
  /** In columns. */
  readonly width?: number;
  /** How many levels below the value are opened. */
  readonly depth?: number;
  /** Of an array or a collection. */
  readonly mostItems?: number;
  readonly longestString?: number;
  /** Also print properties that are not enumerable. */
  readonly showsHidden?: boolean;
}

/** Whatever depth is asked for, so that printing cannot use up the stack. */
const DEEPEST = 100;
const MOST_PROPERTIES = 1000;
/** An object with this many levels of objects inside it is never put on one line. */
const MOST_LEVELS_ON_A_LINE = 3;
/** A string that is no longer is never split at its line breaks. */
const LONGEST_UNSPLIT_STRING = 16;

/** Inside `Agent.run`, at whose expense it works. */
export function inspect(value: Value, options: InspectOptions = {}): string {
  ensureStackRoom();
  return new Inspector(options).value(value);
}

class Inspector implements Printer {
  readonly paint: Paint;
  readonly mostItems: number;
  private readonly options: InspectOptions;
  private readonly width: number;
  private readonly depth: number;
  /** The objects that are open, outermost first. */
  private readonly path: JSObject[] = [];
  /** The number of each object that something inside it refers to. */
  private readonly references = new Map<JSObject, number>();
  private levelLastOpened = 0;

  constructor(options: InspectOptions) {
    this.options = options;
    this.paint = painter(options.colors ?? false);
    this.mostItems = options.mostItems ?? 100;
    this.width = options.width ?? 80;
    this.depth = Math.min(options.depth ?? 2, DEEPEST);
  }

  private get indent(): number {
    return INDENT * this.path.length;
  }

  readonly value = (value: Value): string => {
    chargeFuel(1);
    if (typeof value === "string") return this.string(value);
    if (!isObject(value)) return formatPrimitive(value, this.paint);
    const object = withoutProxies(value);
    if (object === null) return this.paint("cyan", "<Revoked Proxy>");
    if (this.path.includes(object)) {
      if (!this.references.has(object)) this.references.set(object, this.references.size + 1);
      return this.paint("cyan", `[Circular *${this.references.get(object)}]`);
    }
    const text = this.object(object);
    const reference = this.references.get(object);
    return reference === undefined ? text : `${this.paint("cyan", `<ref *${reference}>`)} ${text}`;
  };

  propertyValue(object: JSObject, key: PropertyKey): string {
    const descriptor: PropertyDescriptor = ownProperty(object, key) ?? {};
    if ("value" in descriptor) return this.value(descriptor.value);
    const accessors = [descriptor.get && "Getter", descriptor.set && "Setter"].filter(Boolean).join("/");
    if (accessors === "" && "get" in descriptor) return this.value(undefined);
    return this.paint("cyan", accessors === "" ? "<uninitialized>" : `[${accessors}]`);
  }

  private string(text: string): string {
    const { longestString = LONGEST_TEXT } = this.options;
    const shown = text.slice(0, longestString);
    const isLong = shown.length > Math.max(LONGEST_UNSPLIT_STRING, this.width - this.indent - 4);
    const pieces = (isLong ? shown.split(/(?<=\n)/) : [shown]).map(piece => this.paint("green", quote(piece)));
    return pieces.join(` +\n${" ".repeat(this.indent + INDENT)}`) + moreCharacters(text, longestString);
  }

  private object(object: JSObject): string {
    const className = classNameOf(object);
    const name = bareText(className ?? "Object");
    const heading = headingOf(object, name, this.paint)?.replaceAll("\n", `\n${" ".repeat(this.indent)}`);
    const contents = contentsOf(object);
    const keys = this.keysOf(object, contents, heading);
    if (heading !== undefined && keys.length === 0) return heading;

    const [open, close] = contents?.isList ? "[]" : "{}";
    const label = heading ?? contents?.label ?? labelOf(object, className === null ? null : name, contents);
    const opening = label === "" ? open : `${label} ${open}`;
    if (keys.length === 0 && (contents === undefined || contents.size === 0)) return opening + close;
    if (this.path.length > this.depth) return this.paint("cyan", className === null ? label : `[${name}]`);

    const level = this.path.length;
    this.levelLastOpened = level;
    this.path.push(object);
    const [entries, omitted] = contents?.list(this) ?? [[], 0];
    const elementCount = contents?.isList ? entries.length : 0;
    if (omitted > 0) entries.push(`... ${countOf(omitted, "more item")}`);
    entries.push(...this.properties(object, keys));
    this.path.pop();

    const mayBeOneLine = this.levelLastOpened - level < MOST_LEVELS_ON_A_LINE;
    const isNumeric = contents?.isNumeric ?? false;
    return layOut({ open: opening, close, entries, elementCount, isNumeric, mayBeOneLine }, this.indent, this.width);
  }

  private properties(object: JSObject, keys: readonly PropertyKey[]): string[] {
    const entries = keys.slice(0, MOST_PROPERTIES).map(key => {
      const isEnumerable = ownProperty(object, key)?.enumerable === true;
      return `${formatKey(key, isEnumerable, this.paint)}: ${this.propertyValue(object, key)}`;
    });
    const omitted = keys.length - entries.length;
    return omitted === 0 ? entries : [...entries, `... ${countOf(omitted, "more property", "more properties")}`];
  }

  private keysOf(object: JSObject, contents: Contents | undefined, heading = ""): PropertyKey[] {
    const keys = contents?.isList || object instanceof StringObject ? namedKeys(object) : object.ownPropertyKeys();
    return keys.filter(key => {
      if (this.options.showsHidden) return true;
      if (object instanceof ErrorObject) {
        if (key === "cause" || key === "errors") return true;
        if (key === "stack") return false;
        const said = key === "name" || key === "message" ? peekText(object, key) : undefined;
        if (said !== undefined && heading.includes(said)) return false;
      }
      return ownProperty(object, key)?.enumerable;
    });
  }
}

/** What stands before the bracket. A plain object and a plain array have nothing. */
function labelOf(object: JSObject, className: string | null, contents: Contents | undefined): string {
  if (object instanceof ArgumentsObject) return "[Arguments]";
  if (object instanceof ModuleNamespace) return "[Module: null prototype]";
  const size = contents?.size === undefined ? "" : `(${contents.size})`;
  const tag = bareText(peekText(object, Symbols.toStringTag) ?? "");
  const showsTag = tag !== "" && tag !== className && !ownProperty(object, Symbols.toStringTag)?.enumerable;
  const suffix = showsTag ? ` [${tag}]` : "";
  if (className === null) return `[${contents?.isList ? "Array" : "Object"}${size}: null prototype]${suffix}`;
  return !showsTag && className === (contents?.isList ? "Array" : "Object") ? "" : className + size + suffix;
}
