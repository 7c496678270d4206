/** A part of a run that jumps can leave to: a call, a loop, one pass of a loop, or a `try`. */
export interface Region {
  readonly mark: number;
}
