// The state lives in the link's fragment, which a browser sends to no server.
import type { CheckRequest } from '../protocol.ts';

const piped = (bytes: BlobPart, through: CompressionStream | DecompressionStream): Response =>
  new Response(new Blob([bytes]).stream().pipeThrough(through));

export async function writeLink(state: CheckRequest): Promise<void> {
  const bytes = await piped(JSON.stringify(state), new CompressionStream('deflate-raw')).arrayBuffer();
  const binary = Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join('');
  history.replaceState(null, '', `#${btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`);
}

/** Unset if there is no fragment. Throws if it is damaged. */
export async function readLink(): Promise<CheckRequest | undefined> {
  if (location.hash.length < 2) return undefined;
  const binary = atob(location.hash.slice(1).replaceAll('-', '+').replaceAll('_', '/'));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const { flow, typescript } = (await piped(bytes, new DecompressionStream('deflate-raw')).json()) as CheckRequest;
  if (typeof flow !== 'string') throw new TypeError('The link holds no code.');
  return { flow, typescript: typeof typescript === 'string' ? typescript : undefined };
}
