// `node --import lalrus/register`
import { createRequire } from "node:module";
import { addHooks, HOOKS_SHARE_THREAD } from "../node/hooks.js";
import { load, moduleOf } from "./hooks.js";

addHooks(HOOKS_SHARE_THREAD ? { load } : new URL("./hooks.js", import.meta.url));

interface Compiling {
  _compile(code: string, file: string): void;
}

// The hooks of older versions of Node do not see `require`, and this table serves all of them.
const { extensions } = createRequire(import.meta.url);
for (const extension of [".lalr", ".jison", ".LALR", ".JISON"]) {
  extensions[extension] = (module, file) => {
    (module as NodeJS.Module & Compiling)._compile(moduleOf(file, "cjs"), file);
  };
}
