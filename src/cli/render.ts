import type { Browser, Page } from 'playwright';
import { formatDuration, quote } from '$lib/core/words';
import { isBackendName, type Size } from '$lib/gpu/backend';
import { serializeGraph } from '$lib/graph/file-format';
import type { HeadlessRequest } from '$lib/headless/render-graph';
import { launchChromium, SOFTWARE_WEBGPU } from './chromium';
import { writeToDisk } from './disk';
import { loadGraph } from './load-graph';
import type { Options } from './main';
import { printReport, showProgress } from './report';
import { siteFolder } from './serve';
import { startSite } from './site-server';

function parseSize(text = '960x540'): Size {
  const parts = /^([1-9]\d{0,4})[x×]([1-9]\d{0,4})$/i.exec(text);
  if (!parts)
    throw new Error(`--size takes a width and a height like 1280x720, not ${quote(text)}.`);
  return [Number(parts[1]), Number(parts[2])];
}

function parseMode(text = 'shaded'): HeadlessRequest['mode'] {
  if (text === 'shaded' || text === 'traced' || text === 'beside') return text;
  throw new Error(`--mode takes shaded, traced or beside, not ${quote(text)}.`);
}

function parseSamples(text: string): number {
  if (!/^[1-9]\d{0,3}$/.test(text))
    throw new Error(`--samples takes a number from 1 to 9999, not ${quote(text)}.`);
  return Number(text);
}

async function openPage(browser: Browser, url: string): Promise<Page> {
  const page = await browser.newPage();
  await page.goto(`${url}render`);
  await page.waitForFunction(() => window.fieldwork);
  return page;
}

/** The machine's own adapter if Chromium offers it, and otherwise the software one. */
async function launchFor(
  url: string,
  wantsWebGpu: boolean,
): Promise<{ browser: Browser; page: Page }> {
  const plain = await launchChromium();
  const page = await openPage(plain, url);
  if (!wantsWebGpu || (await page.evaluate(() => window.fieldwork!.hasAdapter())))
    return { browser: plain, page };
  await plain.close();
  const browser = await launchChromium(SOFTWARE_WEBGPU);
  return { browser, page: await openPage(browser, url) };
}

export async function render(options: Options, graph: string): Promise<void> {
  const { out, backend } = options;
  if (!out || !/\.png$/i.test(out))
    throw new Error('"render" needs --out with the name of a .png file.');
  if (backend !== undefined && !isBackendName(backend)) {
    throw new Error(`--backend takes webgpu or webgl2, not ${quote(backend)}.`);
  }
  const [size, mode] = [parseSize(options.size), parseMode(options.mode)];
  const samples = parseSamples(options.samples ?? (mode === 'shaded' ? '5' : '64'));
  const { document, readFile } = await loadGraph(graph, options.set);
  const request: HeadlessRequest = {
    graph: serializeGraph(document),
    size,
    samples,
    mode,
    backend,
  };

  const site = await startSite(siteFolder(), 0);
  let browser: Browser | undefined;
  try {
    const launched = await launchFor(site.url, backend !== 'webgl2');
    browser = launched.browser;
    await launched.page.exposeFunction('showProgress', showProgress);
    await launched.page.exposeFunction('readFileAsBase64', async (path: string) => {
      const bytes = await readFile(path);
      return bytes && Buffer.from(bytes).toString('base64');
    });
    const result = await launched.page.evaluate((each) => window.fieldwork!.render(each), request);
    showProgress('');
    if ('error' in result) throw new Error(result.error);
    await writeToDisk(out, Buffer.from(result.png, 'base64'));
    printReport(result.report, options.json, {
      frameMs: result.frameMs,
      backend: result.backend,
      size,
    });
    if (!options.json)
      console.log(`Wrote ${out}: ${formatDuration(result.frameMs)} a frame on ${result.backend}`);
  } finally {
    await browser?.close();
    site.close();
  }
}
