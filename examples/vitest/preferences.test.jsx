import { render, screen } from "@testing-library/react";
import { install } from "bellglass/css";
import { SiteHeader } from "./site-header.jsx";

test("with no theme, the header follows the user's preference", () => {
  const page = install(window, { colorScheme: "dark" });
  render(<SiteHeader />);
  expect(screen.getByText("Docs")).toHaveStyle({ color: "#99bbff" });
  page.setEnvironment({ colorScheme: "light" });
  expect(screen.getByText("Docs")).toHaveStyle({ color: "#0044cc" });
});
