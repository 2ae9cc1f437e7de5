// Each of these fails on plain jsdom, and passes with the line in setup.js.
const { screen } = require("@testing-library/dom");
const { renderSiteHeader } = require("./site-header.js");

test("a phone gets a menu button in place of the links", () => {
  renderSiteHeader(document.body);
  expect(screen.getByText("Menu")).not.toBeVisible();
  window.innerWidth = 375;
  expect(screen.getByRole("button", { name: "Menu" })).toBeVisible();
  expect(screen.queryByRole("navigation")).toBeNull();
});

test("the dark theme has light links on black", () => {
  renderSiteHeader(document.body, "dark");
  expect(screen.getByRole("banner")).toHaveStyle({ backgroundColor: "#000" });
  expect(screen.getByText("Docs")).toHaveStyle({ color: "#99bbff" });
});

test("the links share the width", () => {
  renderSiteHeader(document.body);
  expect(screen.getByText("Blog").getBoundingClientRect()).toMatchObject({ x: 512, width: 504 });
});
