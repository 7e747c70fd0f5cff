import { asset } from '$app/paths';
import { hashBytes } from '$lib/core/hash';
import { decodeText } from '$lib/formats/text';
import { attachFiles } from '$lib/graph/edits';
import { parseGraph } from '$lib/graph/file-format';
import type { Bundle } from '$lib/storage/bundle';
import { namedPaths } from './project-files';

async function fetchBytes(path: string): Promise<Uint8Array> {
  const response = await fetch(asset(`/examples/${path}`));
  if (!response.ok) throw new Error(`The example ${path} could not be fetched.`);
  return new Uint8Array(await response.arrayBuffer());
}

/** With the files that its nodes name. */
export async function fetchExample(file: string): Promise<Bundle> {
  const document = parseGraph(decodeText(await fetchBytes(file)).text);
  const paths = document.nodes.flatMap(namedPaths);
  const contents = await Promise.all(paths.map(fetchBytes));
  const hashes = await Promise.all(contents.map(hashBytes));
  return {
    document: attachFiles(
      document,
      Object.fromEntries(paths.map((path, at) => [path, hashes[at]])),
    ),
    files: new Map(hashes.map((hash, at) => [hash, contents[at]])),
  };
}
