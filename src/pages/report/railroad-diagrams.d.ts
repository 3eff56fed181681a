// The part of Tab Atkins's layout library that is used here. It has no types of its own.

declare module "railroad-diagrams" {
  /** A part of a diagram. Once that is formatted, it is an SVG element with all its content. */
  export interface Element {
    readonly tagName: string;
    readonly attrs: Record<string, string | number>;
    readonly children: Element[] | string;
    width: number;
  }

  export const Diagram: {
    new (items: Element[]): { format(padding: number): Element };
    INTERNAL_ALIGNMENT: "left" | "center" | "right";
  };
  export const Sequence: new (items: Element[]) => Element;
  export const Choice: new (straight: number, items: Element[]) => Element;
  export function OneOrMore(item: Element, separator: Element): Element;
  export function Terminal(text: string): Element;
  export function NonTerminal(text: string): Element;
  export function Comment(text: string): Element;
  export function Skip(): Element;
}
