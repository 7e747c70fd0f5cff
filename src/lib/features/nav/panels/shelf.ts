import Flag from '@lucide/svelte/icons/flag';
import MapPin from '@lucide/svelte/icons/map-pin';
import Route from '@lucide/svelte/icons/route';
import type { Editor } from '$lib/editor/state/editor.svelte';
import type { Icon, SelectionAction, Shelf } from '$lib/editor/viewport/building/shelf-item';
import { handleOf, type EndpointHandle } from './endpoints';
import { drawRoute, moveEnd } from '../level/draw-route';
import { ROUTE } from '../level/graph-wires';
import { USE_AS_LEVEL, useAsLevel } from '../level/offer-level';
import { meshToTake } from '../level/take-level';

function moving(name: string, icon: Icon): SelectionAction {
  function handleIn(editor: Editor): EndpointHandle | undefined {
    const [node, other] = editor.selectedNodes;
    return node?.type === ROUTE && !other ? handleOf(editor, node, name) : undefined;
  }
  return {
    label: `Move the ${name}`,
    icon,
    isOffered: (editor) => handleIn(editor) !== undefined,
    run: (editor) => (editor.aim = moveEnd(editor, handleIn(editor)!)),
  };
}

const selectedMesh = ({ document, selectedNodes }: Editor): string | undefined =>
  selectedNodes.length === 1 ? meshToTake(document, selectedNodes[0]) : undefined;

export default {
  items: [
    {
      label: 'Route',
      icon: Route,
      section: 'Level',
      hint: 'Two clicks: where it starts, and where it ends',
      start: drawRoute,
    },
  ],
  actions: [
    moving('start', MapPin),
    moving('goal', Flag),
    {
      label: USE_AS_LEVEL,
      isOffered: (editor) => selectedMesh(editor) !== undefined,
      run: (editor) => useAsLevel(editor, selectedMesh(editor)!),
    },
  ],
} satisfies Shelf;
