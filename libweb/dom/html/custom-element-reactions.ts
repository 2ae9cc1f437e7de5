/** https://html.spec.whatwg.org/#custom-element-reactions */
import { runAndReport } from "../infra/script-errors.ts";
import type { Element } from "../nodes/element.ts";

/** The element queues of the reactions stack, end to end. */
const elements: Element[] = [];
const reactions = new WeakMap<Element, (() => void)[]>();
let depth = 0;

export function enqueueReaction(element: Element, reaction: () => void): void {
  const queue = reactions.get(element);
  if (queue) queue.push(reaction);
  else reactions.set(element, [reaction]);
  if (depth > 0) elements.push(element);
  else element.ownerWindow?.queueMicrotask(() => invokeReactions(element));
}

export function clearReactions(element: Element): void {
  reactions.get(element)?.splice(0);
}

/** Runs `steps`, and then the reactions that they caused. https://html.spec.whatwg.org/#cereactions */
export function withReactions<Result>(steps: () => Result): Result {
  const start = elements.length;
  depth++;
  try {
    return steps();
  } finally {
    depth--;
    if (elements.length > start) for (const element of elements.splice(start)) invokeReactions(element);
  }
}

function invokeReactions(element: Element): void {
  const queue = reactions.get(element) ?? [];
  for (let reaction = queue.shift(); reaction; reaction = queue.shift()) runAndReport(reaction, element.ownerWindow);
}
