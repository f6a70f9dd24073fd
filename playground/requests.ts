// Which requests are let in, and what they must hold.
import type { IncomingMessage } from 'node:http';
import type { Routes } from './protocol.ts';

export const Status = {
  Ok: 200,
  BadRequest: 400,
  Forbidden: 403,
  NotFound: 404,
  TooLarge: 413,
  WrongType: 415,
  Failed: 500,
  Busy: 503,
  TimedOut: 504,
} as const;

const MOST_BYTES = 200_000;

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Another site can send requests here, or point its own name at this machine. Neither has our name. */
export function assertOwnPage({ headers: { host = '', origin } }: IncomingMessage, port: number): void {
  const isOurs = ['127.0.0.1', 'localhost'].some((name) => host === new URL(`http://${name}:${port}`).host);
  if (!isOurs) throw new Refusal(Status.Forbidden, 'The Host header does not name this playground.');
  if (origin !== undefined && origin !== `http://${host}`)
    throw new Refusal(Status.Forbidden, 'The request comes from another page.');
}

export async function readJson(request: IncomingMessage): Promise<Record<string, unknown>> {
  // A form on another site cannot send this type.
  if (!/^application\/json\b/.test(request.headers['content-type'] ?? ''))
    throw new Refusal(Status.WrongType, 'Send application/json.');
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > MOST_BYTES) throw new Refusal(Status.TooLarge, `The code is longer than ${MOST_BYTES / 1000} kB.`);
    chunks.push(chunk);
  }
  try {
    return Object(JSON.parse(Buffer.concat(chunks).toString()));
  } catch {
    throw new Refusal(Status.BadRequest, 'The body is not JSON.');
  }
}

const isText = (value: unknown): boolean => typeof value === 'string';

const FIELDS: Record<keyof Routes, Record<string, (value: unknown) => boolean>> = {
  check: { flow: isText, typescript: (value) => value === undefined || isText(value) },
  brand: { typescript: isText },
  types: {
    flow: isText,
    typescript: isText,
    side: (value) => value === 'flow' || value === 'typescript',
    offset: (value) => Number.isInteger(value) && Number(value) >= 0,
  },
};

export const isRoute = (name: string): name is keyof Routes => Object.hasOwn(FIELDS, name);

export function validated<Route extends keyof Routes>(route: Route, body: Record<string, unknown>): Routes[Route][0] {
  const [wrong] = Object.entries(FIELDS[route]).find(([name, isValid]) => !isValid(body[name])) ?? [];
  if (wrong) throw new Refusal(Status.BadRequest, `The field ${wrong} is missing or wrong.`);
  return body as Routes[Route][0];
}
