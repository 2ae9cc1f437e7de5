/** What happens on entering a scope, and for `using`, on leaving it. */
import { DONE } from "../../libjs/runtime/iteration.ts";
import { Disposal, type Scope, ScopeKind } from "../../libjs/syntax/scope.ts";
import { Op } from "../opcodes.ts";
import { initializeBinding, namePlace } from "./bindings.ts";
import { withFinalizer, withHandler } from "./control.ts";
import { generateAwait } from "./expressions.ts";
import type { Generator } from "./generator.ts";
import * as support from "./support.ts";

export function inBlock(generator: Generator, scope: Scope | null, body: () => void): void {
  if (scope === null) {
    body();
    return;
  }
  generator.inScope(scope, () => {
    instantiateFunctions(generator, scope);
    withDisposal(generator, scope, body);
  });
}

export function instantiateFunctions(generator: Generator, scope: Scope): void {
  for (const node of scope.functions) {
    generator.freeing(() => {
      const { binding } = node.id;
      const isOwn = binding !== null && (binding.scope === scope || scope.kind !== ScopeKind.Eval);
      if (isOwn) initializeBinding(generator, binding, generator.closure(node));
      else namePlace(generator.at(node.start), node.id).store(generator.closure(node));
    });
  }
}

export function withDisposal(generator: Generator, scope: Scope, body: () => void): void {
  if (scope.disposal === Disposal.None) {
    body();
    return;
  }
  const outer = generator.disposables;
  const disposables = generator.compute(undefined, support.newDisposables);
  generator.disposables = disposables;
  withFinalizer(generator, body, outcome => {
    const dispose = generator.label();
    outcome.jumpUnlessThrown(dispose);
    generator.perform(support.failDisposal, disposables, outcome.completion);
    generator.place(dispose);
    if (scope.disposal === Disposal.Sync) {
      generator.perform(support.disposeNext, disposables);
      return;
    }
    const done = generator.label();
    generator.loop(() => {
      const pending = generator.compute(undefined, support.disposeNext, disposables);
      generator.jumpIf(Op.StrictEqual, true, done, pending, generator.constant(DONE));
      withHandler(
        generator,
        () => generateAwait(generator, pending),
        completion => generator.perform(support.failDisposal, disposables, completion),
      );
    });
    generator.place(done);
  });
  generator.disposables = outer;
}
