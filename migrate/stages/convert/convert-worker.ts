import { convertFile, type FileJob, type FileOutcome } from './convert-file.ts';

// The parser compiles itself on first use, which need not wait for the first job.
convertFile({ file: 'warm-up.js', text: 'let a: ?number;' });

export default function convertBatch(jobs: FileJob[]): FileOutcome[] {
  return jobs.map(convertFile);
}
