/**
 * Compares object layouts on allocation-heavy work, as the JIT would write it, beside plain host objects.
 * Each layout runs in a process of its own, so that none inherits another's heap or type feedback.
 */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

interface Layout {
  /** Host source that declares the layout's classes. */
  readonly classes: string;
  readonly allocate: (values: string[]) => string;
  readonly read: (object: string, index: number) => string;
}

function inlineClass(size: number): string {
  const slots = Array.from({ length: size }, (_, index) => `s${index}`);
  return `class Object${size} { constructor(${slots}) {
    this.shape = shape; this.slots = none; this.items = none; ${slots.map(slot => `this.${slot} = ${slot};`).join("")}
  } }`;
}

const LAYOUTS: Record<string, Layout> = {
  "host objects": {
    classes: "",
    allocate: values => `({ ${values.map((value, index) => `s${index}: ${value}`)} })`,
    read: (object, index) => `${object}.s${index}`,
  },
  "header and a slots array": {
    classes: "class Wrapper { constructor(slots) { this.shape = shape; this.slots = slots; this.items = none; } }",
    allocate: values => `new Wrapper([${values}])`,
    read: (object, index) => `${object}.slots[${index}]`,
  },
  "8 inline slots": {
    classes: inlineClass(8),
    allocate: values => `new Object8(${values})`,
    read: (object, index) => `${object}.s${index}`,
  },
  "2, 4 or 8 inline slots": {
    classes: [2, 4, 8].map(inlineClass).join(""),
    allocate: values => `new Object${2 ** Math.ceil(Math.log2(values.length))}(${values})`,
    read: (object, index) => `${object}.s${index}`,
  },
};

const WORKLOADS: Record<string, (layout: Layout) => string> = {
  "short-lived lists": ({ allocate, read }) => `
    const build = n => (n === 0 ? null : ${allocate(["n", "build(n - 1)"])});
    const sum = list => (list === null ? 0 : ${read("list", 0)} + sum(${read("list", 1)}));
    let total = 0;
    for (let round = 0; round < 200000; round++) total += sum(build(200));
    return total;`,
  "long-lived trees": ({ allocate, read }) => `
    const grow = depth => depth === 0
      ? ${allocate(["depth", "null", "null", "'leaf'"])}
      : ${allocate(["grow(depth - 1)", "grow(depth - 1)"])};
    const kept = new Array(8000).fill(null);
    for (let round = 0; round < 120000; round++) kept[(round * 7919) % 8000] = grow(5);
    return ${read("kept[0]", 0)};`,
};

function measure(layout: string, workload: string): number {
  const { classes } = LAYOUTS[layout];
  const run = new Function("shape", "none", `${classes}\n${WORKLOADS[workload](LAYOUTS[layout])}`);
  const start = performance.now();
  run({}, []);
  return performance.now() - start;
}

function bestOfThree(layout: string, workload: string): number {
  const command = [...process.execArgv, fileURLToPath(import.meta.url), layout, workload];
  return Math.min(...[1, 2, 3].map(() => Number(execFileSync(process.execPath, command, { encoding: "utf8" }))));
}

const [layout, workload] = process.argv.slice(2);
if (layout !== undefined) {
  process.stdout.write(String(measure(layout, workload)));
} else {
  for (const name of Object.keys(WORKLOADS)) {
    const times = Object.keys(LAYOUTS).map(each => bestOfThree(each, name));
    console.log(`${name}: time as a multiple of host objects'`);
    for (const [index, each] of Object.keys(LAYOUTS).entries()) {
      console.log(`  ${each.padEnd(28)}${(times[index] / times[0]).toFixed(2)}`);
    }
  }
}
