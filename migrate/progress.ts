/** Told what a long run is doing now. */
export type Progress = (activity: string) => void;

export const QUIET: Progress = () => {};
