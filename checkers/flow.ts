import { FlowSession, type FlowOptions, type FlowReport } from './flow-session.ts';

/** Checks once, with no server, and returns the errors in the files under `root`. */
export async function checkFlow(root: string, options: FlowOptions = {}): Promise<FlowReport> {
  const flow = new FlowSession(root, options);
  try {
    const command = flow.isCurrent ? 'full-check' : 'check';
    return flow.report(await flow.run([command, ...flow.checkFlags, ...flow.reportFlags, flow.root]));
  } finally {
    flow.dispose();
  }
}
