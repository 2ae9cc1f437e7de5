import "@testing-library/jest-dom/vitest";
import { install } from "bellglass/css";

beforeEach(() => void install(window));
