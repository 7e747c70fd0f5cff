/** A chart that a node offers the inspector. */
export interface Plot {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly x: readonly number[];
  /** Each has a value for every x, or null. */
  readonly series: readonly {
    readonly label: string;
    readonly color: string;
    readonly y: readonly (number | null)[];
    readonly isDashed?: boolean;
  }[];
  /** Dots in place of lines. */
  readonly isScattered?: boolean;
  readonly isLogarithmic?: boolean;
}
