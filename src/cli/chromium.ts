/** Finds and starts the Chromium that `render`, the tests and the benchmark draw with. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser } from 'playwright';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
];
const USUAL_PLACES = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

export function findChromium(): string | undefined {
  const chosen = process.env.FIELDWORK_CHROMIUM;
  if (chosen && !existsSync(chosen))
    throw new Error(`FIELDWORK_CHROMIUM names ${chosen}, which does not exist.`);
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return chosen || [...onPath, chromium.executablePath(), ...USUAL_PLACES].find(existsSync);
}

/** With fewer of these, a machine with no GPU has no adapter, or loses it at the first frame. */
export const SOFTWARE_WEBGPU = [
  '--enable-unsafe-webgpu',
  '--use-webgpu-adapter=swiftshader',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
  // Not needed, but the page itself is drawn sooner without the software GPU.
  '--disable-gpu-rasterization',
  '--disable-accelerated-2d-canvas',
];

/** The first three cost each window a second. This list replaces Playwright's, so it repeats what matters of that. */
const UNWANTED_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'SpareRendererForSitePerProcess',
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'ThirdPartyStoragePartitioning',
];

export function launchChromium(flags: readonly string[] = []): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) {
    throw new Error(
      'No Chromium was found. Put one on PATH, name it in FIELDWORK_CHROMIUM, or run "npx playwright install chromium".',
    );
  }
  // A software GPU can spend longer on one draw than the watchdog allows a real one.
  return chromium.launch({
    executablePath,
    args: [
      '--enable-unsafe-swiftshader',
      '--disable-gpu-watchdog',
      `--disable-features=${UNWANTED_FEATURES.join()}`,
      ...flags,
    ],
  });
}
