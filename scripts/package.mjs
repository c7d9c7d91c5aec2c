// npm's `prepare` script, which is the one script that npm runs both for `npm pack` and for a git dependency.
import { build, install } from "./prepare.mjs";

// It also runs after every install in a checkout, which must not build. npm sets this only for a folder that it packs
// or links.
if (process.env.npm_package_resolved) {
  // Or the install below would come back here.
  delete process.env.npm_package_resolved;
  await install();
  await build();
}
