const { css, sheet } = require("@emotion/css");

sheet.speedy(true); // As in production, rules go in through insertRule.

const header = css`
  --accent: light-dark(#0044cc, #99bbff);
  color-scheme: light dark;
  display: flex;
  gap: 1rem;
  background: light-dark(white, black);

  &[data-theme="dark"] { color-scheme: dark }
  nav { display: flex; flex: 1 }
  a { flex: 1; color: var(--accent) }
  @media (width < 600px) { nav { display: none } }
  @media (width >= 600px) { button { display: none } }
`;

exports.renderSiteHeader = (container, theme = "") => {
  container.innerHTML = `
    <header class="${header}">
      <button type="button">Menu</button>
      <nav><a href="/docs">Docs</a><a href="/blog">Blog</a></nav>
    </header>`;
  container.firstElementChild.dataset.theme = theme;
};
