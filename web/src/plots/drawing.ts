// A drawing is a chart once drawn, with the way from its values to pixels and back.

export interface Scale {
  apply(value: number): number;
  invert(pixel: number): number;
  domain: [number, number];
}

export interface Drawing {
  svg: Element;
  x: Scale;
  y: Scale;
}
