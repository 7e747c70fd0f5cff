/** Drives the production build in Chromium as a user does, with the mouse and the keys. */
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { cardOf, HEADER_HEIGHT } from '$lib/editor/canvas/card';
import { parseGraph } from '$lib/graph/file-format';
import { launchChromium, SOFTWARE_WEBGPU } from '../../src/cli/chromium';
import { startSite } from '../../src/cli/site-server';
import { installCounters } from './counters';
import { graphText } from './graphs';

export const BACKENDS = ['webgpu', 'webgl2'];

export function temporaryFile(name, content) {
  const path = join(mkdtempSync(join(tmpdir(), 'fieldwork-')), name);
  writeFileSync(path, content);
  return path;
}

const EMPTY = graphText([{ id: 'viewer', type: 'output/viewer', position: [0, 0] }]);

export const graphFile = (nodes, name = 'Test') =>
  temporaryFile('graph.json', JSON.stringify({ format: 'fieldwork', version: 1, name, nodes }));

/** WebGL2 is reached as users reach it: by a browser that offers no WebGPU adapter. */
export async function startBrowser(backend) {
  const site = await startSite('build/site', 0);
  const browser = await launchChromium(backend === 'webgpu' ? SOFTWARE_WEBGPU : []);
  return {
    url: site.url,
    /**
     * Each call is a clean profile. `prepare` runs in its pages before the app. Unless it `isStock`, it
     * draws one sample a pixel and its first example is empty, which spares a software GPU many seconds.
     * One that `isWarned` has already been told that its store may be cleared.
     */
    async open(url = site.url, { isStock, isWarned = true, ...options } = {}, prepare = () => {}) {
      const permissions = ['clipboard-read', 'clipboard-write'];
      const context = await browser.newContext({
        viewport: { width: 1100, height: 720 },
        permissions,
        serviceWorkers: 'block',
        ...options,
      });
      await context.addInitScript(installCounters);
      await context.addInitScript(prepare);
      if (isWarned)
        await context.addInitScript(() => localStorage.setItem('fieldwork.warnedOfLoss', 'true'));
      if (!isStock) {
        await context.addInitScript(() => localStorage.setItem('fieldwork.draft', 'true'));
        // A service worker would refuse a file that is not the one built.
        if (options.serviceWorkers !== 'allow')
          await context.route('**/examples/knot.json', (route) => route.fulfill({ body: EMPTY }));
      }
      return User.open(context, url);
    },
    closePages: () => Promise.all(browser.contexts().map((context) => context.close())),
    async close() {
      await browser.close();
      site.close();
    },
  };
}

/** Runs in a page. Its tabs then hear nothing of each other, as when one is frozen. */
export function deafenTabs() {
  BroadcastChannel.prototype.postMessage = () => undefined;
  addEventListener(
    'focus',
    (event) => event.target === window && event.stopImmediatePropagation(),
    true,
  );
}

export class User {
  errors = [];

  static async open(context, url) {
    const user = new User(await context.newPage());
    await user.page.goto(url);
    await user.viewport.waitFor();
    return user;
  }

  constructor(page) {
    this.page = page;
    this.viewport = page.getByLabel('Viewport', { exact: true });
    this.graph = page.getByLabel('Node graph');
    this.inspector = page.getByLabel('Inspector', { exact: true });
    page.setDefaultTimeout(Number(process.env.FIELDWORK_TIMEOUT_MS ?? 90_000));
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on('console', (message) => {
      const isGpuComplaint = message.type() === 'warning' && /invalid|error/i.test(message.text());
      if (message.type() === 'error' || isGpuComplaint) this.errors.push(message.text());
    });
  }

  /** Waits until no node is running and the viewport has finished refining. */
  async settle() {
    await this.page.waitForFunction(
      () => {
        const isDone =
          document.querySelector('[data-loaded] [data-phase=done]') &&
          !document.querySelector('progress');
        window.doneSince = isDone ? (window.doneSince ?? performance.now()) : undefined;
        if (!isDone || performance.now() - window.doneSince < 250) return false;
        window.doneSince = undefined;
        return true;
      },
      undefined,
      { polling: 50 },
    );
  }

  /** What the viewport shows, without the controls over it. */
  async picture() {
    await this.settle();
    const style = '.toolbar, .popup, .notices, .overlay { visibility: hidden }';
    return decode(await this.viewport.screenshot({ style }));
  }

  async screenshot(name) {
    mkdirSync('test-results', { recursive: true });
    await this.page.screenshot({ path: `test-results/${name}.png` });
  }

