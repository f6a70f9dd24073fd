export interface VerifyOptions {
  /** Run the project's build, tests and lint before and after, on copies, and compare. */
  verify?: boolean;
  /** Shell commands to compare in the place of those scripts. Giving one implies `verify`. */
  verifyCommand?: readonly string[];
  /** Seconds that each command may take. Default: 900. */
  verifyTimeout?: number;
}
