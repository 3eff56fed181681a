// The global names of the places where a parser may run. The grammar is checked in only one of
// them, so that one's own globals are not enough.

const OF_SERVERS = `Buffer Bun Deno __dirname __filename arguments clearImmediate exports global
  module process require setImmediate`;

/**
 * Those with plain names, such as `name`, `length` and `top`, are left out: in an action they are
 * far more likely to be a wrong label. `window.name` reaches them.
 */
const OF_BROWSERS = `addEventListener alert caches cancelAnimationFrame cancelIdleCallback chrome
  confirm cookieStore createImageBitmap crossOriginIsolated crypto customElements devicePixelRatio
  dispatchEvent document getComputedStyle getSelection history importScripts indexedDB innerHeight
  innerWidth isSecureContext localStorage location matchMedia navigation navigator onmessage
  outerHeight outerWidth postMessage prompt removeEventListener reportError requestAnimationFrame
  requestIdleCallback scheduler screen scrollBy scrollTo scrollX scrollY self sessionStorage
  speechSynthesis trustedTypes visualViewport window Attr Audio CSS Cache Comment Document Element
  Image Location Node NodeList Option Range Selection Storage Temporal Text Window Worker`;

const ELSEWHERE = new Set(`${OF_SERVERS} ${OF_BROWSERS}`.split(/\s+/));

/** It knows only a few of the browsers' thousand classes. */
export function isKnownGlobal(name: string): boolean {
  return name in globalThis || ELSEWHERE.has(name);
}
