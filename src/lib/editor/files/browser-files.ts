/** The browser's file picker, and downloads. */

export function pickFiles(extensions: readonly string[] = []): Promise<File[]> {
  const packed = extensions.length > 0 ? ['gz'] : [];
  const accept = [...extensions, ...packed].map((extension) => `.${extension}`).join();
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    accept,
  });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

export function download(name: string, content: Uint8Array | string): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
