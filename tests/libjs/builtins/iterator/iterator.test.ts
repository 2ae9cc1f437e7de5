import { test } from "uvu";
import { endsAt, failsWith, gives } from "../oracle.ts";

const count =
  "const closed = []; function* count(name, end = Infinity) { try { for (let n = 0; n < end; ) yield n++ } finally { closed.push(name) } }";

gives(`${count} [count('a').filter(n => n % 2).map((n, i) => n * 10 + i).drop(1).take(2).toArray(), closed]`, [
  [31, 52],
  ["a"],
]);
gives(`${count} const i = count('outer').flatMap(() => count('inner')); i.next(); i.return(); closed`, [
  "inner",
  "outer",
]);
gives(
  `${count} [count('a').find(n => n > 1), count('b').some(Boolean), count('c').every(Boolean), count('d').includes(3), closed.length]`,
  [2, true, false, true, 4],
);
gives(
  `${count} [[...count('a', 3).chunks(2)], [...count('b', 3).windows(2)], [...count('c', 1).windows(2, 'allow-partial')]]`,
  [
    [[0, 1], [2]],
    [
      [0, 1],
      [1, 2],
    ],
    [[0]],
  ],
);
gives(`${count} [[...Iterator.zip([count('a'), count('b'), [7]])], closed]`, [[[0, 0, 7]], ["b", "a"]]);
gives("[...Iterator.zipKeyed({ a: [1], b: [2, 3] }, { mode: 'longest', padding: { a: 0 } })]", [
  { a: 1, b: 2 },
  { a: 0, b: 3 },
]);
gives("Iterator.concat([1], [], new Set([2, 3])).reduce((sum, n) => sum + n)", 6);
gives("Iterator.from({ next: () => ({ value: 1 }) }).take(2).toArray()", [1, 1]);

failsWith(
  "[...Iterator.zip([[1], []], { mode: 'strict' })]",
  "TypeError: The iterators do not all have the same length",
);
failsWith("const i = [1].values().map(() => i.next()); i.next()", "TypeError: Iterator helper is already running");
failsWith(
  "let i = [].values(); for (let n = 0; n < 20000; n++) i = i.take(1); i.next()",
  "RangeError: Maximum call stack size exceeded",
);

endsAt("fuel", "new Uint8Array(1e7).keys().drop(Infinity).next()");
endsAt("fuel", "new Uint8Array(1e4).keys().windows(5e3).drop(Infinity).next()");

test.run();
