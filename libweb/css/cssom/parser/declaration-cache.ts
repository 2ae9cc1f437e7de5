import type { Span } from "../../syntax/component-value.ts";
import type { WrittenDeclaration } from "../declaration-list.ts";

/** A table that grew with the sheet would outgrow the processor's caches, and make each look-up dearer. */
const MOST_SLOTS = 8192;
const CHARACTERS_PER_SLOT = 16;

/**
 * Real sheets repeat most of their declarations, so one parse remembers each by its source. It compares them where they
 * stand, so a repeat makes no string. A declaration whose slot is taken replaces the earlier one.
 */
export class DeclarationCache {
  private readonly text: string;
  private readonly slots: (WrittenDeclaration | undefined)[];
  private lastSlot = 0;

  constructor(text: string) {
    this.text = text;
    this.slots = new Array(Math.min(Math.ceil(text.length / CHARACTERS_PER_SLOT), MOST_SLOTS)).fill(undefined);
  }

  find({ start, end }: Span): WrittenDeclaration["parsed"] | undefined {
    const { text } = this;
    let hash = 0;
    for (let index = start; index < end; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
    this.lastSlot = (Math.imul(hash, 0x9e3779b1) >>> 8) % this.slots.length;
    const earlier = this.slots[this.lastSlot];
    if (!earlier || earlier.end - earlier.start !== end - start) return undefined;
    for (let index = start, other = earlier.start; index < end; index++, other++) {
      if (text.charCodeAt(index) !== text.charCodeAt(other)) return undefined;
    }
    return earlier.parsed;
  }

  /** Remembers the declaration that `find` last missed. */
  addMissed(declaration: WrittenDeclaration): void {
    this.slots[this.lastSlot] = declaration;
  }
}
