/** What the user last chose, for the next shape and the next drag. None of it belongs to the document. */
class Brush {
  /** New shapes take it. */
  color = $state<string>();
  snapsToSurfaces = $state(true);
}

export const brush = new Brush();
