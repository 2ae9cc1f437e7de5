/** SplitMix64 (Steele, Lea and Flood, 2014) spreads the seed. */
function stateFromSeed(seed: number): Uint32Array {
  const bits = new DataView(new ArrayBuffer(8));
  bits.setFloat64(0, seed + 0);
  let counter = bits.getBigUint64(0);
  const words: number[] = [];
  while (words.length < 4) {
    counter = BigInt.asUintN(64, counter + 0x9e3779b97f4a7c15n);
    let mixed = BigInt.asUintN(64, (counter ^ (counter >> 30n)) * 0xbf58476d1ce4e5b9n);
    mixed = BigInt.asUintN(64, (mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn);
    mixed ^= mixed >> 31n;
    words.push(Number(mixed >> 32n), Number(BigInt.asUintN(32, mixed)));
  }
  return Uint32Array.from(words);
}

const rotateLeft = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** xoshiro128** (Blackman and Vigna, 2018). People store the results of a seed, so this must never change. */
export class SeededRandom {
  private readonly state: Uint32Array;

  constructor(seed: number) {
    this.state = stateFromSeed(seed);
  }

  /** From 0 up to but not including 1, with 53 random bits. */
  nextFraction(): number {
    return ((this.nextWord() >>> 5) * 2 ** 26 + (this.nextWord() >>> 6)) / 2 ** 53;
  }

  private nextWord(): number {
    const { state } = this;
    const word = Math.imul(rotateLeft(Math.imul(state[1], 5), 7), 9) >>> 0;
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotateLeft(state[3], 11);
    return word;
  }
}
