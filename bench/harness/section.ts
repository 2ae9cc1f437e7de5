/** What the benchmark is made of, and what it finds. */

export type Target = { readonly atLeast: number } | { readonly atMost: number };

/** One ratio. `ours` and `peer` are the two quantities behind it, with their units. */
export interface Figure {
  readonly name: string;
  readonly ours?: string;
  readonly peer?: string;
  readonly ratio: number;
  readonly target?: Target;
  readonly isSummary?: boolean;
}

export interface Section {
  /** Selects it on the command line. */
  readonly name: string;
  readonly title: string;
  /** The headings of `ours`, `peer` and `ratio`. */
  readonly columns: readonly [ours: string, peer: string, ratio: string];
  /** Whether it runs only when named. */
  readonly isOptional?: boolean;
  readonly programs: readonly string[];
  /** Throws if either side fails, or gives a wrong result. */
  measure(program: string): Figure[] | Promise<Figure[]>;
  /** Called only with the figures of all its programs, so that a failure cannot improve a mean. */
  summarize?(figures: readonly Figure[]): Figure[];
}

export interface Failure {
  readonly program: string;
  readonly reason: string;
}

export interface Outcome {
  readonly section: Section;
  readonly figures: readonly Figure[];
  readonly failures: readonly Failure[];
}

export function verdictOf({ ratio, target }: Figure): "holds" | "short" | undefined {
  if (!target) return undefined;
  return ("atLeast" in target ? ratio >= target.atLeast : ratio <= target.atMost) ? "holds" : "short";
}

/** A program that fails costs only its own figures, and the summary. */
export async function runSection(
  section: Section,
  programs: readonly string[],
  onStart: (program: string) => void,
): Promise<Outcome> {
  const figures: Figure[] = [];
  const failures: Failure[] = [];
  for (const program of programs) {
    onStart(program);
    try {
      const measured = await section.measure(program);
      const broken = measured.find(({ ratio }) => !(ratio > 0 && Number.isFinite(ratio)));
      if (broken) throw new Error(`the ratio of ${broken.name} is ${broken.ratio}`);
      figures.push(...measured);
    } catch (error) {
      failures.push({ program, reason: error instanceof Error ? error.message : String(error) });
    }
  }
  const isComplete = failures.length === 0 && programs.length === section.programs.length;
  const summary = isComplete ? (section.summarize?.(figures) ?? []) : [];
  return { section, figures: [...figures, ...summary], failures };
}
