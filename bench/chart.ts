// A bar chart of parsing speeds, as SVG that reads on a light page and on a dark one.
import { rounded } from "./measure.js";

export interface Panel {
  readonly title: string;
  /** In megabytes a second. */
  readonly bars: readonly { readonly name: string; readonly speed: number }[];
}

const [WIDTH, LABELS, LONGEST_BAR, ROW] = [720, 150, 480, 24];

export function chart(panels: readonly Panel[]): string {
  const elements: string[] = [];
  let y = 0;
  for (const { title, bars } of panels) {
    y += 1.5 * ROW;
    elements.push(`<text x="16" y="${y}" font-weight="600">${title}</text>`);
    const fastest = Math.max(...bars.map(({ speed }) => speed));
    for (const { name, speed } of bars.toSorted((a, b) => b.speed - a.speed)) {
      y += ROW;
      const length = Math.round((LONGEST_BAR * speed) / fastest);
      const fill = name.startsWith("Lalrus") ? "#1f6feb" : "#afb8c1";
      elements.push(
        `<text x="${LABELS - 10}" y="${y}" text-anchor="end">${name}</text>`,
        `<rect x="${LABELS}" y="${y - 13}" width="${length}" height="16" rx="2" fill="${fill}"/>`,
        `<text x="${LABELS + length + 8}" y="${y}">${rounded(speed)} MB/s</text>`,
      );
    }
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + ROW}" width="${WIDTH}" role="img">`,
    "<title>Parsing speed in megabytes a second</title>",
    '<rect width="100%" height="100%" rx="6" fill="#fff"/>',
    '<g font-family="system-ui, sans-serif" font-size="13" fill="#1f2328">',
    ...elements,
    "</g>",
    "</svg>\n",
  ].join("\n");
}
