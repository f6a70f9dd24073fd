import type { Routes } from '../protocol.ts';

/** Throws with the server's own words if it refuses. */
export async function ask<Route extends keyof Routes>(route: Route, body: Routes[Route][0]): Promise<Routes[Route][1]> {
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(`/${route}`, request).catch(() => {
    throw new Error('The playground has stopped. Start it again with `flowshift playground`.');
  });
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as Routes[Route][1];
}

/** Runs `work` a moment after the last call, and never twice at once. */
export function whenQuiet(delayMs: number, work: () => Promise<void>): () => void {
  let timer: ReturnType<typeof setTimeout>;
  let running = Promise.resolve();
  let isQueued = false;
  const enqueue = (): void => {
    if (isQueued) return;
    isQueued = true;
    running = running.then(() => {
      isQueued = false;
      return work();
    });
  };
  return () => {
    clearTimeout(timer);
    timer = setTimeout(enqueue, delayMs);
  };
}
