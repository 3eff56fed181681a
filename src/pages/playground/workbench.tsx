// One grammar with its input, and all that follows from them.
import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { groupBy } from "../../base/collections.js";
import { capitalized, counted } from "../../base/words.js";
import { applyEdits } from "../../grammar/edits.js";
import { conflictsOf } from "../../report/prose.js";
import { harmless } from "../../report/style.js";
import type { Sheet } from "../api.js";
import type { Commands } from "../report/parts.js";
import type { Project, Range, Request } from "../worker/protocol.js";
import { useCheck } from "./checking.js";
import { Editor } from "./editor.js";
import { languageOf } from "./highlighting.js";
import { Faults, InputStatus, Status } from "./input-status.js";
import { type Job, useJob } from "./job.js";
import { marksInGrammar, marksInInput } from "./marks.js";
import { Results, type Tab } from "./results.js";
import { plainText } from "./shelf.js";
import { inGrammar, inInput, type Subject } from "./spotlights.js";

interface WorkbenchProps {
  readonly workerUrl: string;
  readonly sheet: Sheet;
  readonly project: Project;
  readonly tab: Tab;
  readonly onTab: (tab: Tab) => void;
  readonly onEdit: (name: string, change: Partial<Sheet>) => void;
  readonly onShow: (name: string) => void;
}

/** For each stage in which the grammar's code may run. */
const MOST_SECONDS = 15;

export function Workbench(props: WorkbenchProps): VNode {
  const { workerUrl, sheet, project, onEdit } = props;
  const { name, text, input } = sheet;
  const [wantedStart, setStart] = useState<string | undefined>(undefined);
  const [choice, setChoice] = useState({ reading: 0, of: "" });
  const [subject, setSubject] = useState<Subject>(undefined);
  const [cursor, setCursor] = useState<Range | undefined>(undefined);
  const [jumps, setJumps] = useState<{ grammar?: Range; input?: Range }>({});

  const check = useCheck(workerUrl, project, MOST_SECONDS);
  const starts = check.answer?.figures.starts ?? [];
  const start = starts.slice(1).find((one) => one === wantedStart);
  // The number of a reading means nothing once a text has changed.
  const texts = JSON.stringify([text, input, start]);
  const reading = choice.of === texts ? choice.reading : 0;
  const running = useMemo(
    (): Request<"run"> => ({ kind: "run", project, input, start, reading }),
    [project, input, start, reading],
  );
  const run = useJob(workerUrl, running, MOST_SECONDS);

  const commands = useCommands(check, {
    show: (place) =>
      place.file === name ? setJumps({ grammar: { ...place } }) : props.onShow(place.file),
    apply: (edits) => {
      for (const [file, own] of groupBy(edits, ({ file = name }) => file)) {
        onEdit(file, { text: applyEdits(project.texts.get(file)!, own) });
      }
    },
    tryInput(example, rule) {
      onEdit(name, { input: plainText(example) });
      setStart(rule);
      props.onTab("Tree");
    },
  });
  const language = useMemo(() => languageOf(name), [name]);
  const grammarMarks = useMarks(check, ({ report }) => marksInGrammar(report));
  const inputMarks = useMarks(run, marksInInput);
  const pointed = run.isFresh ? subject : undefined;

  return (
    <main>
      <section class="pane grammar">
        <header>
          <h2>Grammar</h2>
          <GrammarStatus job={check} />
        </header>
        <Editor
          label="Grammar"
          text={text}
          language={language}
          diagnostics={grammarMarks}
          spotlight={inGrammar(pointed, text)}
          jump={jumps.grammar}
          onChange={(edited) => onEdit(name, { text: edited })}
        />
      </section>
      <section class="pane input">
        <header>
          <h2>Input</h2>
          {starts.length > 1 && (
            <select
              aria-label="Start rule"
              value={start ?? starts[0]}
              onChange={({ currentTarget }) => setStart(currentTarget.value)}
            >
              {starts.map((one) => (
                <option value={one}>{harmless(one)}</option>
              ))}
            </select>
          )}
          <InputStatus job={run} />
        </header>
        <Editor
          label="Input"
          text={input}
          diagnostics={inputMarks}
          spotlight={inInput(pointed)}
          jump={jumps.input}
          onChange={(edited) => onEdit(name, { input: edited })}
          onSelect={setCursor}
        />
        <Faults job={run} onJump={(place) => setJumps({ input: place })} />
      </section>
      <Results
        {...{ check, run, commands, reading, cursor }}
        tab={props.tab}
        onTab={props.onTab}
        onReading={(next) => setChoice({ reading: next, of: texts })}
        onPoint={setSubject}
      />
    </main>
  );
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
  marksOf: (answer: Answer) => Mark[],
): Mark[] | undefined {
  return useMemo(() => (isFresh ? (answer ? marksOf(answer) : []) : undefined), [answer, isFresh]);
}

function GrammarStatus({ job: { answer, stage } }: { job: Job<"check"> }): VNode {
  if (!answer) return <Status stage={stage} look="bad" text="Stopped" />;
  const { report } = answer;
  const errors = report.diagnostics.filter(({ severity }) => severity === "error").length;
  if (errors > 0) return <Status stage={stage} look="bad" text={counted(errors, "error")} />;
  const look = report.ok ? "fine" : "doubtful";
  return <Status stage={stage} look={look} text={capitalized(conflictsOf(report))} />;
}