  /** A drop from the desktop, through the browser's own input path. */
  async drop(...files) {
    const session = await this.page.context().newCDPSession(this.page);
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await session.send('Input.dispatchDragEvent', {
        type,
        x: 300,
        y: 200,
        data: { items: [], files, dragOperationsMask: 1 },
      });
    }
  }

  async openGraph(nodes, name = 'Test') {
    await this.drop(graphFile(nodes, name));
    await this.page.waitForFunction((title) => document.title.startsWith(title), name);
    await this.settle();
  }

  async menu(name, item) {
    await this.page.getByRole('button', { name, exact: true }).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async openExample(title) {
    await this.page.getByRole('button', { name: 'Examples' }).click();
    await this.page.getByRole('button', { name: title }).click();
    await this.page.waitForFunction((name) => document.title.startsWith(name), title);
  }

  /** Every stored project's document, the deleted too, the latest first, once the save mark shows. */
  async storedDocuments() {
    await this.page
      .getByLabel('Save state')
      .getByText(/^(Saved|Example)$/)
      .waitFor();
    const records = await this.page.evaluate(
      () =>
        new Promise((resolve) => {
          indexedDB.open('fieldwork').onsuccess = ({ target: { result: database } }) => {
            database.transaction('projects').objectStore('projects').getAll().onsuccess = ({
              target,
            }) => {
              database.close();
              resolve(target.result);
            };
          };
        }),
    );
    return records.sort((a, b) => b.savedAt - a.savedAt).map(({ graph }) => parseGraph(graph));
  }

  async node(id) {
    return (await this.storedDocuments())[0].nodes.find((node) => node.id === id);
  }

  /** Where on the page a part of a node is: its header, an output, an input's socket, or a value. */
  async pointOf(id, { output, input, index = 0, value, grip, group } = {}) {
    const [document] = await this.storedDocuments();
    const nodes = group ? document.groups[group].nodes : document.nodes;
    const card = cardOf(
      nodes.find((node) => node.id === id),
      document,
    );
    let offset = [card.width / 2, Math.min(HEADER_HEIGHT, card.height) / 2];
    if (grip) offset = [card.width - 6, card.height - 6];
    if (output) offset = [card.width, card.outputs.find((each) => each.output === output).y];
    if (input) offset = [0, card.inputs.filter((each) => each.input === input).at(index).y];
    if (value) offset = [card.width / 2, card.values.find((each) => each.name === value).y];
    const [left, top, zoom] = (await this.graph.getAttribute('data-view')).split(' ').map(Number);
    const box = await this.graph.boundingBox();
    const [x, y] = card.node.position;
    return [box.x + (x + offset[0] - left) * zoom, box.y + (y + offset[1] - top) * zoom];
  }

  /** A point of an element, by shares of its width and height. */
  async within(locator, across = 0.5, down = 0.5) {
    const { x, y, width, height } = await locator.boundingBox();
    return [x + across * width, y + down * height];
  }

  async drag(from, to, options = {}) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down(options);
    await this.page.mouse.move(...to, { steps: 6 });
    await this.page.mouse.up(options);
  }

  async select(id, group) {
    await this.page.mouse.click(...(await this.pointOf(id, { group })));
  }

  /** Selects a node by its title, which works in an example too. */
  async find(title) {
    await this.graph.focus();
    await this.keys('Control+f');
    await this.choose(title, 'Find a node');
  }

  async wire(source, output, target, input, index = -1) {
    await this.drag(
      await this.pointOf(source, { output }),
      await this.pointOf(target, { input, index }),
    );
  }

  async addNode(search, across, down) {
    await this.page.mouse.dblclick(...(await this.within(this.graph, across, down)));
    await this.choose(search);
  }

  async choose(search, list = 'Add a node') {
    await this.page.getByRole('combobox', { name: list }).waitFor();
    await this.page.keyboard.type(search);
    await this.page.keyboard.press('Enter');
  }

  /** Adds a node where there is room, or with E after the selected one, and types its values. */
  async add(search, values = {}, key = 'Space') {
    await this.graph.focus();
    await this.keys(key);
    await this.choose(search);
    await this.set(values);
  }

  extend(search, values) {
    return this.add(search, values, 'e');
  }

  /** Wires the selected node into an input that is found by name. */
  async connectTo(search) {
    await this.graph.focus();
    await this.keys('c');
    await this.choose(search, 'Choose an input');
  }

  async set(values) {
    for (const [label, value] of Object.entries(values)) {
      const parts = Array.isArray(value)
        ? value.map((part, axis) => [`${label} ${'XYZ'[axis]}`, part])
        : [[label, value]];
      for (const [name, part] of parts) if (part !== null) await this.type(name, part);
    }
  }

  /** One of the selected node's statistics. */
  async statistic(name) {
    const value = this.inspector.locator(`dt:text-is("${name}") + dd`);
    return parseFloat((await value.innerText()).replaceAll(',', ''));
  }

  async keys(...presses) {
    for (const keys of presses) await this.page.keyboard.press(keys);
  }

  async type(label, text) {
    await this.inspector.getByLabel(label, { exact: true }).click();
    await this.page.keyboard.type(String(text));
    await this.page.keyboard.press('Enter');
  }

  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    const path = temporaryFile(download.suggestedFilename(), '');
    await download.saveAs(path);
    return path;
  }

  async copyLink() {
    await this.page.getByRole('button', { name: 'Share' }).click();
    await this.page.getByRole('button', { name: 'Copy link' }).click();
    await this.page.getByText('Copied').waitFor();
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  counters() {
    return this.page.evaluate(() => ({ ...window.counters }));
  }
}
