// A worker of the playground. It asks the library, as any program would.
import { analyze, convert, generate, GrammarError } from "../../index.js";
import { figuresFor } from "../report/figures.js";
import { argumentsFor } from "./project.js";
import type { Kind, Reply, Request } from "./protocol.js";
import { runInput } from "./run.js";

type Handlers = { [K in Kind]: (request: Request<K>, reply: (reply: Reply<K>) => void) => void };

const HANDLERS: Handlers = {
  check({ project, runsCode }, reply) {
    reply({ stage: "checking" });
    const [source, options] = argumentsFor(project);
    let told = Date.now();
    const report = analyze(source, {
      ...options,
      all: false,
      run: runsCode,
      onProgress({ phase, done, total }) {
        if (Date.now() < told + 200) return;
        told = Date.now();
        reply({ stage: `${phase}: ${done} of ${total}` });
      },
    });
    reply({ part: { report, figures: figuresFor(source, options, report) } });
  },

  run: runInput,

  generate({ project, format }, reply) {
    const [source, options] = argumentsFor(project);
    reply({ part: { text: generate(source, { ...options, format }).code } });
  },

  convert({ project }, reply) {
    reply({ part: convert(...argumentsFor(project)) });
  },
};

function answer<K extends Kind>(request: Request<K>): void {
  const reply = (message: Reply<K>): void => postMessage(message);
  try {
    HANDLERS[request.kind](request, reply);
    reply({ isDone: true });
  } catch (error) {
    reply({ failure: error instanceof GrammarError ? "the grammar has errors" : String(error) });
  }
}

addEventListener("message", ({ data }) => answer(data));
