import type { Span } from "../../syntax/component-value.ts";
import type { WrittenDeclaration } from "../declaration-list.ts";

/** Keeps a hash within what the host stores without boxing. */
const HASH_MASK = 2 ** 30 - 1;

/**
 * Real sheets repeat most of their declarations, so one parse remembers each by its source. It compares them where they
 * stand, so a repeat makes no string. A declaration whose hash is taken replaces the earlier one.
 */
export class DeclarationCache {
  private readonly text: string;
  private readonly byHash = new Map<number, WrittenDeclaration>();
  private lastHash = 0;

  constructor(text: string) {
    this.text = text;
  }

  find({ start, end }: Span): WrittenDeclaration["parsed"] | undefined {
    const { text } = this;
    let hash = 0;
    for (let index = start; index < end; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
    this.lastHash = hash & HASH_MASK;
    const earlier = this.byHash.get(this.lastHash);
    if (!earlier || earlier.end - earlier.start !== end - start) return undefined;
    for (let index = start, other = earlier.start; index < end; index++, other++) {
      if (text.charCodeAt(index) !== text.charCodeAt(other)) return undefined;
    }
    return earlier.parsed;
  }

  /** Remembers the declaration that `find` last missed. */
  addMissed(declaration: WrittenDeclaration): void {
    this.byHash.set(this.lastHash, declaration);
  }
}
