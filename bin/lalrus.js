#!/usr/bin/env node
// CommonJS, by the package.json beside it, because that starts sooner.
require("../dist/cli.cjs").run();
