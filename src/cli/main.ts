#!/usr/bin/env node
/** The `fieldwork` command. */
import { parseArgs } from 'node:util';
import { listWords, messageOf, quote } from '$lib/core/words';
import { version } from '../../package.json';

const USAGE = `Usage:
  fieldwork [serve] [--port N]
      Serve the editor on loopback and print its address.
  fieldwork run GRAPH [--set ID.PARAM=VALUE]... [--out DIR] [--threads N] [--json]
      Evaluate every node. Export nodes write into DIR, or the working directory.
      It uses every core, or N threads.
  fieldwork render GRAPH --out FILE.png [--size WxH] [--samples N]
                   [--mode shaded|traced|beside]
                   [--backend webgpu|webgl2] [--set ID.PARAM=VALUE]... [--json]
      Draw the graph's viewer in headless Chromium.
  fieldwork nodes [--json]
      List the node types.`;

const OPTIONS = {
  port: { type: 'string' },
  set: { type: 'string', multiple: true },
  out: { type: 'string' },
  json: { type: 'boolean' },
  threads: { type: 'string' },
  size: { type: 'string' },
  samples: { type: 'string' },
  mode: { type: 'string' },
  backend: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

export type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

interface Command {
  readonly takesGraph: boolean;
  readonly options: readonly string[];
  readonly load: () => Promise<(options: Options, graph: string) => Promise<void> | void>;
}

const COMMANDS = new Map<string, Command>([
  [
    'serve',
    { takesGraph: false, options: ['port'], load: async () => (await import('./serve')).serve },
  ],
  [
    'run',
    {
      takesGraph: true,
      options: ['set', 'out', 'json', 'threads'],
      load: async () => (await import('./run')).run,
    },
  ],
  [
    'render',
    {
      takesGraph: true,
      options: ['set', 'out', 'json', 'size', 'samples', 'mode', 'backend'],
      load: async () => (await import('./render')).render,
    },
  ],
  [
    'nodes',
    { takesGraph: false, options: ['json'], load: async () => (await import('./nodes')).listNodes },
  ],
]);

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (values.help) return console.log(USAGE);
  if (values.version) return console.log(version);
  const [name = 'serve', ...operands] = positionals;
  const command = COMMANDS.get(name);
  if (!command)
    throw new Error(
      `There is no command ${quote(name)}; use ${listWords([...COMMANDS.keys()], 'or')}.`,
    );
  const stray = Object.keys(values).find((option) => !command.options.includes(option));
  if (stray) throw new Error(`"${name}" has no option --${stray}.\n\n${USAGE}`);
  if (operands.length !== Number(command.takesGraph)) {
    throw new Error(
      `"${name}" takes ${command.takesGraph ? 'one graph file' : 'no file'}.\n\n${USAGE}`,
    );
  }
  await (
    await command.load()
  )(values, operands[0]);
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', () => process.exit());

main().catch((error: unknown) => {
  console.error(`fieldwork: ${messageOf(error)}`);
  process.exitCode = 1;
});
