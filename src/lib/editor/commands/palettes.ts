/** Every command in its place, and the lists that offer them. */
import { listExamples } from '../examples';
import type { Choice, ClientPoint } from '../state/panels.svelte';
import type { Workbench } from '../state/workbench';
import { ADDING } from './adding';
import { BUILDING } from './building';
import { isEnabled, type Command } from './command';
import { EDITING, UNDOING } from './editing';
import { GROUPING } from './grouping';
import { formatKeys } from './keys';
import { MOVING, STEPPING } from './moving';
import { HELP, NODE_HELP, OPENING, SAVING, SETTINGS } from './project';
import { CHOOSE_UNIT } from './unit';
import { OPPOSITE_VIEWS, VIEWING } from './viewing';

function choicesOf(commands: readonly Command[], workbench: Workbench): Choice[] {
  return commands
    .filter((command) => isEnabled(command, workbench))
    .map((command) => ({
      title: command.label,
      keywords: command.keywords,
      tag: command.keys && formatKeys(command.keys[0]),
      action: () => command.run(workbench),
    }));
}

export const COMMAND_PALETTE: Command = {
  label: 'All commands…',
  keys: ['Ctrl+K', 'F3'],
  reach: 'page',
  run(workbench) {
    const commands = Object.values(SECTIONS)
      .flat()
      .filter((each) => each !== COMMAND_PALETTE);
    const examples = listExamples().map(({ file, title, summary }) => ({
      title: `Example: ${title}`,
      keywords: summary,
      action: () => workbench.projects.openExample(file),
    }));
    workbench.panels.picking = {
      label: 'Commands',
      placeholder: 'Type a command…',
      choices: [...choicesOf(commands, workbench), ...examples],
    };
  },
};

export const SECTIONS: Readonly<Record<string, readonly Command[]>> = {
  Add: ADDING,
  Edit: [...UNDOING, ...EDITING],
  Parts: BUILDING,
  Groups: GROUPING,
  View: [...VIEWING, ...OPPOSITE_VIEWS],
  'Find and arrange': [...MOVING, ...SETTINGS],
  Project: [...OPENING, ...SAVING, CHOOSE_UNIT],
  Help: [COMMAND_PALETTE, ...HELP],
};

export const ALL_COMMANDS: readonly Command[] = [...Object.values(SECTIONS).flat(), ...STEPPING];

export function offerSelectionCommands(workbench: Workbench, spot: ClientPoint): void {
  const commands = [...EDITING, ...GROUPING, ...ADDING.filter((each) => each.isEnabled), NODE_HELP];
  workbench.panels.picking = {
    label: 'Commands for the selection',
    placeholder: 'Type a command…',
    spot,
    choices: choicesOf(commands, workbench),
  };
}
