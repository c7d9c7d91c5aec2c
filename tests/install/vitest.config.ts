import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/install/*.check.ts"],
    reporters: "verbose",
    testTimeout: 120_000,
    // An install from git downloads every package twice, and builds.
    hookTimeout: 900_000,
  },
});
