require("@testing-library/jest-dom");

beforeEach(() => void require("bellglass/css").install(window));
