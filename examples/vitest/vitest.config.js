export default {
  test: {
    environment: "jsdom", // Or "happy-dom".
    globals: true,
    css: true, // Without this, Vitest empties the style sheets that components import.
    setupFiles: ["./setup.js"],
  },
};
