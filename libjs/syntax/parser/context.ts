import { FunctionKind } from "../ast.ts";

export interface Label {
  readonly name: string;
  /** Where the statement starts that it labels, past any other labels. */
  bodyStart: number;
  /** It labels a loop, directly or through other labels, so `continue` may name it. */
  isLoop: boolean;
}

/** What the innermost function, or the top level, allows and has seen. */
export class FunctionContext {
  allowsReturn = true;
  isStaticBlock = false;
  readonly labels: Label[] = [];
  loopDepth = 0;
  switchDepth = 0;
  usesAwait = false;
  // Offsets, or -1. Parameters may not contain these, but an arrow's are known for what they are only afterwards.
  lastAwaitOrYield = -1;
  lastAwaitIdentifier = -1;

  constructor(
    /** The kind of the innermost function that is not an arrow, which `super`, `new.target` and `arguments` refer to. */
    readonly thisKind: FunctionKind | null,
    readonly isAsync: boolean,
    readonly isGenerator: boolean,
  ) {}

  get allowsSuperProperty(): boolean {
    return this.thisKind !== null && this.thisKind !== FunctionKind.Normal;
  }
}
