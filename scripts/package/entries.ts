/** What the package exports: each bundle's name in dist/, its specifier, and its source without the extension. */
export const ENTRIES = [
  { name: "sandbox", specifier: "bellglass", source: "sandbox/index" },
  { name: "css", specifier: "bellglass/css", source: "userland/css-library/index" },
  { name: "kernel", specifier: "bellglass/kernel", source: "userland/index" },
] as const;
