/** What the mouse, fingers and the keys that are no commands do. */
export type Hint = readonly [effect: string, action: string];

export const GESTURES: Readonly<Record<string, readonly Hint[]>> = {
  Graph: [
    ['Add a node', 'Double-click'],
    ['Draw a wire', 'Drag a socket'],
    ['Change a number', 'Drag it'],
    ['Select several', 'Shift + drag'],
    ['Commands for a node', 'Right-click'],
    ['Insert a node', 'Drop it on a wire'],
    ['Add a reroute', 'Double-click a wire'],
    ['See a value', 'Point at a socket'],
  ],
  Viewport: [
    ['Put a shape there', 'Right-click'],
    ['Select a shape', 'Click it'],
    ['Select several', 'Ctrl + drag'],
    ['Drag a copy', 'Alt + drag'],
    ['Orbit', 'Drag'],
    ['Pan', 'Right-drag'],
    ['Zoom', 'Wheel or pinch'],
    ['Frame', 'F'],
    ['Fly', 'Right button + W A S D'],
    ['Move, rotate, scale', '1 2 3'],
  ],
  'Without a mouse': [
    ['Select', 'Arrows'],
    ['Select more', 'Shift + arrows'],
    ['Move the selection', 'Alt + arrows'],
    ['Go to its values', 'Enter'],
    ['Back to the graph', 'Esc'],
  ],
};
