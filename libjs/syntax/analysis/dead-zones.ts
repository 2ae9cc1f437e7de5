/**
 * Decides which uses of a name must check that it is initialized.
 *
 * Within one environment, code never jumps backwards over a declaration, so a use is safe if it comes later in the
 * text. A use inside a closure is safe if the closure cannot be called until later. For a function expression that is
 * where it stands. A function declaration exists from the start of its scope, but nothing can call it before something
 * has mentioned its name, so it is callable from the first mention that can itself run.
 */
import { type Activation, type Binding, BindingKind, NEVER, type Reference } from "../scope.ts";

interface UseInDeclaredFunction {
  readonly reference: Reference;
  readonly binding: Binding;
  readonly user: Activation;
}

export class DeadZones {
  /** The declared functions that the code around them mentions. */
  private readonly roots: Activation[] = [];
  /** Those that a declared function beside them mentions, each with the index of the one that it mentioned before. */
  private readonly mentioned: Activation[] = [];
  private readonly mentionedBefore: number[] = [];
  private readonly undecided: UseInDeclaredFunction[] = [];

  /** `outer` is the code around a direct eval, or around a function whose body was skipped. */
  constructor(private readonly outer: Activation | null) {}

  /** Code that the analysis cannot see may use the binding at any time. */
  expose(binding: Binding): void {
    binding.isUsed = binding.isCaptured = true;
    if (binding.liveFrom > 0) binding.hasDeadZone = true;
    if (binding.declaredFunction !== null) this.mention(binding.declaredFunction, 0);
  }

  /** Notes that code at an offset may get hold of a declared function. */
  mention(declared: Activation, offset: number): void {
    if (declared.firstMention === NEVER) this.roots.push(declared);
    if (offset < declared.firstMention) declared.firstMention = offset;
  }

  noteUse(reference: Reference & { start: number }, binding: Binding, user: Activation): void {
    // Find the closure around the use that the binding's own code creates.
    let closure: Activation | null = null;
    for (let inner = user; inner !== this.outer; inner = inner.parent as Activation) {
      if (inner === binding.scope.activation) {
        this.noteUseIn(closure, reference, binding);
        return;
      }
      closure = inner;
    }
    reference.checksDeadZone = binding.hasDeadZone; // That was settled when the code outside was analyzed.
  }

  private noteUseIn(closure: Activation | null, reference: Reference & { start: number }, binding: Binding): void {
    const { declaredFunction } = binding;
    if (closure?.node?.type !== "FunctionDeclaration") {
      const offset = closure === null ? reference.start : closure.callableFrom;
      if (declaredFunction !== null) this.mention(declaredFunction, offset);
      else if (offset < binding.liveFrom || offset >= binding.liveUntil) requireCheck(reference, binding);
    } else if (declaredFunction !== null) {
      this.mentionedBefore.push(closure.lastMentioned);
      closure.lastMentioned = this.mentioned.push(declaredFunction) - 1;
    } else if (binding.liveUntil !== NEVER) {
      requireCheck(reference, binding);
    } else if (closure.callableFrom < binding.liveFrom) {
      this.undecided.push({ reference, binding, user: closure });
    }
  }

  finish(): void {
    if (this.undecided.length === 0) return;
    this.propagateMentions();
    for (const { reference, binding, user } of this.undecided) {
      const isAlwaysChecked = binding.kind === BindingKind.Import;
      if (isAlwaysChecked || user.firstMention < binding.liveFrom) requireCheck(reference, binding);
    }
  }

  /** Earliest first, so that the first offset to reach a function is the least. */
  private propagateMentions(): void {
    const { mentioned, mentionedBefore } = this;
    const pending = this.roots.sort((a, b) => b.firstMention - a.firstMention);
    for (let declared = pending.pop(); declared !== undefined; declared = pending.pop()) {
      for (let index = declared.lastMentioned; index >= 0; index = mentionedBefore[index]) {
        if (mentioned[index].firstMention <= declared.firstMention) continue;
        mentioned[index].firstMention = declared.firstMention;
        pending.push(mentioned[index]);
      }
    }
  }
}

function requireCheck(reference: Reference, binding: Binding): void {
  reference.checksDeadZone = true;
  binding.hasDeadZone = true;
}
