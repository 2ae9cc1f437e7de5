import type { OuterDeclarations } from "../../syntax/ast.ts";
import { syntaxError, typeError } from "../errors.ts";
import { noteWork } from "../machine.ts";
import { Attributes, describeProperty } from "../objects/descriptor.ts";
import type { JSObject } from "../objects/object.ts";
import { IN_CELL, Property } from "../objects/shape.ts";
import { definePropertyOrThrow, putProperty } from "../operations.ts";
import type { Value } from "../value.ts";
import { constantAssignmentError, deadZoneError, notDefinedError, UNINITIALIZED } from "./environment.ts";

const DECLARATION_WORK = 16;

const NO_CELL = new Property(Attributes.None, IN_CELL, undefined);
NO_CELL.isValid = false;

/** https://tc39.es/ecma262/#sec-global-environment-records. Every global lives in a cell, which code can hold on to. */
export class GlobalEnvironment {
  readonly lexicals = new Map<string, Property>();
  /** For a REPL: a later script may declare a lexical name again. */
  allowsRedeclaration = false;

  /** `object` is a dictionary. */
  constructor(readonly object: JSObject) {}

  /** The cell whose value is the global's for as long as the cell is valid; an invalid one if there is no such cell. */
  cellOf(name: string): Property {
    const cell = this.lexicals.get(name) ?? (this.object.intercepts(name) ? undefined : this.object.findOwn(name));
    return cell === undefined || cell.value === UNINITIALIZED || cell.attributes & Attributes.Accessor ? NO_CELL : cell;
  }

  /** https://tc39.es/ecma262/#sec-global-environment-records-hasbinding-n */
  has(name: string): boolean {
    return this.lexicals.has(name) || this.object.hasProperty(name);
  }

  load(name: string, isForTypeof: boolean): Value {
    const cell = this.cellOf(name);
    if (cell.isValid) return cell.value as Value;
    if (this.lexicals.has(name)) throw deadZoneError(name);
    if (this.object.hasProperty(name)) return this.object.get(name);
    if (isForTypeof) return undefined;
    throw notDefinedError(name);
  }

  store(name: string, value: Value, isStrict: boolean): void {
    const lexical = this.lexicals.get(name);
    if (lexical === undefined) {
      if (isStrict && !this.object.hasProperty(name)) throw notDefinedError(name);
      putProperty(this.object, name, value, isStrict);
      return;
    }
    if (lexical.value === UNINITIALIZED) throw deadZoneError(name);
    if (!(lexical.attributes & Attributes.Writable)) throw constantAssignmentError(name);
    lexical.value = value;
  }

  /** Runs a script's `let`, `const` or `class` declaration. */
  initialize(name: string, value: Value): void {
    (this.lexicals.get(name) as Property).value = value;
  }

  /** Annex B: copies a block's function to its `var`, if `declare` made one. */
  storeBlockFunction(name: string, value: Value): void {
    if (!this.lexicals.has(name)) this.object.set(name, value);
  }

  delete(name: string): boolean {
    return !this.lexicals.has(name) && (!this.object.hasOwnProperty(name) || this.object.delete(name));
  }

  /** https://tc39.es/ecma262/#sec-globaldeclarationinstantiation. The code then assigns the functions their values. */
  declare(declarations: OuterDeclarations, isDeletable: boolean): void {
    const { varNames, functionNames, annexBNames, letNames, constNames } = declarations;
    this.checkDeclarations(declarations);
    const attributes = isDeletable ? Attributes.Default : Attributes.Writable | Attributes.Enumerable;
    const variable = describeProperty(undefined, attributes);
    for (const name of annexBNames) {
      noteWork(DECLARATION_WORK);
      if (!this.lexicals.has(name) && !this.object.hasOwnProperty(name)) this.object.defineOwnProperty(name, variable);
    }
    for (const name of letNames) this.declareLexical(name, Attributes.Writable);
    for (const name of constNames) this.declareLexical(name, Attributes.None);
    for (const name of functionNames) {
      noteWork(DECLARATION_WORK);
      if (this.object.getOwnProperty(name)?.configurable !== false) definePropertyOrThrow(this.object, name, variable);
    }
    for (const name of varNames) {
      noteWork(DECLARATION_WORK);
      if (!this.object.hasOwnProperty(name)) definePropertyOrThrow(this.object, name, variable);
    }
  }

  private checkDeclarations({ varNames, functionNames, letNames, constNames }: OuterDeclarations): void {
    const redeclared = (name: string) => syntaxError(`Identifier '${name}' has already been declared`);
    for (const name of [...letNames, ...constNames]) {
      if (this.lexicals.has(name) && !this.allowsRedeclaration) throw redeclared(name);
      if (this.object.getOwnProperty(name)?.configurable === false) throw redeclared(name);
    }
    for (const name of [...varNames, ...functionNames]) if (this.lexicals.has(name)) throw redeclared(name);
    for (const name of functionNames) {
      const own = this.object.getOwnProperty(name);
      const isAllowed = own ? own.configurable || (own.writable && own.enumerable) : this.object.isExtensible();
      if (!isAllowed) throw typeError(`Cannot declare global function '${name}'`);
    }
    for (const name of varNames) {
      if (!this.object.hasOwnProperty(name) && !this.object.isExtensible()) {
        throw typeError(`Cannot declare global variable '${name}'`);
      }
    }
  }

  private declareLexical(name: string, attributes: Attributes): void {
    noteWork(DECLARATION_WORK);
    // Code that holds the cell of what this name meant until now must look again.
    const hidden = this.lexicals.get(name);
    if (hidden !== undefined) hidden.isValid = false;
    const property = this.object.findOwn(name);
    if (property !== undefined)
      this.object.shape.setCell(name, new Property(property.attributes, IN_CELL, property.value));
    this.lexicals.set(name, new Property(attributes, IN_CELL, UNINITIALIZED));
  }
}

/** One place in a program that reads or writes a global. */
export class GlobalCache {
  cell: Property = NO_CELL;

  constructor(
    readonly globals: GlobalEnvironment,
    readonly name: string,
    /** For a store, that the code is strict. For a load, that it is not the operand of `typeof`. */
    readonly mustExist: boolean,
  ) {}

  load(): Value {
    if (this.cell.isValid) return this.cell.value as Value;
    this.cell = this.globals.cellOf(this.name);
    return this.globals.load(this.name, !this.mustExist);
  }

  store(value: Value): void {
    if (this.cell.isValid) {
      this.cell.value = value;
      return;
    }
    this.globals.store(this.name, value, this.mustExist);
    const cell = this.globals.cellOf(this.name);
    if (cell.attributes & Attributes.Writable) this.cell = cell;
  }
}
