/** The skimmer's stand-in for scopes: it finds the names that a function takes from outside, and allocates little. */

/** Thrown when the skimmer meets what it does not vouch for. It is no Error, which would capture a stack. */
export const DOUBT: object = {};

/** Closing a scope takes time for each name that passes through it, so the depth is kept small. */
const MAX_OPEN_SCOPES = 64;

export class Name {
  /** The last scope found to declare it, and the last list found to hold it. */
  declaredBy = 0;
  listedBy = 0;

  constructor(readonly text: string) {}
}

/** It keeps its capacity, which an array loses when its length is cut. */
class NameStack {
  readonly items: Name[] = [];
  size = 0;

  push(name: Name): void {
    this.items[this.size++] = name;
  }

  pop(): Name {
    return this.items[--this.size];
  }

  from(start: number): Name[] {
    return this.items.slice(start, this.size);
  }
}

/** A name may be listed although the function declares it, as a `var` by Annex B. None is ever missing. */
export interface FreeNames {
  readonly used: readonly Name[];
  readonly assigned: readonly Name[];
}

export class Names {
  readonly used = new NameStack();
  readonly assigned = new NameStack();
  readonly variables = new NameStack();
  readonly lexicals = new NameStack();
  private readonly known = new Map<string, Name>();
  /** For each open scope, the sizes that the four stacks had when it opened. */
  private readonly marks = new Int32Array(4 * MAX_OPEN_SCOPES);
  private top = 0;
  private serial = 0;

  get(text: string): Name {
    let name = this.known.get(text);
    if (name === undefined) {
      name = new Name(text);
      this.known.set(text, name);
    }
    return name;
  }

  reset(): void {
    this.used.size = this.assigned.size = this.variables.size = this.lexicals.size = this.top = 0;
  }

  open(): void {
    const { marks } = this;
    if (this.top === marks.length) throw DOUBT;
    marks[this.top++] = this.used.size;
    marks[this.top++] = this.assigned.size;
    marks[this.top++] = this.variables.size;
    marks[this.top++] = this.lexicals.size;
  }

  /** Closes a scope that has only lexical declarations. */
  close(): void {
    this.top -= 4;
    if (this.lexicals.size > this.marks[this.top + 3]) this.dropDeclared(this.declareLexicals());
  }

  /** Closes a function's body, which also has the variables. */
  closeBody(): FreeNames {
    this.top -= 4;
    const { marks, top, variables } = this;
    const scope = this.declareLexicals();
    while (variables.size > marks[top + 2]) variables.pop().declaredBy = scope;
    this.dropDeclared(scope);
    return { used: this.used.from(marks[top]), assigned: this.assigned.from(marks[top + 1]) };
  }

  /** A few redeclarations are legal. The parser decides. */
  private declareLexicals(): number {
    const { marks, top, variables, lexicals } = this;
    const scope = ++this.serial;
    while (lexicals.size > marks[top + 3]) {
      const name = lexicals.pop();
      if (name.declaredBy === scope) throw DOUBT;
      name.declaredBy = scope;
    }
    for (let index = marks[top + 2]; index < variables.size; index++) {
      if (variables.items[index].declaredBy === scope) throw DOUBT;
    }
    return scope;
  }

  private dropDeclared(scope: number): void {
    this.keepFree(this.used, this.marks[this.top], scope);
    this.keepFree(this.assigned, this.marks[this.top + 1], scope);
  }

  /** Keeps one of each. */
  private keepFree(stack: NameStack, start: number, scope: number): void {
    const list = ++this.serial;
    const { items, size } = stack;
    stack.size = start;
    for (let index = start; index < size; index++) {
      const name = items[index];
      if (name.declaredBy === scope || name.listedBy === list) continue;
      name.listedBy = list;
      stack.push(name);
    }
  }
}
