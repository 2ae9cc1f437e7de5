/** One record for each different word of a text, so that a word met again allocates nothing. */

export class Word {
  /** Where the text spells it without escapes. Only the words in the cache have this. */
  offset = 0;
  /** For the skimmer: the last scope found to declare it, and the last list found to hold it. */
  declaredBy = 0;
  listedBy = 0;

  constructor(readonly text: string) {}
}

const MAX_CACHE_BITS = 14;
const NO_WORD = new Word("");

export class Words {
  private readonly byText = new Map<string, Word>();
  /** One for each hash, so words that are made to collide cost only a look-up in `byText`. */
  private readonly cache: Word[];

  constructor(private readonly text: string) {
    const bits = Math.min(MAX_CACHE_BITS, 32 - Math.clz32(text.length >> 5));
    this.cache = new Array<Word>(1 << bits).fill(NO_WORD);
  }

  get(text: string): Word {
    let word = this.byText.get(text);
    if (word === undefined) {
      word = new Word(text);
      this.byText.set(text, word);
    }
    return word;
  }

  /** The word that some ASCII spells. */
  find(codes: Uint8Array, start: number, end: number, hash: number): Word {
    const { cache } = this;
    const index = hash & (cache.length - 1);
    const cached = cache[index];
    if (cached.text.length === end - start) {
      const distance = cached.offset - start;
      let offset = start;
      while (offset < end && codes[offset] === codes[offset + distance]) offset++;
      if (offset === end) return cached;
    }
    const word = this.get(this.text.slice(start, end));
    word.offset = start;
    cache[index] = word;
    return word;
  }
}
