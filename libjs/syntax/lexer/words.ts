/** One record for each different word of a text, so that a word met again allocates nothing. */

export class Word {
  /** Where the text last spelled it without escapes. Only the words in the cache have this. */
  start = 0;
  end = 0;
  /** For the skimmer: the last scope found to declare it, and the last list found to hold it. */
  declaredBy = 0;
  listedBy = 0;

  constructor(readonly text: string) {}
}

const MIN_CACHE_SIZE = 64;
const MAX_CACHE_SIZE = 1 << 14;
const NO_WORD = new Word("");

/** Its size is a power of two. */
function createCache(wantedSize: number): Word[] {
  const size = Math.min(Math.max(wantedSize, MIN_CACHE_SIZE), MAX_CACHE_SIZE);
  return new Array<Word>(1 << (32 - Math.clz32(size - 1))).fill(NO_WORD);
}

export class Words {
  private readonly byText = new Map<string, Word>();
  /** One for each hash, so words that are made to collide cost only a look-up in `byText`. */
  private cache: Word[];

  /** `lengthToRead` is a guess at how much of the text will be read. */
  constructor(
    private readonly text: string,
    lengthToRead: number,
  ) {
    this.cache = createCache(lengthToRead >> 4);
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
    let word = cache[hash & (cache.length - 1)];
    const distance = word.start - start;
    let offset = start;
    if (word.end - distance === end) while (offset < end && codes[offset] === codes[offset + distance]) offset++;
    if (offset < end) {
      word = this.get(this.text.slice(start, end));
      this.remember(word, hash);
    }
    word.start = start;
    word.end = end;
    return word;
  }

  private remember(word: Word, hash: number): void {
    const size = this.cache.length;
    if (2 * this.byText.size > size && size < MAX_CACHE_SIZE) this.cache = createCache(4 * size);
    this.cache[hash & (this.cache.length - 1)] = word;
  }
}
