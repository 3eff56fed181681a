// Work on a grammar runs in a worker, which is thrown away if it is still busy at the next request.
// That is the only way to stop an action that loops, and it keeps the page from ever freezing.
//
// A worker that has finished is used again, since a new one takes several times as long to answer.
// But one that has run a grammar's code serves no other grammar: that code may have changed anything.
import type { Answers, Kind, Project, Reply, Request } from "../worker/protocol.js";

const MOST_SPARES = 2;

/** Idle workers that have run no grammar's code. */
const spares: Worker[] = [];

export class Assistant {
  private worker: Worker | undefined;
  /** The project whose code the worker has run, if any. */
  private boundTo: Project | undefined;
  private isBusy = false;

  constructor(private readonly scriptUrl: string) {}

  ask<K extends Kind>(request: Request<K>, onReply: (reply: Reply<K>) => void): void {
    const { project } = request;
    if (this.isBusy || (this.boundTo ?? project) !== project) this.dismiss();
    const worker = (this.worker ??= spares.shift() ?? new Worker(this.scriptUrl));
    const receive = (reply: Reply<K>): void => {
      if (this.worker !== worker) return;
      if ("isDone" in reply || "failure" in reply) this.isBusy = false;
      if ("failure" in reply || ("isDone" in reply && reply.hasRunCode)) this.boundTo = project;
      onReply(reply);
    };
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      receive({ failure: event.message ?? "the browser did not start the worker" });
    };
    this.isBusy = true;
    worker.postMessage(request);
  }

  dismiss(): void {
    const { worker, isBusy, boundTo } = this;
    if (worker && !isBusy && !boundTo && spares.length < MOST_SPARES) spares.push(worker);
    else worker?.terminate();
    this.worker = undefined;
    this.boundTo = undefined;
    this.isBusy = false;
  }
}

/** For a request whose answer comes in one part. */
export function askOnce<K extends Kind>(url: string, request: Request<K>): Promise<Answers[K]> {
  const assistant = new Assistant(url);
  let answer: Answers[K];
  return new Promise<Answers[K]>((resolve, reject) => {
    assistant.ask(request, (reply) => {
      if ("part" in reply) answer = reply.part;
      if ("isDone" in reply) resolve(answer);
      if ("failure" in reply) reject(new Error(reply.failure));
    });
  }).finally(() => assistant.dismiss());
}
