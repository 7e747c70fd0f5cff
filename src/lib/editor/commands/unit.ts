/** Choosing what the project's lengths stand for. */
import { setUnit, UNIT_SYMBOLS, unitOf, UNITS, type Unit } from '$lib/graph/units';
import type { Editor } from '../state/editor.svelte';
import type { ClientPoint } from '../state/panels.svelte';
import type { Workbench } from '../state/workbench';
import type { Command } from './command';

export const UNIT_MEANING =
  'The unit says what the numbers mean. Changing it changes no number, and exports take the new unit.';

export function changeUnit(editor: Editor, unit: Unit): void {
  const old = unitOf(editor.document);
  if (unit === old || !editor.apply((document) => setUnit(document, unit))) return;
  editor.notices.info(
    `Lengths are now in ${UNITS[unit].name.toLowerCase()}. No number has changed: what was 1 ${old} is now 1 ${unit}.`,
  );
}

export function offerUnits({ editor, panels }: Workbench, spot?: ClientPoint): void {
  panels.picking = {
    label: 'Choose the unit',
    placeholder: 'The unit of lengths…',
    note: UNIT_MEANING,
    spot,
    choices: UNIT_SYMBOLS.map((unit) => ({
      title: UNITS[unit].name,
      type: unit,
      keywords: UNITS[unit].name.replace('tres', 'ters'),
      tag: unit === unitOf(editor.document) ? `${unit}, in use` : unit,
      action: () => changeUnit(editor, unit),
    })),
  };
}

export const CHOOSE_UNIT: Command = {
  label: 'Unit of lengths…',
  keywords: 'units scale metres meters millimetres centimetres inches feet metric imperial',
  run: (workbench) => offerUnits(workbench),
};
