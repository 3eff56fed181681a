// Writes the two pages. Each is one file, and its policy forbids it any use of the network.
import type { ComponentChildren, VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import { unicodeEscape } from "../base/words.js";
import { harmless } from "../report/style.js";
import type { Pages, PlaygroundData } from "./api.js";
import { ASSETS } from "./assets.generated.js";
import { figuresFor } from "./report/figures.js";
import { Findings } from "./report/findings.js";

const NO_SCRIPTS = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";
/** `compile` loads a parser with `new Function`. */
const OWN_SCRIPTS = `${NO_SCRIPTS}; script-src 'unsafe-inline' 'unsafe-eval'; worker-src blob:`;
const FIRST_EXAMPLE = "examples/conflicts/dangling-else.lalr";

export const reportPage: Pages["reportPage"] = (source, options, report) => {
  const title = harmless(report.file);
  const nameStart = title.search(/[^/\\]*$/);
  return asFile(
    <Page title={`${title} · Lalrus report`} policy={NO_SCRIPTS} styles={ASSETS.reportStyles}>
      <main class="report">
        <h1>
          <span class="folder">{title.slice(0, nameStart)}</span>
          {title.slice(nameStart)}
        </h1>
        <Findings report={report} figures={figuresFor(source, options, report)} />
      </main>
    </Page>,
  );
};

export const playgroundPage: Pages["playgroundPage"] = (own) => {
  const examples = ASSETS.examples.filter(({ name }) => !own.some((sheet) => sheet.name === name));
  const data: PlaygroundData = {
    sheets: [...own, ...examples],
    first: own.at(0)?.name ?? FIRST_EXAMPLE,
    worker: ASSETS.workerScript,
  };
  // Inside a script element, only a "<" can begin anything but text.
  const json = JSON.stringify(data).replaceAll("<", unicodeEscape("<"));
  return asFile(
    <Page title="Lalrus playground" policy={OWN_SCRIPTS} styles={ASSETS.playgroundStyles}>
      <noscript>The playground needs JavaScript.</noscript>
      <div id="playground" />
      <script id="data" type="application/json" dangerouslySetInnerHTML={{ __html: json }} />
      <script dangerouslySetInnerHTML={{ __html: ASSETS.playgroundScript }} />
      <pre id="licences" hidden>
        {ASSETS.licences}
      </pre>
    </Page>,
  );
};

function Page(props: {
  title: string;
  policy: string;
  styles: string;
  children: ComponentChildren;
}): VNode {
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content={props.policy} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{props.title}</title>
        {/* Otherwise a browser asks the server for an icon. */}
        <link rel="icon" href="data:," />
        <style dangerouslySetInnerHTML={{ __html: props.styles }} />
      </head>
      <body>{props.children}</body>
    </html>
  );
}

function asFile(page: VNode): string {
  return `<!doctype html>\n${renderToString(page)}\n`;
}
