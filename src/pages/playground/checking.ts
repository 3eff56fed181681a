// Keeps the report up to date. The examples may run the grammar's code, as the input does.
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Project, Request } from "../worker/protocol.js";
import { type Job, useJob } from "./job.js";

/** If that code never ends, the grammar is checked again without it, so that there is a report. */
export function useCheck(workerUrl: string, project: Project, seconds: number): Job<"check"> {
  const [stalled, setStalled] = useState<Project | undefined>(undefined);
  const runsCode = project !== stalled;
  const request = useMemo(
    (): Request<"check"> => ({ kind: "check", project, runsCode }),
    [project, runsCode],
  );
  const job = useJob(workerUrl, request, runsCode ? seconds : undefined);
  const hasFailed = job.isFresh && job.failure !== undefined;
  useLayoutEffect(() => {
    if (hasFailed) setStalled(project);
  }, [hasFailed, project]);
  return job;
}
