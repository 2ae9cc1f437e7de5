/** What a person takes for one character: a grapheme cluster. */

const segmenter = new Intl.Segmenter();
/** The segmenter takes quadratic time on a long text, so it is given only short runs, and no plain ASCII. */
const RUN = /\p{ASCII}(?!\P{ASCII})|.\P{ASCII}{0,256}/gsu;
const LONGEST_CLUSTER = 64;

export function charactersOf(text: string): string[] {
  const runs: string[] = text.match(RUN) ?? [];
  return runs.flatMap(run => (run.length === 1 ? run : Array.from(segmenter.segment(run), ({ segment }) => segment)));
}

export function previousBoundary(text: string, offset: number): number {
  return offset - (charactersOf(text.slice(Math.max(offset - LONGEST_CLUSTER, 0), offset)).at(-1)?.length ?? 0);
}

export function nextBoundary(text: string, offset: number): number {
  return offset + (charactersOf(text.slice(offset, offset + LONGEST_CLUSTER)).at(0)?.length ?? 0);
}
