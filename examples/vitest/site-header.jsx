import "./site-header.css";

export function SiteHeader({ theme }) {
  return (
    <header className="site-header" data-theme={theme}>
      <button type="button">Menu</button>
      <nav>
        <a href="/docs">Docs</a>
        <a href="/blog">Blog</a>
      </nav>
    </header>
  );
}
