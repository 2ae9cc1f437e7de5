import type { ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { typeError } from "../../libjs/runtime/errors.ts";
import { chargeFuel, chargeMemory } from "../../libjs/runtime/machine.ts";

/** An entry in the table of objects seen, and the work that is put off for it. */
const OBJECT_BYTES = 120;
const OBJECT_FUEL = 20;

/**
 * The walk that both directions share, after https://html.spec.whatwg.org/#structuredserializeinternal. An object's
 * copy is made empty and filled later, so cycles need no care, and depth needs no stack.
 */
export abstract class Copier<From, To> {
  protected readonly copies = new Map<From, To>();
  private readonly unfilled: (() => void)[] = [];

  copyAll(values: readonly From[]): To[] {
    const copies = values.map(value => this.copy(value));
    for (const fill of this.unfilled) fill();
    return copies;
  }

  protected copy(value: From): To {
    if (typeof value === "symbol") throw refusal("A symbol");
    if (typeof value !== "function" && (typeof value !== "object" || value === null)) return this.copyPrimitive(value);
    let copy = this.copies.get(value);
    if (copy === undefined) {
      chargeFuel(OBJECT_FUEL);
      chargeMemory(OBJECT_BYTES);
      copy = this.createCopy(value);
      this.copies.set(value, copy);
    }
    return copy;
  }

  protected fillLater<Copy>(copy: Copy, fill: (copy: Copy) => void): Copy {
    this.unfilled.push(() => fill(copy));
    return copy;
  }

  protected abstract copyPrimitive(value: From): To;
  protected abstract createCopy(value: From & object): To;
}

export function refusal(what: string): ThrowCompletion {
  return typeError(`${what} cannot cross the sandbox's boundary`);
}

/** The classes of error that both sides have, whose constructors take a message first. */
export const ERROR_CLASSES = {
  Error,
  EvalError,
  RangeError,
  ReferenceError,
  SyntaxError,
  TypeError,
  URIError,
} as const;

export function errorKindOf(name: unknown): keyof typeof ERROR_CLASSES {
  return typeof name === "string" && Object.hasOwn(ERROR_CLASSES, name)
    ? (name as keyof typeof ERROR_CLASSES)
    : "Error";
}
