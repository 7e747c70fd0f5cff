/** A user who points at the scene, and whose actions are counted: each click, drag, shortcut or typed value is one. */
import { areaOf, overlaps } from '$lib/editor/canvas/area';
import { cardsOf } from '$lib/editor/canvas/card';
import { project } from '$lib/scene/camera';

/** The ids of each two nodes that cover each other. */
export function overlappingNodes(document) {
  const cards = cardsOf(document).filter(({ shape }) => shape !== 'frame');
  return cards.flatMap((card, index) =>
    cards
      .slice(index + 1)
      .filter((other) => overlaps(areaOf(card), areaOf(other)))
      .map((other) => [card.node.id, other.node.id]),
  );
}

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

  keys(keys) {
    return this.act(() => this.user.keys(keys));
  }
}
