/** The built `bellglass`, with the types of its source. */
export const bellglass: typeof import("../../sandbox/index.ts") = await import(import.meta.resolve("#dist/sandbox.js"));
