export const enum ExitStatus {
  Fine = 0,
  /** `check` found a warning. */
  Warning = 1,
  /** A script could not run to its end, or the usage was wrong. */
  Failed = 2,
}
