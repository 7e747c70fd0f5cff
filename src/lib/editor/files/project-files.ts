/** Which files a project uses and lacks, and adding files to it. */
import { hashBytes } from '$lib/core/hash';
import { baseName, innerExtension } from '$lib/core/paths';
import { checkFileSize } from '$lib/formats/files';
import { own, type GraphDocument, type GraphNode } from '$lib/graph/document';
import type { Bundle } from '$lib/storage/bundle';
import { registry } from '$nodes/registry';
import type { Editor } from '../state/editor.svelte';

export interface IncomingFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly hash: string;
}

/** Files that other files refer to. */
export const COMPANION_EXTENSIONS = ['mtl', 'bin', 'co'];

export const isCompanion = (path: string): boolean =>
  COMPANION_EXTENSIONS.includes(innerExtension(path));

export const hasSameName = (path: string, file: IncomingFile): boolean =>
  baseName(path).normalize().toLowerCase() === file.name.normalize().toLowerCase();

export async function readIncoming(file: File): Promise<IncomingFile> {
  checkFileSize(file.name, file.size);
  const buffer = await file.arrayBuffer().catch((error: unknown) => {
    throw new Error(`Cannot read ${file.name}. If it is a folder, drop the files in it.`, {
      cause: error,
    });
  });
  const bytes = new Uint8Array(buffer);
  return { name: file.name, bytes, hash: await hashBytes(bytes) };
}

/** The paths that a node's parameters name. */
const namedPaths = (node: GraphNode): string[] =>
  Object.entries(registry.get(node.type)?.params ?? {}).flatMap(([name, spec]) => {
    const path = own(node.params, name);
    return spec.kind === 'file' && typeof path === 'string' && path ? [path] : [];
  });

/** Those, and the ones that the node went on to ask for. Undefined while that is not known. */
function askedPaths(editor: Editor, node: GraphNode): readonly string[] | undefined {
  const state = editor.states.get(node.id);
  const named = namedPaths(node);
  if (state && 'paths' in state && registry.has(node.type)) return [...named, ...state.paths];
  return named.length === 0 && registry.has(node.type) ? [] : undefined;
}

/** Without `all`, only the files for want of which a node has failed. */
export function missingPaths(editor: Editor, all = false): string[] {
  const nodes = editor.document.nodes.filter(
    ({ id }) => all || editor.states.get(id)?.status === 'failed',
  );
  const paths = nodes.flatMap((node) => askedPaths(editor, node) ?? namedPaths(node));
  return [...new Set(paths)].filter((path) => !editor.contentOf(path));
}

/** The project without the files of nodes that are gone, which its receiver should not get. */
export function bundleOf(editor: Editor): Bundle {
  const asked = editor.document.nodes.map((node) => askedPaths(editor, node));
  const used = new Set([
    ...asked.flatMap((paths) => paths ?? []),
    ...editor.document.nodes.flatMap(namedPaths),
  ]);
  const hasUnknownNode = editor.document.nodes.some(({ type }) => !registry.has(type));
  const mayBeUsed = (path: string): boolean =>
    hasUnknownNode || (isCompanion(path) && asked.includes(undefined));
  const entries = Object.entries(editor.document.files).filter(
    ([path]) => used.has(path) || mayBeUsed(path),
  );
  const hashes = new Set(entries.map(([, hash]) => hash));
  return {
    document: { ...editor.document, files: Object.fromEntries(entries) },
    camera: editor.wantsFraming ? undefined : editor.camera,
    files: new Map([...editor.contents].filter(([hash]) => hashes.has(hash))),
  };
}

/** Files that come together keep their names, in a folder of their own if a name is taken. */
export function freeFolder(document: GraphDocument, files: readonly IncomingFile[]): string {
  for (let number = 1; ; number++) {
    const folder = number === 1 ? '' : `${number}/`;
    if (files.every(({ name, hash }) => (own(document.files, folder + name) ?? hash) === hash))
      return folder;
  }
}

/** Hands the contents to the editor, and returns the entries that an edit must attach. */
export function keepFiles(
  editor: Editor,
  placed: readonly (readonly [string, IncomingFile])[],
): GraphDocument['files'] {
  editor.contents = new Map([
    ...editor.contents,
    ...placed.map(([, { hash, bytes }]) => [hash, bytes] as const),
  ]);
  return Object.fromEntries(placed.map(([path, { hash }]) => [path, hash]));
}
