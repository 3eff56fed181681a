import { expect, onTestFinished, test, vi } from "vitest";
import { styleFor } from "../../src/cli/terminal.js";

test.each([
  ["45", 45],
  ["", 103],
  ["0", 103],
  ["wide", 103],
])("COLUMNS=%s gives %i columns on a terminal of 103", (value, width) => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv("COLUMNS", value);
  expect(styleFor({ columns: 103 }).width).toBe(width);
});
