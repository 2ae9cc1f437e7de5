// Each of these fails on plain jsdom, and passes with the line in setup.js.
import { render, screen } from "@testing-library/react";
import { SiteHeader } from "./site-header.jsx";

test("a phone gets a menu button in place of the links", () => {
  render(<SiteHeader />);
  expect(screen.getByText("Menu")).not.toBeVisible();
  window.innerWidth = 375;
  expect(screen.getByRole("button", { name: "Menu" })).toBeVisible();
  expect(screen.queryByRole("navigation")).toBeNull();
});

test("the dark theme has light links on black", () => {
  render(<SiteHeader theme="dark" />);
  expect(screen.getByRole("banner")).toHaveStyle({ backgroundColor: "#000" });
  expect(screen.getByText("Docs")).toHaveStyle({ color: "#99bbff" });
});

test("the links share the width", () => {
  render(<SiteHeader />);
  expect(screen.getByText("Blog").getBoundingClientRect()).toMatchObject({ x: 512, width: 504 });
});
