import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { CannotRun, messageOf } from '../project/errors.ts';
import { packageFile } from '../project/own-package.ts';
import { check, types } from './answers.ts';
import { CheckerQueue, TookTooLong, type Checkers } from './checkers.ts';
import type { Routes } from './protocol.ts';
import { assertOwnPage, isRoute, readJson, Refusal, Status, validated } from './requests.ts';

export interface PlaygroundOptions {
  /** Default: 4336, or any free port if that is taken. */
  port?: number;
  /** How long the checkers may work on one request. Default: 15 s. */
  timeoutMs?: number;
}

export interface Playground {
  url: string;
  close(): Promise<void>;
}

interface Reply {
  status: number;
  type: string;
  body: string;
}

/** A fixed port keeps saved links working. */
const USUAL_PORT = 4336;
const MOST_WAITING = 16;
const RECEIVING_MS = 10_000;

const FILES: Record<string, [file: string, type: string]> = {
  '/main.js': ['main.js', 'text/javascript'],
  '/style.css': ['style.css', 'text/css'],
  '/examples.json': ['examples.json', 'application/json'],
  '/licenses.txt': ['licenses.txt', 'text/plain'],
};

const pageWith = (nonce: string): string => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>flowshift playground</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/style.css">
<script type="module" src="/main.js" nonce="${nonce}"></script>
</head>
<body><noscript>The playground needs JavaScript.</noscript></body>
</html>
`;

/** The editor writes style sheets of its own, under the nonce. */
const policyWith = (nonce: string): string =>
  [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "style-src-attr 'unsafe-inline'",
    "connect-src 'self'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');

function workFor(route: keyof Routes, body: Record<string, unknown>): (checkers: Checkers) => Promise<unknown> {
  validated(route, body);
  if (route === 'check') return (checkers) => check(checkers, validated(route, body));
  if (route === 'types') return (checkers) => types(checkers, validated(route, body));
  return (checkers) => checkers.typescript('brand', validated(route, body).typescript);
}

async function replyTo(request: IncomingMessage, queue: CheckerQueue, nonce: string): Promise<Reply> {
  assertOwnPage(request, request.socket.localPort!);
  const [place] = request.url!.split('?');
  if (request.method === 'GET' && place === '/') return { status: Status.Ok, type: 'text/html', body: pageWith(nonce) };
  if (request.method === 'GET' && Object.hasOwn(FILES, place)) {
    const [file, type] = FILES[place];
    return { status: Status.Ok, type, body: fs.readFileSync(packageFile(`dist/playground/bundle/${file}`), 'utf8') };
  }
  const route = place.slice(1);
  if (request.method !== 'POST' || !isRoute(route)) throw new Refusal(Status.NotFound, 'There is nothing here.');
  const work = workFor(route, await readJson(request));
  if (queue.waiting >= MOST_WAITING) throw new Refusal(Status.Busy, 'The checkers are busy.');
  return { status: Status.Ok, type: 'application/json', body: JSON.stringify(await queue.run(work)) };
}

function failure(error: unknown): Reply {
  const ofWork = error instanceof TookTooLong ? Status.TimedOut : Status.Failed;
  return { status: error instanceof Refusal ? error.status : ofWork, type: 'text/plain', body: messageOf(error) };
}

async function serve(request: IncomingMessage, response: ServerResponse, queue: CheckerQueue): Promise<void> {
  const nonce = randomBytes(16).toString('base64');
  const { status, type, body } = await replyTo(request, queue, nonce).catch(failure);
  request.resume();
  response.writeHead(status, {
    'content-type': `${type}; charset=utf-8`,
    'content-security-policy': policyWith(nonce),
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-store',
  });
  response.end(body);
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, '127.0.0.1'), 'listening');
  } catch (error) {
    if (port === undefined) return listen(server, 0);
    throw new CannotRun(`cannot listen on port ${port}: ${messageOf(error)}`);
  }
}

/** Serves the playground on this machine only, until it is closed or the process ends. */
export async function startPlayground({ port, timeoutMs = 15_000 }: PlaygroundOptions = {}): Promise<Playground> {
  const server = createServer({ requestTimeout: RECEIVING_MS, connectionsCheckingInterval: RECEIVING_MS });
  await listen(server, port);
  const queue = new CheckerQueue(timeoutMs);
  server.on('request', (request, response) => serve(request, response, queue));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close();
      server.closeAllConnections();
      await queue.stop();
    },
  };
}
