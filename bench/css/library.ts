/** The built `bellglass/css`, with the types of its source. */
export function loadCssLibrary(): Promise<typeof import("../../userland/css-library/index.ts")> {
  return import(import.meta.resolve("#dist/css.js"));
}
