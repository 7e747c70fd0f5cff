import { expect, test } from 'vitest';
import { startBrowser } from '../support/browser';
import { isClay, share } from '../support/pixels';

test('a formula is typed, mended at its fault, and given a slider that compiles nothing', async () => {
  const browser = await startBrowser('webgl2');
  try {
    const user = await browser.open(browser.url);
    await user.openGraph([
      { id: 'shape', type: 'sdf/formula', position: [0, 0] },
      { id: 'view', type: 'output/viewer', inputs: { items: 'shape' }, position: [300, 0] },
    ]);
    await user.select('shape');
    const { inspector } = user;
    const text = inspector.getByRole('textbox', { name: 'Formula' });
    const saved = async () => (await user.storedDocuments())[0].nodes[0].params;

    await text.fill('# A ball\nx^2 + y^2 + z^2 - size / 5');
    await inspector.getByText('Line 2, column 19, at "size": no slider').waitFor();
    expect(await inspector.locator('mark').textContent()).toBe('size');
    await user.screenshot('formula-fault');
    await inspector.getByRole('button', { name: 'Make size a slider' }).click();
    await expect.poll(saved).toMatchObject({ sliders: { size: { value: 1 } } });
    const large = share(await user.picture(), isClay);

    const { pipelines } = await user.counters();
    expect(pipelines).toBeGreaterThan(0);
    await user.type('size', 0.25);
    // Half the radius covers a quarter of the area.
    expect(share(await user.picture(), isClay) / large).toBeCloseTo(0.25, 1);
    expect((await user.counters()).pipelines).toBe(pipelines);

    await inspector.getByRole('button', { name: 'Name and range of size' }).click();
    await inspector.getByLabel('Name of size').fill('bulk');
    await user.keys('Enter');
    await expect.poll(saved).toEqual({
      formula: '# A ball\nx^2 + y^2 + z^2 - bulk / 5',
      sliders: { bulk: { value: 0.25, min: 0, max: 1 } },
    });
    await inspector.getByRole('button', { name: 'Add a slider' }).scrollIntoViewIfNeeded();
    await user.screenshot('formula-sliders');
    expect(user.errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
