// Work on a grammar runs in a worker, which is thrown away whenever its answer is no longer wanted.
// That is the only way to stop an action that loops, and it keeps the page from ever freezing.
import type { Answers, Kind, Project, Reply, Request } from "../worker/protocol.js";

export class Assistant {
  private worker: Worker | undefined;
  /** An idle worker is kept for as long as this stays the same, since it holds the parser. */
  private project: Project | undefined;
  private isBusy = false;

  constructor(private readonly scriptUrl: string) {}

  ask<K extends Kind>(request: Request<K>, onReply: (reply: Reply<K>) => void): void {
    if (this.isBusy || this.project !== request.project) this.dismiss();
    const worker = (this.worker ??= new Worker(this.scriptUrl));
    const receive = (reply: Reply<K>): void => {
      if (this.worker !== worker) return;
      if ("isDone" in reply || "failure" in reply) this.isBusy = false;
      onReply(reply);
    };
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      receive({ failure: event.message ?? "the browser did not start the worker" });
    };
    this.project = request.project;
    this.isBusy = true;
    worker.postMessage(request);
  }

  /** Stops what is under way, if anything is. */
  interrupt(): void {
    if (this.isBusy) this.dismiss();
  }

  dismiss(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.isBusy = false;
  }
}

/** For a request whose answer comes in one part. */
export function askOnce<K extends Kind>(url: string, request: Request<K>): Promise<Answers[K]> {
  const assistant = new Assistant(url);
  return new Promise<Answers[K]>((resolve, reject) => {
    assistant.ask(request, (reply) => {
      if ("part" in reply) resolve(reply.part);
      if ("failure" in reply) reject(new Error(reply.failure));
    });
  }).finally(() => assistant.dismiss());
}
