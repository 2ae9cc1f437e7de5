import { Flag, parseFlags } from "../../../libjs/regexp/flags.ts";
import { Pattern } from "../../../libjs/regexp/pattern.ts";

export class CountingHost {
  fuel = 0;
  bytes = 0;
  onFuel = () => {};

  constructor(readonly generates: boolean) {}

  chargeFuel(units: number) {
    this.fuel += units;
    this.onFuel();
  }

  chargeMemory(bytes: number) {
    this.bytes += bytes;
  }

  mayGenerateCode() {
    return this.generates;
  }
}

/** The pattern on each of the two matchers. */
export function onBothMatchers(source: string, flags = "") {
  return [false, true].map(generates => {
    const host = new CountingHost(generates);
    const bits = parseFlags(flags);
    const pattern = new Pattern(source, bits, host);
    const generated = pattern.generate();
    const match = (input: string, from = 0) => pattern.match(input, from, (bits & Flag.Sticky) !== 0);
    return { host, generated, match };
  });
}
