import { defaultExclude, defineConfig } from "vitest/config";
import { hasPostgres, hasRedis } from "./tests/support/services.ts";

const project = (name: string, include: string[], exclude: string[] = []) => ({
  test: {
    name,
    include,
    exclude: [...defaultExclude, ...exclude],
    provide: { deployment: name },
    // A worker keeps its modules for its next file, since importing them takes longer than most files' tests.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 90_000,
  },
});

export default defineConfig({
  test: {
    globalSetup: ["tests/support/global-setup.ts", "tests/support/common-servers.ts"],
    // More than CI has cores, because tests of outages and timeouts mostly wait.
    maxWorkers: 4,
    projects: [
      project("local", ["tests/**/*.test.ts"]),
      // The end-to-end suite again, on `next start` with the Upstash and Neon clients.
      project(
        "vercel",
        hasPostgres && hasRedis ? ["tests/gateway/*.test.ts", "tests/management/*.test.ts"] : [],
        // Where the host makes a difference to these, tests/cluster covers it.
        ["tests/gateway/{aliases,cache-forms,children,loops}.test.ts"],
      ),
    ],
  },
});
