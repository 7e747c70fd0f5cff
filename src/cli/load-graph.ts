import { dirname, resolve } from 'node:path';
import { listWords, quote } from '$lib/core/words';
import type { ReadFile } from '$lib/formats/files';
import { definitionOf } from '$lib/graph/definitions';
import { findNode, own, type GraphDocument, type Json } from '$lib/graph/document';
import { disconnect, setParameter } from '$lib/graph/edits';
import { isFile } from '$lib/graph/parameters';
import { openGraphFile } from '$lib/storage/bundle';
import { registry } from '$nodes/registry';
import { readFromDisk } from './disk';

export interface LoadedGraph {
  readonly document: GraphDocument;
  readonly readFile: ReadFile;
}

function parseValue(text: string): Json {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return text;
  }
}

function applySetting(document: GraphDocument, setting: string): GraphDocument {
  const parts = /^([^.]+)\.([^=]+)=(.*)$/s.exec(setting);
  if (!parts) throw new Error(`--set takes ID.PARAM=VALUE, not ${quote(setting)}.`);
  const [, id, name, text] = parts;
  const node = findNode(document, id);
  if (!node) {
    const ids = listWords(document.nodes.slice(0, 20).map((each) => each.id));
    throw new Error(`--set names the node ${quote(id)}, but the graph has ${ids || 'none'}.`);
  }
  const spec = own(definitionOf(document, registry, node)?.params ?? {}, name);
  let value = parseValue(text);
  const isList = spec?.kind === 'files' && Array.isArray(value);
  // A file called 2024 is a name and not a number.
  if (typeof spec?.default === 'string' && typeof value !== 'string' && !isList) value = text;
  const located = (path: Json): Json => (typeof path === 'string' && path ? resolve(path) : path);
  if (spec && isFile(spec)) value = Array.isArray(value) ? value.map(located) : located(value);
  const unwired = spec ? disconnect(document, { node: id, input: name }) : document;
  return setParameter(unwired, id, name, value);
}

/** Opens a graph file or a bundle, and applies the `--set` options. */
export async function loadGraph(
  path: string,
  settings: readonly string[] = [],
): Promise<LoadedGraph> {
  const { document, files } = await openGraphFile(readFromDisk, path);
  return {
    document: settings.reduce(applySetting, document),
    readFile: async (file) =>
      files.get(own(document.files, file) ?? '') ??
      readFromDisk(resolve(dirname(path), file.replaceAll('\\', '/'))),
  };
}
