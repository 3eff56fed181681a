// A worker of the playground.
import { examine } from "../../api/analyze.js";
import { hasScanningCode } from "../../api/readers.js";
import { convert, generate, GrammarError, type Progress } from "../../index.js";
import { figuresFor } from "../report/figures.js";
import { argumentsFor } from "./project.js";
import type { Kind, Reply, Request } from "./protocol.js";
import { runInput } from "./run.js";

/** Each tells whether it may have run any of the grammar's code. */
type Handlers = { [K in Kind]: (request: Request<K>, reply: (reply: Reply<K>) => void) => boolean };

const HANDLERS: Handlers = {
  check({ project, runsCode }, reply) {
    reply({ stage: "checking" });
    const [source, options] = argumentsFor(project);
    let told = Date.now();
    const onProgress = ({ phase, done, total }: Progress): void => {
      if (Date.now() < told + 200) return;
      told = Date.now();
      reply({ stage: `${phase}: ${done} of ${total}` });
    };
    const settings = { ...options, run: runsCode, onProgress };
    const { report, built } = examine(source, settings, { conflicts: "unexpected", advice: true });
    reply({ part: { report, figures: figuresFor(source, options, report, built) } });
    return runsCode && "examples" in report && (!built || hasScanningCode(built.tables.grammar));
  },

  run: runInput,

  generate({ project, format }, reply) {
    const [source, options] = argumentsFor(project);
    reply({ part: { text: generate(source, { ...options, format }).code } });
    return false;
  },

  convert({ project }, reply) {
    reply({ part: convert(...argumentsFor(project)) });
    return false;
  },
};

function answer<K extends Kind>(request: Request<K>): void {
  const reply = (message: Reply<K>): void => postMessage(message);
  try {
    reply({ isDone: true, hasRunCode: HANDLERS[request.kind](request, reply) });
  } catch (error) {
    reply({ failure: error instanceof GrammarError ? "the grammar has errors" : String(error) });
  }
}

addEventListener("message", ({ data }) => answer(data));
