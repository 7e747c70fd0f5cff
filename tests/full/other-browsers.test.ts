/** One journey by mouse in Firefox and WebKit, whose pictures are held to Chromium's. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { encode } from 'fast-png';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { startSite } from '../../src/cli/site-server';
import {
  hasFirefox,
  hasWebKit,
  startChromium,
  startFirefox,
  startWebKit,
} from '../support/other-browsers';
import { difference } from '../support/pixels';

const PATIENCE = { timeout: 180_000, interval: 250 };
const SIDE = 110;
const TOOLBAR = 50;

function cropped({ data, width, channels }, box) {
  const [left, top, across, down] = [box.left, box.top, box.width, box.height].map(Math.round);
  const rows = Array.from({ length: down }, (_, row) => {
    const start = channels * ((top + row) * width + left);
    return data.subarray(start, start + channels * across);
  });
  return { data: Buffer.concat(rows), width: across, height: down, channels };
}

class Visitor {
  constructor(driver, name) {
    Object.assign(this, { driver, name });
  }

  /** Of the first such element that has this text, or undefined. */
  boxOf(selector, text = '') {
    return this.driver.evaluate(
      ([selector, text]) =>
        [...document.querySelectorAll(selector)]
          .find((element) => element.textContent.includes(text))
          ?.getBoundingClientRect()
          .toJSON(),
      [selector, text],
    );
  }

  async middleOf(selector, text) {
    const { left, top, width, height } = await vi.waitUntil(
      () => this.boxOf(selector, text),
      PATIENCE,
    );
    return [left + width / 2, top + height / 2].map(Math.round);
  }

  async click(selector, text) {
    await this.driver.press(await this.middleOf(selector, text));
  }

  async settle(title) {
    let calm = 0;
    const isDone = (title) =>
      document.title.startsWith(title) &&
      document.querySelector('[data-loaded] [data-phase=done]') !== null &&
      document.querySelector('progress, output.saving') === null;
    await vi.waitUntil(
      async () => (calm = (await this.driver.evaluate(isDone, title)) ? calm + 1 : 0) > 4,
      PATIENCE,
    );
  }

  async keep(step) {
    const page = await this.driver.screenshot();
    mkdirSync('test-results', { recursive: true });
    writeFileSync(`test-results/${this.name}-${step}.png`, encode(page));
    return page;
  }

  /** The viewport without its toolbars and axes, which each browser draws in its own way. */
  async picture(step) {
    await this.settle('Carved block');
    const box = await this.boxOf('canvas[aria-label=Viewport]');
    return cropped(await this.keep(step), {
      left: box.left + SIDE,
      width: box.width - 2 * SIDE,
      top: box.top + TOOLBAR,
      height: box.height - TOOLBAR,
    });
  }
}

async function journey(name, driver, url, foreignLink) {
  const user = new Visitor(driver, name);
  const seen = {};
  try {
    await driver.goto(`${url}icon.svg`);
    await driver.evaluate(() => localStorage.setItem('fieldwork.draft', 'true'));
    await driver.goto(url);
    await user.click('header button', 'Examples');
    await user.click('dialog button', 'Carved block');
    seen.example = await user.picture('example');
    seen.backend = await driver.evaluate(() => document.querySelector('footer span').textContent);

    await user.click('canvas[aria-label=Viewport]');
    const [x, y] = await user.middleOf(
      'aside input[aria-label=Radius], aside input[aria-label="Size X"]',
    );
    await driver.press(...[0, 15, 30, 45].map((step) => [x + step, y]));
    await user.middleOf('[role=status]', 'may delete your projects');
    await user.settle('Carved block');
    await user.keep('warned');
    await user.click('[aria-label=Dismiss]');
    // The selection is outlined, and is not saved.
    const viewport = await user.boxOf('canvas[aria-label=Viewport]');
    await driver.press([viewport.left + SIDE, viewport.top + 0.3 * viewport.height]);
    seen.dragged = await user.picture('dragged');

    await driver.reload();
    seen.reloaded = await user.picture('reloaded');

    await user.click('header button', 'Share');
    await user.middleOf('dialog input');
    await user.keep('share');
    seen.link = await driver.evaluate(() => document.querySelector('dialog input').value);
    seen.dialogHeight = (await user.boxOf('dialog')).height;
    await driver.press([15, 600]);
    await vi.waitUntil(async () => !(await user.boxOf('dialog')), PATIENCE);

    await user.click('header button', 'File');
    await user.click('[role=menuitem]', 'New project');
    await user.settle('Untitled');
    await driver.goto(`${url}icon.svg`);
    await driver.goto(foreignLink ?? seen.link);
    seen.linked = await user.picture('linked');
    return seen;
  } finally {
    await driver.close();
  }
}

describe.skipIf(!hasFirefox && !hasWebKit)('beside Chromium', () => {
  let site, chromium;
  beforeAll(async () => {
    site = await startSite('build/site', 0);
    chromium = await journey('chromium', await startChromium(), site.url);
  }, 600_000);
  afterAll(() => site.close());

  test('the drag changes the picture by far more than browsers may differ', () => {
    expect(difference(chromium.dragged, chromium.example)).toBeGreaterThan(3);
  });

  for (const [name, isInstalled, start, backend] of [
    ['firefox-webgpu', hasFirefox, () => startFirefox('webgpu'), 'WebGPU'],
    ['firefox-webgl2', hasFirefox, () => startFirefox('webgl2'), 'WebGL2'],
    ['webkit', hasWebKit, startWebKit, 'WebGL2'],
  ]) {
    test.skipIf(!isInstalled)(
      `${name} opens an example, drags a value, reloads, and opens Chromium’s link`,
      async () => {
        const seen = await journey(name, await start(), site.url, chromium.link);
        expect(seen.backend).toContain(backend);
        for (const step of ['example', 'dragged', 'reloaded', 'linked'])
          expect(difference(seen[step], chromium[step]), step).toBeLessThan(0.2);
        expect(Math.abs(seen.dialogHeight - chromium.dialogHeight)).toBeLessThan(30);
      },
      600_000,
    );
  }
});
