const specimens: object[] = [];

/**
 * Keeps an instance alive for good. V8 drops a hidden class at a full collection if nothing has it, and with that all
 * the optimized code that relies on it. A parser's objects all die between sheets, so without a specimen of each the
 * parser would be compiled anew after every such collection, which costs more than a parse.
 */
export function keepHiddenClassOf(specimen: object): void {
  specimens.push(specimen);
}
