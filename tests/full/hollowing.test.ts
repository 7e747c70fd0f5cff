import { expect, test } from 'vitest';
import { startBrowser } from '../support/browser';
import { Pointer } from '../support/pointing';

test('joined boxes are filleted, hollowed and drilled by pointing', async () => {
  const browser = await startBrowser('webgl2');
  try {
    const user = await browser.open(browser.url);
    const pointer = new Pointer(user);
    await user.openGraph([
      { id: 'low', type: 'sdf/box', params: { size: [2, 0.6, 1], position: [0, 0.3, 0] } },
      { id: 'high', type: 'sdf/box', params: { size: [1, 0.6, 1], position: [0, 0.9, 0] } },
      { id: 'both', type: 'sdf/union', inputs: { fields: ['low', 'high'] } },
      { id: 'view', type: 'output/viewer', inputs: { items: 'both' } },
    ]);
    const bar = user.page.getByRole('toolbar', { name: 'Selection' });
    await pointer.click([0, 0.9, 0.5]);
    await pointer.press('Fillet', bar);
    await user.set({ Resolution: 64, Radius: 0.12 });
    await pointer.press('Hollow', bar);
    await user.set({ Resolution: 64, Thickness: 0.1, 'Hole diameter': 0.25 });
    await pointer.press('Add a drain hole', bar);
    await pointer.click([0, 0.9, 0.5]);
    await user.settle();
    await user.screenshot('hollow-drilled');

    await user.select('hollow');
    expect([await user.statistic('Cavities'), await user.statistic('Holes')]).toEqual([1, 2]);
    // A rounded edge is measured, and a click on it still finds the box.
    await pointer.click([0.8, 0.565, 0.465]);
    await user.inspector.getByText('Size', { exact: true }).waitFor();
    await user.screenshot('hollow-picked');
    expect(user.errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
