/** Small programs in today's style, one feature each. Each defines `run`, which returns a checksum. */
export const WORKLOADS: Readonly<Record<string, string>> = {
  classes: `
    class Shape {
      static #count = 0;
      #id = Shape.#count++ & 1023;
      get id() { return this.#id; }
      area() { return 0; }
      describe() { return this.id + this.area(); }
    }
    class Box extends Shape {
      #width; #height;
      constructor(width, height) { super(); this.#width = width; this.#height = height; }
      area() { return this.#width * this.#height; }
    }
    class Square extends Box {
      constructor(side) { super(side, side); }
      describe() { return super.describe() + 1; }
    }
    function run() {
      let total = 0;
      for (let i = 0; i < 1 << 21; i++) total += (i % 3 ? new Box(i & 7, 3) : new Square(i & 15)).describe();
      return total;
    }`,
  closures: `
    const pipe = (...steps) => value => steps.reduce((result, step) => step(result), value);
    const counter = start => { let count = start; return { next: () => count++, add: step => (count += step) }; };
    function run() {
      const numbers = Array.from({ length: 100 }, (_, index) => index);
      let total = 0;
      for (let round = 0; round < 30000; round++) {
        const { next, add } = counter(round);
        total += pipe(list => list.map(n => n + next()), list => list.filter(n => n % 3 === 0), list => add(list.length))(numbers);
      }
      return total;
    }`,
  destructuring: `
    const move = ({ x, y, ...rest }, [dx, dy] = [1, 1]) => ({ ...rest, x: x + dx, y: y + dy });
    const sum = (first, ...others) => (others.length ? first + sum(...others) : first);
    function run() {
      let point = { x: 0, y: 0, name: "p", tags: [] }, [a, b] = [0, 1];
      for (let i = 0; i < 400000; i++) {
        [a, b] = [b, (a + b) % 1000];
        point = move(point, [a, sum(...[b, i & 3], 2)]);
      }
      return point.x + point.y;
    }`,
  "for-of": `
    function run() {
      const rows = Array.from({ length: 300 }, (_, row) => Array.from({ length: 100 }, (_, column) => row ^ column));
      const record = Object.fromEntries(rows[0].map(n => ["key" + n, n]).slice(0, 20));
      let total = 0;
      for (let round = 0; round < 200; round++) {
        for (const row of rows) {
          for (const cell of row) total += cell;
          for (const letter of "iteration") total += letter.length;
        }
        for (let i = 0; i < 100; i++) for (const [key, value] of Object.entries(record)) total += key.length + value;
      }
      return total;
    }`,
  generators: `
    function* range(count) { for (let i = 0; i < count; i++) yield i; }
    function* map(items, change) { for (const item of items) yield change(item); }
    function* walk(depth) { if (depth === 0) yield 1; else { yield* walk(depth - 1); yield* walk(depth - 1); } }
    function run() {
      let total = 0;
      for (const n of map(range(1500000), n => n & 255)) total += n;
      for (const n of walk(16)) total += n;
      return total;
    }`,
  promises: `
    const double = async n => n * 2;
    async function worker(start) {
      let total = 0;
      for (let i = 0; i < 100; i++) total += (await double(start + i)) + (await Promise.resolve(i).then(n => n + 1));
      return total;
    }
    async function run() {
      let total = 0;
      for (let round = 0; round < 200; round++) {
        for (const each of await Promise.all(Array.from({ length: 20 }, (_, index) => worker(index)))) total += each;
      }
      return total;
    }`,
  collections: `
    function run() {
      const words = Array.from({ length: 5000 }, (_, index) => "word" + ((index * 7919) % 1300));
      let total = 0;
      for (let round = 0; round < 300; round++) {
        const counts = new Map(), seen = new Set();
        for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
        for (const [word, count] of counts) if (!seen.has(word.length * count)) seen.add(word.length * count);
        total += counts.size + seen.size;
      }
      return total;
    }`,
  json: `
    function run() {
      let orders = Array.from({ length: 200 }, (_, id) => ({
        id, customer: { name: "Name \\"" + id + "\\"", isNew: id % 3 === 0, note: null },
        lines: Array.from({ length: 4 }, (_, line) => ({ code: "item-" + id * line, count: line, price: id / 8 })),
      }));
      let total = 0;
      for (let round = 0; round < 100; round++) {
        orders[round].customer.note = "round " + round;
        const text = JSON.stringify(orders, null, round % 4 ? 0 : 2);
        orders = JSON.parse(text);
        total += text.length + orders[round].lines[3].price;
      }
      return total;
    }`,
  templates: `
    function run() {
      let total = 0;
      for (let round = 0; round < 3000; round++) {
        let html = "";
        const cells = [];
        for (let i = 0; i < 100; i++) {
          html += \`<li id="item-\${i}" class="\${i % 2 ? "odd" : "even"}">\${round}</li>\`;
          cells.push(String(i).padStart(4, "0"));
        }
        total += html.indexOf("item-99") + cells.join(",").length;
      }
      return total;
    }`,
};
