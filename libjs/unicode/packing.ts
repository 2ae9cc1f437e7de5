/**
 * The tables are strings, which cost a host nothing at start-up. An integer is written five bits to a character, low
 * bits first, with a sixth bit that says more follow.
 */

const FIRST_CHARACTER = 0x28;
const MORE = 32;

export function packIntegers(integers: readonly number[]): string {
  let packed = "";
  for (let rest of integers) {
    for (; rest >= MORE; rest >>= 5) packed += String.fromCharCode(FIRST_CHARACTER + MORE + (rest % MORE));
    packed += String.fromCharCode(FIRST_CHARACTER + rest);
  }
  return packed;
}

export function unpackIntegers(packed: string): number[] {
  const integers: number[] = [];
  let value = 0;
  let shift = 0;
  for (let index = 0; index < packed.length; index++) {
    const digit = packed.charCodeAt(index) - FIRST_CHARACTER;
    value |= (digit % MORE) << shift;
    shift += 5;
    if (digit < MORE) {
      integers.push(value);
      value = shift = 0;
    }
  }
  return integers;
}

/** An ascending list is stored as the gaps between its members. */
export function packAscending(integers: readonly number[]): string {
  return packIntegers(integers.map((integer, index) => integer - (integers[index - 1] ?? 0)));
}

export function unpackAscending(packed: string): number[] {
  const integers = unpackIntegers(packed);
  for (let index = 1; index < integers.length; index++) integers[index] += integers[index - 1];
  return integers;
}

/** Each sequence is stored as the length that it shares with the one before, the length of the rest, and the rest. */
export function packSequences(sequences: readonly (readonly number[])[]): string {
  return packIntegers(
    sequences.flatMap((sequence, index) => {
      let shared = 0;
      while (shared < sequence.length && sequence[shared] === sequences[index - 1]?.[shared]) shared++;
      return [shared, sequence.length - shared, ...sequence.slice(shared)];
    }),
  );
}

export function unpackSequences(packed: string): number[][] {
  const integers = unpackIntegers(packed);
  const sequences: number[][] = [];
  let sequence: number[] = [];
  for (let index = 0; index < integers.length; ) {
    const end = index + 2 + integers[index + 1];
    sequence = sequence.slice(0, integers[index]).concat(integers.slice(index + 2, end));
    sequences.push(sequence);
    index = end;
  }
  return sequences;
}
