export interface Example {
  /** In static/examples. */
  readonly file: string;
  readonly title: string;
  readonly summary: string;
}

/** A first visit opens the first. */
export const EXAMPLES: readonly Example[] = [
  { file: 'knot.json', title: 'Knot and pearl', summary: 'A mesh as a field, offset and blended' },
  { file: 'carved-block.json', title: 'Carved block', summary: 'Intersection and difference' },
];
