/** Turns webidl2's syntax trees into the descriptions of ../description.ts. */
import type * as idl from "webidl2";
import { type Definitions, extendedAttribute } from "../../dom/codegen/web-idl.ts";
import type * as described from "../description.ts";

type Annotated = { extAttrs: idl.ExtendedAttribute[] };
export type Container = idl.InterfaceType | idl.NamespaceType | idl.CallbackInterfaceType;

const ALIASES = new Map([
  ["CSSOMString", "DOMString"],
  ["ByteString", "DOMString"],
  ["WindowProxy", "Window"],
]);

/** The methods that stand for special operations without a name. */
const ANONYMOUS: Record<described.SpecialKind, string> = {
  "indexed getter": "item",
  "indexed setter": "setItem",
  "named getter": "namedItem",
  "named setter": "setNamedItem",
  "named deleter": "deleteNamedItem",
};

export function has(owner: Annotated, name: string): true | undefined {
  return extendedAttribute(owner, name) && true;
}

function defaultOf(value: idl.ValueDescription | null): described.DefaultValue | undefined {
  switch (value?.type) {
    case "string":
    case "boolean":
      return value.value;
    case "number":
      return Number(value.value);
    case "null":
      return null;
    case "sequence":
      return [];
    case "dictionary":
      return {};
    default:
      return undefined;
  }
}

export class Describer {
  /** The enums, dictionaries and callbacks that the described interfaces use. */
  readonly types = new Map<string, described.TypeDefinition>();

  constructor(private readonly definitions: Definitions) {}

  members(container: Container, fields: string[]): described.Members {
    const members: idl.IDLInterfaceMemberType[] = container.members;
    const isNamespace = container.type === "namespace";
    const common = (member: idl.AttributeMemberType | idl.OperationMemberType, name: string) => ({
      name,
      type: member.idlType ? this.type(member.idlType, member) : "DOMString",
      isStatic: member.special === "static" || isNamespace || undefined,
      isUnforgeable: has(member, "LegacyUnforgeable"),
      isUnscopable: has(member, "Unscopable"),
    });

    const attributes = new Map<string, described.Attribute>();
    const operations = new Map<string, described.Operation>();
    const specials: Partial<Record<described.SpecialKind, described.SpecialOperation>> = {};
    for (const member of members) {
      if (member.type !== "attribute" && member.type !== "operation") continue;
      if (member.special === "stringifier") {
        operations.set("toString", { ...common(member, "toString"), type: "DOMString", overloads: [[]] });
      }
      if (member.type === "attribute") {
        attributes.set(member.name, {
          ...common(member, member.name),
          isReadOnly: member.readonly || undefined,
          isReplaceable: has(member, "Replaceable"),
          putForwards: extendedAttribute(member, "PutForwards")?.[0],
        });
        continue;
      }
      const signature = this.signature(member.arguments);
      if (member.special === "getter" || member.special === "setter" || member.special === "deleter") {
        const kind =
          `${signature[0].type === "unsigned long" ? "indexed" : "named"} ${member.special}` as described.SpecialKind;
        specials[kind] = { name: member.name || ANONYMOUS[kind], type: signature[1]?.type ?? "any" };
      }
      if (!member.name || container.type === "callback interface") continue;
      const key = `${member.special === "static" ? "static " : ""}${member.name}`;
      operations.set(key, {
        ...common(member, member.name),
        overloads: [...(operations.get(key)?.overloads ?? []), signature],
      });
    }

    const collection = members.find(member => ["iterable", "maplike", "setlike"].includes(member.type));
    return {
      constructors: members.flatMap(member =>
        member.type === "constructor" ? [this.signature(member.arguments)] : [],
      ),
      constants: Object.fromEntries(
        members.flatMap(member => (member.type === "const" ? [[member.name, defaultOf(member.value) as number]] : [])),
      ),
      attributes: [...attributes.values()],
      operations: [...operations.values()],
      specials,
      collection: collection && {
        kind: collection.type as "iterable",
        types: (collection as idl.DeclarationMemberType).idlType.map(type => this.type(type)),
        isReadOnly: (collection as idl.DeclarationMemberType).readonly,
      },
      fields: [...new Set(fields.filter(name => attributes.has(name) || operations.has(name)))],
    };
  }

