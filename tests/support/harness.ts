import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { launchChromium, SOFTWARE_WEBGPU } from '../../src/cli/chromium';
import { startSite } from '../../src/cli/site-server';
import { aliases, output, withoutPanels } from '../../bundling.js';
import { adaptWatlas } from '../../scripts/adapt-watlas.js';

/** Each test file builds its own, since several run at once. */
const FOLDER = mkdtempSync(join(tmpdir(), 'fieldwork-harness-'));
let built;

/** The functions of harness/main.ts, called in Chromium on this back end. `prepare` runs first, in the page. */
export async function startHarness(backend, prepare = () => {}, argument = undefined) {
  await (built ??= build({
    configFile: false,
    logLevel: 'error',
    root: 'tests/support/harness',
    resolve: { alias: aliases },
    plugins: [withoutPanels(), adaptWatlas()],
    worker: { format: 'es', plugins: () => [withoutPanels(), adaptWatlas()] },
    build: { outDir: FOLDER, emptyOutDir: true, rolldownOptions: { output } },
  }));
  const site = await startSite(FOLDER, 0);
  const browser = await launchChromium(backend === 'webgpu' ? SOFTWARE_WEBGPU : []);
  const page = await browser.newPage();
  await page.addInitScript(prepare, argument);
  await page.goto(site.url);
  await page.waitForFunction(() => window.harness);
  return {
    page,
    call: (name, ...values) =>
      page.evaluate(([method, list]) => window.harness[method](...list), [name, values]),
    async close() {
      await browser.close();
      site.close();
    },
  };
}
