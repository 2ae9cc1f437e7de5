import { splitsSurrogatePair } from "../unicode/utf16.ts";
import { compilePattern } from "./compiler/compiler.ts";
import { Flag } from "./flags.ts";
import { LONGEST_UNBROKEN_PASS, MAX_PATTERN_LENGTH, type RegExpHost } from "./limits.ts";
import { generateMatcher } from "./matcher/generator.ts";
import { interpret } from "./matcher/interpreter.ts";
import { type Matcher, Meter } from "./matcher/meter.ts";
import type { Captures, Program } from "./program.ts";
import { parsePattern } from "./syntax/parser.ts";
import type { ParsedPattern } from "./syntax/tree.ts";

const PARSE_FUEL_PER_CHARACTER = 8;
const PARSE_BYTES_PER_CHARACTER = 96;

/** Generated code is slower than the interpreter until the host has optimised it, which takes longer if it is large. */
const HOT_FUEL = 4000;
const HOT_FUEL_PER_CODE_WORD = 40;

const INITIAL_STACK_LENGTH = 1 << 15;

/** A match takes this while it runs. One that starts meanwhile, or after another was abandoned, makes a new one. */
let spareStack: Int32Array | null = null;

/** A valid pattern. It is compiled to bytecode when it first runs, and to host code once it is hot. */
export class Pattern {
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, readonly number[]>;
  private readonly meter: Meter;
  private parsed: ParsedPattern | null;
  private program: Program | null = null;
  private generated: Matcher | null = null;
  private hotFuel = Number.POSITIVE_INFINITY;

  /** Throws RegExpSyntaxError. */
  constructor(
    readonly source: string,
    flags: number,
    private readonly host: RegExpHost,
  ) {
    // Groups are counted in a pass of their own, which a pattern that then fails to parse has still cost.
    host.chargeFuel(Math.min(source.length, MAX_PATTERN_LENGTH));
    this.parsed = parsePattern(source, flags, characters => {
      host.chargeFuel(PARSE_FUEL_PER_CHARACTER * characters);
      host.chargeMemory(PARSE_BYTES_PER_CHARACTER * characters);
    });
    this.groupCount = this.parsed.groupCount;
    this.groupNames = this.parsed.groupNames;
    this.meter = new Meter(host);
  }

  /** The first match from `from`, which is at most the input's length; or only there. Throws RegExpLimitError. */
  match(input: string, from: number, sticky: boolean): Captures | null {
    const { meter } = this;
    const program = this.program ?? this.compile();
    if (meter.totalFuel >= this.hotFuel) this.generate(program);
    const start = program.unicode && splitsSurrogatePair(input, from) ? from - 1 : from;

    const spare = spareStack ?? new Int32Array(INITIAL_STACK_LENGTH);
    spareStack = null;
    const stack = program.stackMargin > INITIAL_STACK_LENGTH ? meter.growStack(spare, program.stackMargin) : spare;
    const { generated } = this;
    const pause = input.length > LONGEST_UNBROKEN_PASS ? this.host.pause : undefined;
    const captures =
      generated === null || pause !== undefined
        ? interpret(program, meter, input, start, sticky, stack, pause)
        : generated(input, start, sticky, stack);
    spareStack = spare;
    return captures;
  }

  /** Moves to generated code now, hot or not. False if this pattern has to stay with the interpreter. */
  generate(program: Program = this.program ?? this.compile()): boolean {
    this.hotFuel = Number.POSITIVE_INFINITY;
    if (this.host.mayGenerateCode()) this.generated ??= generateMatcher(program, this.meter);
    return this.generated !== null;
  }

  private compile(): Program {
    const program = compilePattern(this.parsed as ParsedPattern, this.host);
    this.program = program;
    this.parsed = null;
    this.hotFuel = HOT_FUEL + HOT_FUEL_PER_CODE_WORD * program.code.length;
    return program;
  }
}

/** The flags that change what a pattern compiles to. */
const COMPILED_FLAGS = Flag.IgnoreCase | Flag.Multiline | Flag.DotAll | Flag.EitherUnicode;
const MAX_CACHED_PATTERNS = 2000;
const MAX_CACHED_CHARACTERS = 1 << 18;

/** A hit costs less fuel than a miss, so guests that must not affect each other must not share a cache. */
export class PatternCache {
  private readonly byFlags: (Map<string, Pattern> | undefined)[] = [];
  private patternCount = 0;
  private characterCount = 0;

  constructor(private readonly host: RegExpHost) {}

  /** Throws RegExpSyntaxError. */
  get(source: string, flags: number): Pattern {
    const cached = this.byFlags[flags & COMPILED_FLAGS]?.get(source);
    if (cached !== undefined) return cached;
    const pattern = new Pattern(source, flags, this.host);
    if (this.patternCount >= MAX_CACHED_PATTERNS || this.characterCount > MAX_CACHED_CHARACTERS) {
      this.byFlags.length = this.patternCount = this.characterCount = 0;
    }
    this.patternCount++;
    this.characterCount += source.length;
    this.byFlags[flags & COMPILED_FLAGS] = (this.byFlags[flags & COMPILED_FLAGS] ?? new Map()).set(source, pattern);
    return pattern;
  }
}
