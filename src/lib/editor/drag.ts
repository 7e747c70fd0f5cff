export interface DragHandlers {
  /** With the way gone since the last call, in CSS pixels. Not called until the pointer has really moved. */
  move(event: PointerEvent, rightward: number, downward: number): void;
  end?(event: PointerEvent, hasMoved: boolean): void;
}

/** A hand that means to click moves the pointer less than this. */
const SLOP = 3;

/** Follows the pointer that went down in `start` until it is released. */
export function followDrag(start: PointerEvent, handlers: DragHandlers): void {
  const element = start.currentTarget as HTMLElement | SVGElement;
  const done = new AbortController();
  let last = start;
  element.setPointerCapture(start.pointerId);

  function move(event: PointerEvent): void {
    const [rightward, downward] = [event.clientX - last.clientX, event.clientY - last.clientY];
    if (
      event.pointerId !== start.pointerId ||
      (last === start && Math.hypot(rightward, downward) < SLOP)
    )
      return;
    last = event;
    handlers.move(event, rightward, downward);
  }
  function end(event: PointerEvent): void {
    if (event.pointerId !== start.pointerId) return;
    done.abort();
    handlers.end?.(event, last !== start);
  }
  window.addEventListener('pointermove', move, done);
  window.addEventListener('pointerup', end, done);
  window.addEventListener('pointercancel', end, done);
}

/** How much a wheel event zooms out: above 1 for away. A trackpad's pinch comes with Ctrl and small steps. */
export function wheelFactor(event: WheelEvent): number {
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
  return Math.exp(Math.max(-0.4, Math.min(0.4, pixels * (event.ctrlKey ? 0.01 : 0.0012))));
}
