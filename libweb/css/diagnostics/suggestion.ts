/** Edits between two words, where swapping two neighbours counts as one. Any result above `limit` means "too many". */
function editDistance(left: string, right: string, limit: number): number {
  if (Math.abs(left.length - right.length) > limit) return limit + 1;
  let beforePrevious: number[] = [];
  let previous: number[] = [];
  for (let column = 0; column <= right.length; column++) previous.push(column);
  for (let row = 1; row <= left.length; row++) {
    const current = [row];
    let smallest = row;
    for (let column = 1; column <= right.length; column++) {
      const substitution = previous[column - 1] + (left[row - 1] === right[column - 1] ? 0 : 1);
      let distance = Math.min(substitution, previous[column] + 1, current[column - 1] + 1);
      if (row > 1 && column > 1 && left[row - 1] === right[column - 2] && left[row - 2] === right[column - 1]) {
        distance = Math.min(distance, beforePrevious[column - 2] + 1);
      }
      current.push(distance);
      smallest = Math.min(smallest, distance);
    }
    if (smallest > limit) return smallest;
    beforePrevious = previous;
    previous = current;
  }
  return previous[right.length];
}

/** The candidate that `word` is most likely a misspelling of. Longer words may be further off. */
export function nearestWord(word: string, candidates: Iterable<string>): string | undefined {
  let limit = word.length < 3 ? 0 : word.length < 6 ? 1 : word.length < 12 ? 2 : 3;
  let nearest: string | undefined;
  for (const candidate of candidates) {
    const distance = editDistance(word, candidate.toLowerCase(), limit);
    if (distance === 0) return undefined; // The spelling is not what is wrong.
    if (distance > limit) continue;
    nearest = candidate;
    limit = distance - 1;
  }
  return nearest;
}
