/** What the project's own Flow said of a line. `unknown`: it was not run, or does not check the file. */
export type Verdict = 'accepted' | 'rejected' | 'unknown';
