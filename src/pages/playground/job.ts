// Keeps a worker's answer up to date with a request that changes as one types.
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Answers, Kind, Request } from "../worker/protocol.js";
import { Assistant } from "./assistant.js";

export interface Job<K extends Kind> {
  /** The last answer stays until the next begins, so that the page does not flicker. */
  readonly answer?: Answers[K];
  /** Whether it answers the present request. If not, its offsets mean nothing. */
  readonly isFresh: boolean;
  /** What the worker is doing, until it is done. */
  readonly stage?: string;
  readonly failure?: string;
}

interface State<K extends Kind> extends Omit<Job<K>, "isFresh"> {
  readonly answered?: Request<K>;
}

/** The pause in typing, in milliseconds, after which work begins. */
const PAUSE = 120;

/** With `seconds`, the worker is stopped if one stage takes longer. */
export function useJob<K extends Kind>(url: string, request: Request<K>, seconds?: number): Job<K> {
  const assistant = useMemo(() => new Assistant(url), [url]);
  const [state, setState] = useState<State<K>>({});
  useLayoutEffect(() => () => assistant.dismiss(), [assistant]);

  useLayoutEffect(() => {
    let answer: Answers[K] | undefined;
    let isWanted = true;
    let timer = setTimeout(begin, PAUSE);

    function finish(failure?: string): void {
      clearTimeout(timer);
      setState({ answer, answered: request, failure });
    }

    function enter(stage: string): void {
      setState((old) => ({ ...old, stage }));
      if (seconds === undefined) return;
      clearTimeout(timer);
      timer = setTimeout(() => {
        assistant.dismiss();
        finish(`${stage} took more than ${seconds} seconds, and was stopped`);
      }, 1000 * seconds);
    }

    function begin(): void {
      assistant.ask(request, (reply) => {
        if (!isWanted) return;
        if ("stage" in reply) return enter(reply.stage);
        if (!("part" in reply)) return finish("failure" in reply ? reply.failure : undefined);
        answer = { ...answer, ...reply.part };
        setState(({ stage }) => ({ answer, answered: request, stage }));
      });
    }

    setState((old) => ({ ...old, stage: "working", failure: undefined }));
    // The worker has until the next request begins. If it is done by then, it can serve that too.
    return () => {
      clearTimeout(timer);
      isWanted = false;
    };
  }, [assistant, request, seconds]);

  return { ...state, isFresh: state.answered === request };
}
