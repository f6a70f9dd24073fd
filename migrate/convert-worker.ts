import { convertFile, type FileJob, type FileOutcome } from './convert-file.ts';

export default function convertBatch(jobs: FileJob[]): FileOutcome[] {
  return jobs.map(convertFile);
}
