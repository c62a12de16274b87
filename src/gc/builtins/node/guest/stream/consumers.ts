import { FastBuffer } from '../buffer/allocation';
import { Blob, contentsOf } from '../buffer/blob';
import '../buffer/buffer';
import { TextDecoder } from '../text/text-decoder';

type Chunks = AsyncIterable<unknown>;

async function gathered(stream: Chunks): Promise<unknown[]> {
  const chunks: unknown[] = [];
  for await (const chunk of stream) chunks.push(chunk);
  return chunks;
}

async function blob(stream: Chunks): Promise<Blob> {
  return new Blob(await gathered(stream));
}

async function arrayBuffer(stream: Chunks): Promise<ArrayBuffer> {
  return contentsOf(await gathered(stream));
}

async function buffer(stream: Chunks): Promise<FastBuffer> {
  return new FastBuffer(await arrayBuffer(stream));
}

async function bytes(stream: Chunks): Promise<Uint8Array> {
  return new Uint8Array(await arrayBuffer(stream));
}

async function text(stream: Chunks): Promise<string> {
  const decoder = new TextDecoder();
  let whole = '';
  for await (const chunk of stream)
    whole += typeof chunk === 'string' ? chunk : decoder.decode(chunk, { stream: true });
  return whole + decoder.decode();
}

async function json(stream: Chunks): Promise<unknown> {
  return JSON.parse(await text(stream));
}

export default { arrayBuffer, blob, buffer, bytes, text, json };