  private signature(parameters: (idl.Argument | idl.FieldType)[]): described.Signature {
    return parameters.map(parameter => ({
      name: parameter.name,
      type: this.type(parameter.idlType, parameter),
      optional: (parameter.type === "field" ? !parameter.required : parameter.optional) || undefined,
      variadic: (parameter.type === "argument" && parameter.variadic) || undefined,
      default: defaultOf(parameter.default),
    }));
  }

  private type(type: idl.IDLTypeDescription, owner: Annotated = type): described.Type {
    const inner = this.nonNullableType(type, { extAttrs: [...owner.extAttrs, ...type.extAttrs] });
    return type.nullable ? { nullable: inner } : inner;
  }

  private nonNullableType({ idlType, generic, union }: idl.IDLTypeDescription, annotations: Annotated): described.Type {
    if (typeof idlType !== "string") {
      const inner = idlType.map(member => this.type(member));
      if (union) return flattenUnion(inner);
      if (generic === "Promise") return { promise: inner[0] };
      if (generic === "record") return { record: inner[1] };
      const flavor = generic === "FrozenArray" ? "frozen" : generic === "ObservableArray" ? "observable" : undefined;
      return { sequence: inner[0], flavor };
    }
    if (has(annotations, "LegacyNullToEmptyString")) return "LegacyNullToEmptyString";
    const outOfRange = (["Clamp", "EnforceRange"] as const).find(name => has(annotations, name));
    if (outOfRange) return { integer: idlType, outOfRange };
    const alias = ALIASES.get(idlType);
    const definition = this.definitions.get(idlType);
    if (alias || !definition) return alias ?? idlType;
    if (definition.type === "typedef") return this.type(definition.idlType, annotations);
    this.define(definition);
    return idlType;
  }

  private define(definition: idl.IDLRootType): void {
    if (definition.type === "includes" || this.types.has(definition.name)) return;
    const { name } = definition;
    if (definition.type === "enum") {
      this.types.set(name, { kind: "enum", values: definition.values.map(({ value }) => value) });
    } else if (definition.type === "callback") {
      const treatsNonObjectAsNull = has(definition, "LegacyTreatNonObjectAsNull");
      this.types.set(name, { kind: "callback", returns: this.type(definition.idlType), treatsNonObjectAsNull });
    } else if (definition.type === "callback interface") {
      const method = definition.members.find(member => member.type === "operation");
      const returns = method?.idlType ? this.type(method.idlType) : "undefined";
      this.types.set(name, { kind: "callback", returns, method: method?.name ?? undefined });
    } else if (definition.type === "dictionary") {
      this.types.set(name, { kind: "dictionary", members: [] }); // A dictionary may mention itself.
      this.types.set(name, { kind: "dictionary", members: this.signature(this.dictionaryMembers(definition)) });
    }
  }

  /** In the order in which they are read: inherited ones first, and each dictionary's by name. */
  private dictionaryMembers({ inheritance, members }: idl.DictionaryType): idl.FieldType[] {
    const parent = this.definitions.get(inheritance ?? "");
    const inherited = parent?.type === "dictionary" ? this.dictionaryMembers(parent) : [];
    return [...inherited, ...members.toSorted((a, b) => (a.name < b.name ? -1 : 1))];
  }
}

/** https://webidl.spec.whatwg.org/#dfn-flattened-union-member-types */
function flattenUnion(members: described.Type[]): described.Type {
  let isNullable = false;
  const flatten = (type: described.Type): described.Type[] => {
    if (typeof type === "string") return [type];
    if ("union" in type) return type.union.flatMap(flatten);
    if (!("nullable" in type)) return [type];
    isNullable = true;
    return flatten(type.nullable);
  };
  const union = members.flatMap(flatten);
  return isNullable ? { nullable: { union } } : { union };
}
