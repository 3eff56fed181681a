// One grammar with its input, and all that follows from them.
import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { capitalized, counted } from "../../base/words.js";
import type { Place } from "../../index.js";
import { conflictsOf } from "../../report/prose.js";
import type { Sheet } from "../api.js";
import type { Commands } from "../report/parts.js";
import type { Project, Range, Request } from "../worker/protocol.js";
import { applyFix, replaceInput } from "./actions.js";
import { useCheck } from "./checking.js";
import { Editor } from "./editor.js";
import { Faults, InputStatus, Status } from "./input-status.js";
import { type Job, useJob } from "./job.js";
import { marksInGrammar, marksInInput } from "./marks.js";
import { GrammarPane, LexerMenu, StartMenu, typingInto } from "./panes.js";
import { Results, type Tab } from "./results.js";
import type { Keeper } from "./shelf.js";
import { inGrammar, type Subject } from "./spotlights.js";

interface WorkbenchProps {
  readonly workerUrl: string;
  readonly keeper: Keeper;
  readonly grammar: Sheet;
  /** The sheet in the editor: the grammar, or its lexer. */
  readonly shown: Sheet;
  readonly project: Project;
  readonly tab: Tab;
  readonly onTab: (tab: Tab) => void;
  /** Where the cursor is to go. */
  readonly place: Place | undefined;
  readonly onPlace: (place: Place) => void;
}

/** For each stage in which the grammar's code may run. */
const MOST_SECONDS = 15;

export function Workbench(props: WorkbenchProps): VNode {
  const { workerUrl, keeper, grammar, shown, project } = props;
  const { name, input, start } = grammar;
  const [subject, setSubject] = useState<Subject | undefined>(undefined);
  const [cursor, setCursor] = useState<Range | undefined>(undefined);
  const [jump, setJump] = useState<Range | undefined>(undefined);

  const check = useCheck(workerUrl, project, MOST_SECONDS);
  const starts = check.answer?.figures.starts ?? [];
  const [reading, setReading] = useNumberFor([project, input, start]);
  const [step, setStep] = useNumberFor([project, input, start]);
  const running = useMemo(
    (): Request<"run"> => ({ kind: "run", project, input, start, reading }),
    [project, input, start, reading],
  );
  const run = useJob(workerUrl, running, MOST_SECONDS);

  const commands = useCommands(check, {
    show: props.onPlace,
    apply: (edits) => applyFix(keeper, name, edits),
    tryInput(example, rule) {
      replaceInput(keeper, grammar, example, rule === starts[0] ? undefined : rule);
      props.onTab("Tree");
    },
  });
  const grammarMarks = useMarks(check, shown.name, ({ report }) => {
    return marksInGrammar(report, shown.name);
  });
  const inputMarks = useMarks(run, name, marksInInput);
  const pointed = run.isFresh ? subject : undefined;
  const alternative = useMemo(
    () => (shown === grammar ? inGrammar(pointed, grammar.text) : undefined),
    [pointed],
  );

  return (
    <main>
      <GrammarPane
        {...{ keeper, sheet: shown }}
        diagnostics={grammarMarks}
        spotlight={alternative}
        jump={props.place}
      >
        <LexerMenu keeper={keeper} sheet={shown} />
        <GrammarStatus job={check} />
      </GrammarPane>
      <section class="pane input">
        <header>
          <h2>Input</h2>
          <StartMenu {...{ keeper, grammar, starts }} />
          <InputStatus job={run} />
        </header>
        <Editor
          label="Input"
          text={input}
          diagnostics={inputMarks}
          spotlight={pointed?.range}
          jump={jump}
          onChange={typingInto(keeper, { name, key: "input" })}
          onSelect={setCursor}
        />
        <Faults job={run} onJump={setJump} />
      </section>
      <Results
        {...{ check, run, commands, reading, step, cursor }}
        tab={props.tab}
        onTab={props.onTab}
        onReading={setReading}
        onStep={setStep}
        onPoint={setSubject}
      />
    </main>
  );
}

/** The number of a reading or of a step. It means nothing once one of these has changed. */
function useNumberFor(subjects: readonly unknown[]): [number, (number: number) => void] {
  const parse = useMemo(() => ({}), subjects);
  const [chosen, choose] = useState({ number: 0, parse });
  return [chosen.parse === parse ? chosen.number : 0, (number) => choose({ number, parse })];
}

/** Commands that stay one object, and do nothing while the report is about an older text. */
function useCommands({ isFresh }: Job<"check">, commands: Commands): Commands {
  const latest = useRef<Commands | undefined>(undefined);
  latest.current = isFresh ? commands : undefined;
  return useMemo(
    (): Commands => ({
      show: (place) => latest.current?.show(place),
      apply: (edits) => latest.current?.apply(edits),
      tryInput: (text, start) => latest.current?.tryInput(text, start),
    }),
    [],
  );
}

function useMarks<Answer, Mark>(
  { answer, isFresh }: { answer?: Answer; isFresh: boolean },
  file: string,
  marksOf: (answer: Answer) => Mark[],
): Mark[] | undefined {
  return useMemo(
    () => (isFresh ? (answer ? marksOf(answer) : []) : undefined),
    [answer, isFresh, file],
  );
}

function GrammarStatus({ job: { answer, stage } }: { job: Job<"check"> }): VNode {
  if (!answer) return <Status stage={stage} look="bad" text="Stopped" />;
  const { report } = answer;
  const errors = report.diagnostics.filter(({ severity }) => severity === "error").length;
  if (errors > 0) return <Status stage={stage} look="bad" text={counted(errors, "error")} />;
  const look = report.ok ? "fine" : "doubtful";
  return <Status stage={stage} look={look} text={capitalized(conflictsOf(report))} />;
}
