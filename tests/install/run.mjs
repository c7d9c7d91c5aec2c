// `npm run test:install [vitest options]`
import { install, runBin } from "../../scripts/prepare.mjs";

await install();
runBin("vitest/vitest.mjs", ["run", "--config", "tests/install/vitest.config.ts", ...process.argv.slice(2)]);
