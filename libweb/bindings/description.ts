/** The form in which codegen/ hands Web IDL to the bindings. Typedefs, partial definitions and mixins are resolved. */

/** A string is a built-in type such as "unsigned long", or the name of a definition. */
export type Type =
  | string
  | { readonly nullable: Type }
  | { readonly union: readonly Type[] }
  | { readonly sequence: Type; readonly flavor?: "frozen" | "observable" }
  | { readonly record: Type }
  | { readonly promise: Type }
  | { readonly integer: string; readonly outOfRange: "Clamp" | "EnforceRange" };

export type DefaultValue = string | number | boolean | null | readonly [] | Readonly<Record<string, never>>;

/** An argument, or a member of a dictionary. */
export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly optional?: true;
  readonly variadic?: true;
  readonly default?: DefaultValue;
}

export type Signature = readonly Parameter[];

interface Member {
  readonly name: string;
  readonly isStatic?: true;
  readonly isUnforgeable?: true;
  readonly isUnscopable?: true;
  readonly type: Type;
}

export interface Attribute extends Member {
  readonly isReadOnly?: true;
  readonly isReplaceable?: true;
  readonly putForwards?: string;
}

/** `type` is what it returns. */
export interface Operation extends Member {
  readonly overloads: readonly Signature[];
}

/** A getter, setter or deleter of indexed or named properties. `name` is the method that implements it. */
export interface SpecialOperation {
  readonly name: string;
  readonly type: Type;
}

export type SpecialKind = `${"indexed" | "named"} ${"getter" | "setter"}` | "named deleter";

export interface Members {
  readonly constructors: readonly Signature[];
  readonly constants: Readonly<Record<string, number>>;
  readonly attributes: readonly Attribute[];
  readonly operations: readonly Operation[];
  readonly specials: Readonly<Partial<Record<SpecialKind, SpecialOperation>>>;
  readonly collection?: { readonly kind: "iterable" | "maplike" | "setlike"; types: Type[]; isReadOnly: boolean };
  /** Members that the class declares as fields, and that are therefore not to be found on its prototype. */
  readonly fields: readonly string[];
}

export type InterfaceFlag = "HTMLConstructor" | "LegacyOverrideBuiltIns" | "LegacyUnenumerableNamedProperties";

export interface InterfaceDescription {
  readonly kind: "interface" | "namespace" | "callback interface";
  readonly parent?: string;
  readonly flags: readonly InterfaceFlag[];
  /** A class, or for a namespace the objects that have its members. */
  readonly implementations: readonly object[];
  readonly members: () => Members;
}

export interface CallbackDescription {
  readonly kind: "callback";
  readonly returns: Type;
  /** For a callback interface, the method to call on an object that is not a function. */
  readonly method?: string;
  readonly treatsNonObjectAsNull?: true;
}

export type TypeDefinition =
  | { readonly kind: "enum"; readonly values: readonly string[] }
  | { readonly kind: "dictionary"; readonly members: Signature }
  | CallbackDescription;
