/** The skimmer's stand-in for scopes: it finds the names that a function takes from outside, and allocates little. */
import type { Word } from "../lexer/words.ts";

/** Closing a scope takes time for each name that passes through it, so the depth is kept small. */
const MAX_OPEN_SCOPES = 64;

/** It keeps its capacity, which an array loses when its length is cut. */
class WordStack {
  size = 0;
  readonly items: Word[];

  /** With an item from the start, the array never changes its kind. */
  constructor(filler: Word) {
    this.items = [filler];
  }

  push(word: Word): void {
    this.items[this.size++] = word;
  }

  pop(): Word {
    return this.items[--this.size];
  }

  /** Appends its words from `start` on, and returns the list's new length. */
  appendTo(list: string[], start: number): number {
    const { items, size } = this;
    for (let index = start; index < size; index++) list.push(items[index].text);
    return list.length;
  }
}

/** The sizes that the stacks had when a scope opened. These records are used again. */
class OpenScope {
  inner: OpenScope | null = null;
  used = 0;
  assigned = 0;
  variables = 0;
  lexicals = 0;
  parameters = 0;
  /** What comes before these was met among the parameters, where the body's declarations do not count. */
  usedInBody = 0;
  assignedInBody = 0;

  constructor(
    readonly outer: OpenScope | null,
    readonly depth: number,
  ) {}
}

/** A method that returns false has met too deep a scope, or a redeclaration. A few are legal: the parser decides. */
export class Names {
  readonly used: WordStack;
  readonly assigned: WordStack;
  readonly variables: WordStack;
  readonly lexicals: WordStack;
  readonly parameters: WordStack;
  private readonly outermost = new OpenScope(null, 0);
  private scope = this.outermost;
  private serial = 0;

  constructor(
    private readonly thisWord: Word,
    private readonly argumentsWord: Word,
  ) {
    this.used = new WordStack(thisWord);
    this.assigned = new WordStack(thisWord);
    this.variables = new WordStack(thisWord);
    this.lexicals = new WordStack(thisWord);
    this.parameters = new WordStack(thisWord);
  }

  reset(): void {
    this.used.size = this.assigned.size = this.variables.size = this.lexicals.size = this.parameters.size = 0;
    this.scope = this.outermost;
  }

  open(): boolean {
    const outer = this.scope;
    outer.inner ??= new OpenScope(outer, outer.depth + 1);
    const scope = outer.inner;
    scope.used = this.used.size;
    scope.assigned = this.assigned.size;
    scope.variables = this.variables.size;
    scope.lexicals = this.lexicals.size;
    scope.parameters = this.parameters.size;
    this.scope = scope;
    return scope.depth <= MAX_OPEN_SCOPES;
  }

  moveLexicalsToParameters(): void {
    while (this.lexicals.size > this.scope.lexicals) this.parameters.push(this.lexicals.pop());
  }

  enterBody(): void {
    this.scope.usedInBody = this.used.size;
    this.scope.assignedInBody = this.assigned.size;
  }

  closeBlock(): boolean {
    const { scope } = this;
    this.scope = scope.outer as OpenScope;
    if (this.lexicals.size === scope.lexicals) return true;
    const serial = ++this.serial;
    if (!this.declareLexicals(scope, serial)) return false;
    this.keepFree(this.used, scope.used, serial);
    this.keepFree(this.assigned, scope.assigned, serial);
    return true;
  }

  /** Leaves its free names on `used` and `assigned`. One may be there although it is declared, but none is missing. */
  closeFunction(isArrow: boolean): boolean {
    const { scope, variables } = this;
    const serial = ++this.serial;
    if (this.lexicals.size > scope.lexicals && !this.declareLexicals(scope, serial)) return false;
    if (!declareOnce(this.parameters, scope.parameters, serial)) return false;
    while (variables.size > scope.variables) variables.pop().declaredBy = serial;
    if (!isArrow) this.thisWord.declaredBy = this.argumentsWord.declaredBy = serial;
    this.keepFree(this.used, scope.usedInBody, serial);
    this.keepFree(this.assigned, scope.assignedInBody, serial);
    this.scope = scope.outer as OpenScope;
    return true;
  }

  private declareLexicals(scope: OpenScope, serial: number): boolean {
    if (!declareOnce(this.lexicals, scope.lexicals, serial)) return false;
    const { items, size } = this.variables;
    for (let index = scope.variables; index < size; index++) if (items[index].declaredBy === serial) return false;
    return true;
  }

  /** Keeps one of each. */
  private keepFree(stack: WordStack, start: number, serial: number): void {
    const list = ++this.serial;
    const { items, size } = stack;
    let kept = start;
    for (let index = start; index < size; index++) {
      const word = items[index];
      if (word.declaredBy === serial || word.listedBy === list) continue;
      word.listedBy = list;
      items[kept++] = word;
    }
    stack.size = kept;
  }
}

function declareOnce(stack: WordStack, start: number, serial: number): boolean {
  while (stack.size > start) {
    const word = stack.pop();
    if (word.declaredBy === serial) return false;
    word.declaredBy = serial;
  }
  return true;
}
