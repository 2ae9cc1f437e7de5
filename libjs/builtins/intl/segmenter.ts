/**
 * https://tc39.es/ecma402/#segmenter-objects. The host copies the whole text for each segment that it reports, so it is
 * shown a window at a time, and iteration stays linear.
 */
import { toIntegerOrInfinity, toJSString } from "../../runtime/conversions.ts";
import { defineObject } from "../../runtime/define.ts";
import { incompatibleReceiver } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { DONE, defineNativeNext, NativeIterator, type Step } from "../../runtime/iteration.ts";
import { chargeMemory, currentRealm } from "../../runtime/machine.ts";
import { BuiltinObject, type JSObject } from "../../runtime/objects/object.ts";
import { createObject } from "../../runtime/objects/plain-object.ts";
import { Symbols, type Value } from "../../runtime/value.ts";
import { callHost, checkLength, hostService, MAX_TEXT_LENGTH } from "./host.ts";
import { Options } from "./options.ts";
import { defineService } from "./service.ts";

const WINDOW_LENGTH = 1024;
/** A boundary is believed only when the host has seen this much of the text after it. */
const LOOKAHEAD = 256;

/** A part of the text that starts at a boundary. */
class Window {
  private readonly segments: Intl.Segments;
  private readonly isLast: boolean;

  constructor(
    segmenter: Intl.Segmenter,
    text: string,
    readonly start: number,
    readonly length: number,
  ) {
    checkLength(length, MAX_TEXT_LENGTH, "The text of one segment");
    const shown = text.slice(start, start + length);
    chargeMemory(4096 + 2 * shown.length);
    this.segments = callHost(() => segmenter.segment(shown), 500 + shown.length);
    this.isLast = start + length >= text.length;
  }

  /** Undefined if the segment at `index` may reach too near the end of the window. */
  find(index: number): Intl.SegmentData | undefined {
    const found = callHost(() => this.segments.containing(index - this.start), 32 + this.length / 16);
    if (found === undefined) return undefined;
    const isSettled = this.isLast || found.index + found.segment.length + LOOKAHEAD <= this.length;
    return isSettled ? { ...found, index: this.start + found.index } : undefined;
  }
}

class Segments extends BuiltinObject {
  /** Where each window so far starts, in order. */
  private readonly starts = [0];
  private window: Window | undefined;

  constructor(
    private readonly segmenter: Intl.Segmenter,
    readonly text: string,
  ) {
    super(currentRealm().intrinsic("Intl.SegmentsPrototype"));
  }

  /** The segment that starts at `boundary`, which is inside the text. */
  startingAt(boundary: number): Intl.SegmentData {
    let found = this.window !== undefined && this.window.start <= boundary ? this.window.find(boundary) : undefined;
    for (let length = WINDOW_LENGTH; found === undefined; length *= 2) {
      this.window = new Window(this.segmenter, this.text, boundary, length);
      if (boundary > this.starts[this.starts.length - 1]) this.starts.push(boundary);
      found = this.window.find(boundary);
    }
    // A long window makes every later segment in it slow.
    if (found.segment.length > WINDOW_LENGTH) this.window = undefined;
    return found;
  }

  containing(index: number): Intl.SegmentData {
    const { window, starts } = this;
    let found = window !== undefined && window.start <= index ? window.find(index) : undefined;
    found ??= this.startingAt(starts.findLast(start => start <= index) ?? 0);
    while (found.index + found.segment.length <= index) found = this.startingAt(found.index + found.segment.length);
    return found;
  }

  /** https://tc39.es/ecma402/#sec-createsegmentdataobject */
  describe({ segment, index, isWordLike }: Intl.SegmentData): JSObject {
    const data = createObject();
    chargeMemory(32);
    data.putOwn("segment", this.text.slice(index, index + segment.length));
    data.putOwn("index", index);
    data.putOwn("input", this.text);
    if (isWordLike !== undefined) data.putOwn("isWordLike", isWordLike);
    return data;
  }
}

class SegmentIterator extends NativeIterator {
  private boundary = 0;

  constructor(private readonly segments: Segments) {
    super(currentRealm().intrinsic("Intl.SegmentIteratorPrototype"));
  }

  step(): Step {
    if (this.boundary >= this.segments.text.length) return DONE;
    const found = this.segments.startingAt(this.boundary);
    this.boundary = found.index + found.segment.length;
    return this.segments.describe(found);
  }
}

function thisSegments(thisValue: Value, method: string): Segments {
  if (thisValue instanceof Segments) return thisValue;
  throw incompatibleReceiver(`%Segments.prototype%${method}`, thisValue);
}

function create(locales: string[], optionsValue: Value): Intl.Segmenter {
  const options = Options.require(optionsValue).localeOptions();
  options.choice("granularity", ["grapheme", "word", "sentence"]);
  return hostService(Intl.Segmenter, locales, options.values);
}

export const SEGMENTER: Intrinsics = {
  ...defineService({
    name: "Segmenter",
    localesFrom: () => Intl.Segmenter,
    create,
    resolvedOptions: host => host.resolvedOptions(),
    methods: { segment: [1, (host, text) => new Segments(host, toJSString(text))] },
  }),
  ...defineObject("Intl.SegmentsPrototype", "Object.prototype", define => {
    define.method("containing", 1, (thisValue, position) => {
      const segments = thisSegments(thisValue, ".containing");
      const index = toIntegerOrInfinity(position);
      return index < 0 || index >= segments.text.length ? undefined : segments.describe(segments.containing(index));
    });
    define.method(Symbols.iterator, 0, thisValue => new SegmentIterator(thisSegments(thisValue, "[Symbol.iterator]")));
  }),
  ...defineObject("Intl.SegmentIteratorPrototype", "Iterator.prototype", define => {
    defineNativeNext(define, SegmentIterator, "Segmenter String Iterator");
    define.toStringTag("Segmenter String Iterator");
  }),
};
