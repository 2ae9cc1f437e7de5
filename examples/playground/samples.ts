export const PROGRAMS: Record<string, string> = {
  Primes: `function* primes() {
  const found = [];
  for (let n = 2; ; n++) {
    if (found.some(p => n % p === 0))
      continue;
    found.push(n);
    yield n;
  }
}

const [...first] = primes().take(6);
const [last] = primes().drop(499);
console.log({ first, last });
`,
  "Promises and timers": `const sleep = ms => new Promise(done => setTimeout(done, ms));

for (const word of ["Waiting", "costs", "no fuel"]) {
  await sleep(300);
  console.log(word);
}
`,
  "A loop that never ends": `// No catch or finally runs at a limit.
try {
  while (true);
} finally {
  console.log("Never printed");
}
`,
  "A hoard of memory": `const hoard = [];
while (true) hoard.push(new Array(1e6).fill(0));
`,
  "A stack trace": `const read = user => user.address.street;

[{ name: "Ada" }].map(read);
`,
};

export const PAGE = `<main class="cards">
  <article class="card featured">
    <h2>Cascade</h2>
    <p>Pick a box to inspect it.</p>
  </article>
  <article class="card">
    <h2>Layout</h2>
    <p>Try a width of 400.</p>
  </article>
</main>
`;

export const SHEET = `.card.featured { color: #d97706 }

.card {
  padding: 4px 16px;
  border: 2px solid #94a3b8;
  border-radius: 8px;
  color: gray;
  cursor: pionter;
}

.cards { display: grid; gap: 12px }

@media (width >= 480px) {
  .cards { grid-template-columns: 3fr 2fr }
}

body {
  margin: 16px;
  font-family: sans-serif;
}

:root {
  color-scheme: light dark;
  background: light-dark(white, #0f172a);
}
`;
