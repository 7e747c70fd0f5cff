/** A user who points at the scene, and whose actions are counted: each click, drag, shortcut or typed value is one. */
import { project } from '$lib/scene/camera';

export class Pointer {
  actions = 0;

  constructor(user) {
    this.user = user;
    this.page = user.page;
    this.shelf = user.page.getByRole('toolbar', { name: 'Shelf' });
  }

  /** Where on the page a point of the scene is. Finding it is looking, and so no action. */
  async placeOf(point) {
    const camera = JSON.parse(await this.user.viewport.getAttribute('data-camera'));
    const { x, y, width, height } = await this.user.viewport.boundingBox();
    const [across, down] = project(camera, [width, height], point);
    return [x + across, y + down];
  }

  /** Anything else that is one action, such as a drop. */
  async act(action) {
    this.actions++;
    await action();
  }

  press(name, within = this.page) {
    return this.act(() => within.getByRole('button', { name, exact: true }).click());
  }

  take(item) {
    return this.press(item, this.shelf);
  }

  async click(point, options) {
    const place = await this.placeOf(point);
    await this.act(() => this.page.mouse.click(...place, options));
  }

  async drag(from, to) {
    const places = [await this.placeOf(from), await this.placeOf(to)];
    await this.act(() => this.user.drag(...places));
  }

  /** A footprint from corner to corner, and then the far corner of its height. */
  async draw(item, from, to, far = to) {
    await this.take(item);
    await this.drag(from, to);
    await this.page.mouse.move(...(await this.placeOf(far)), { steps: 3 });
    await this.click(far);
  }

  keys(keys) {
    return this.act(() => this.user.keys(keys));
  }
}
