/** https://dom.spec.whatwg.org/#dispatching-events */
import { reportException } from "../infra/script-errors.ts";
import { isNode, isShadowIncludingInclusiveAncestor, isShadowRoot, retarget, rootOf } from "../nodes/tree.ts";
import { type Event, EventPhase, type PathEntry } from "./event.ts";
import type { EventTarget, Listener } from "./event-target.ts";

const LEGACY_TYPES = new Map([
  ["animationend", "webkitAnimationEnd"],
  ["animationiteration", "webkitAnimationIteration"],
  ["animationstart", "webkitAnimationStart"],
  ["transitionend", "webkitTransitionEnd"],
]);

export function dispatch(event: Event, target: EventTarget, targetOverride = target): boolean {
  event.isDispatching = true;
  const activationTarget = buildPath(event, target, targetOverride);
  const outermost = event.path.findLast(entry => entry.isAtTarget);
  const clearTargets = isInShadowTree(outermost?.target ?? null) || isInShadowTree(outermost?.relatedTarget ?? null);
  const cancelActivation = activationTarget?.beforeActivation?.();

  for (const entry of event.path.toReversed()) {
    event.eventPhase = entry.isAtTarget ? EventPhase.AtTarget : EventPhase.Capturing;
    invoke(entry, event, true);
  }
  for (const entry of event.path) {
    if (!entry.isAtTarget && !event.bubbles) continue;
    event.eventPhase = entry.isAtTarget ? EventPhase.AtTarget : EventPhase.Bubbling;
    invoke(entry, event, false);
  }

  event.eventPhase = EventPhase.None;
  event.currentTarget = null;
  event.path = [];
  event.isDispatching = event.isPropagationStopped = event.isImmediatePropagationStopped = false;
  if (clearTargets) event.target = event.relatedTarget = null;
  if (event.defaultPrevented) cancelActivation?.();
  else activationTarget?.activate?.(event);
  return !event.defaultPrevented;
}

function isInShadowTree(target: EventTarget | null): boolean {
  return isNode(target) && target.containingShadowRoot !== null;
}

/** Fills in the event's path, and returns the activation target. */
function buildPath(event: Event, firstTarget: EventTarget, targetOverride: EventTarget): EventTarget | null {
  let target = firstTarget;
  let activationTarget: EventTarget | null = null;
  let slotInClosedTree = false;
  for (let current: EventTarget | null = target; current; ) {
    const relatedTarget: EventTarget | null = retarget(event.relatedTarget, current);
    const leavesTree =
      isNode(target) &&
      isNode(current) &&
      target.containingShadowRoot !== null &&
      !isShadowIncludingInclusiveAncestor(rootOf(target), current);
    if (current === relatedTarget && (leavesTree || (current === firstTarget && current !== event.relatedTarget)))
      break;
    if (leavesTree) target = current;
    const isAtTarget = current === target;
    if (event.isActivation && current.activate && (isAtTarget || event.bubbles)) activationTarget ??= current;
    event.path.push({
      invocationTarget: current,
      isInShadowTree: isInShadowTree(current),
      target: target === firstTarget ? targetOverride : target,
      isAtTarget,
      relatedTarget,
      isRootOfClosedTree: isShadowRoot(current) && current.mode === "closed",
      isSlotInClosedTree: slotInClosedTree,
    });
    const parent: EventTarget | null = current.eventParent(event);
    const entersSlot =
      isNode(current) && isNode(parent) && current.parentNode !== null && parent !== current.parentNode;
    slotInClosedTree = entersSlot && parent.containingShadowRoot?.mode === "closed";
    current = parent;
  }
  return activationTarget;
}

/** https://dom.spec.whatwg.org/#concept-event-listener-invoke */
function invoke(entry: PathEntry, event: Event, capture: boolean): void {
  event.target = entry.target;
  event.relatedTarget = entry.relatedTarget;
  const { listeners } = entry.invocationTarget;
  if (event.isPropagationStopped || !listeners) return;
  event.currentTarget = entry.invocationTarget;
  const { type } = event;
  if (event.isTrusted && !listeners.get(type)?.length) event.type = LEGACY_TYPES.get(type) ?? type;
  for (const listener of listeners.get(event.type)?.slice() ?? []) {
    if (listener.isRemoved || listener.capture !== capture) continue;
    callListener(listener, entry, event);
    if (event.isImmediatePropagationStopped) break;
  }
  event.type = type;
}

function callListener(listener: Listener, { invocationTarget, isInShadowTree }: PathEntry, event: Event): void {
  const { callback } = listener;
  if (listener.once) invocationTarget.removeListenerEntry(event.type, listener);
  const window = callback.window ?? invocationTarget.ownerWindow;
  const outerEvent = window?.event;
  if (window && !isInShadowTree) window.event = event;
  event.isInPassiveListener = listener.passive;
  try {
    if (typeof callback === "function") callback.call(invocationTarget, event);
    else callback.handleEvent(event);
  } catch (error) {
    reportException(error, window);
  }
  event.isInPassiveListener = false;
  if (window) window.event = outerEvent;
}
