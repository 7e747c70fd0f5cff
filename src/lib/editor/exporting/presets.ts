/** What the game and print presets ask of the user, and the nodes that come of it. */
import { extensionOf, stemOf } from '$lib/core/paths';
import { findViewer } from '$lib/engine/shown-scene';
import { findNode, type GraphDocument, type Json } from '$lib/graph/document';
import { unitOf, UNITS } from '$lib/graph/units';
import type { SolidContents } from '$lib/scene/solids';
import { editableValue } from '../parts/values';
import {
  chainIds,
  writeChain,
  type ChainIds,
  type MeshPreset,
  type Role,
  type ChainStep,
} from './chain';

export interface ExportSettings {
  /** The file's name, without its extension. */
  stem: string;
  format: string;
  resolution: number;
  /** For a game. */
  triangles: number;
  mapSize: number;
  levels: number;
  /** For a print: its size over the model's. */
  scale: number;
  /** For a print, in millimetres as printed. */
  thinnestWall: number;
}

export const FORMATS: Record<MeshPreset, readonly string[]> = {
  game: ['glb', 'obj'],
  print: ['3mf', 'stl'],
};

/** In percent of the longest side. On a print of 200 mm that is a tenth of a layer. */
const PRINT_ERROR = 0.01;

/** A length of 1 in the project, in millimetres of the print. */
export const printedMillimeters = (document: GraphDocument, scale: number): number =>
  1000 * UNITS[unitOf(document)].meters * scale;

/** A name that every system takes for one file. */
export const safeStem = (name: string): string =>
  name.replace(/[\\/:*?"<>|\p{Cc}]+/gu, '-').replace(/^[\s.]+|[\s.]+$/g, '') || 'Untitled';

const tidy = (value: number): number => Number(value.toPrecision(6));

/** Those of the last such export, as its nodes have them now. */
export function settingsIn(document: GraphDocument, preset: MeshPreset): ExportSettings {
  const ids = chainIds(document, preset);
  function last(role: Role, name: string): Json | undefined {
    const node = findNode(document, ids[role]);
    return node && editableValue(node, name);
  }
  const number = (role: Role, name: string): number => Number(last(role, name) ?? 0);
  const file = last('file', 'file') as string | undefined;
  const scale = number('file', 'scale') || 1;
  return {
    stem: safeStem(file ? stemOf(file) : document.name),
    format: FORMATS[preset].find((each) => each === extensionOf(file ?? '')) ?? FORMATS[preset][0],
    resolution: number('mesh', 'resolution') || (preset === 'game' ? 128 : 256),
    triangles: number('simplify', 'triangles') || 5000,
    mapSize: number('bake', 'size') || 1024,
    levels: number('simplify', 'levels') || 1,
    scale,
    thinnestWall:
      Number((number('check', 'thickness') * printedMillimeters(document, scale)).toPrecision(4)) ||
      0.8,
  };
}

export interface ExportRequest {
  readonly preset: MeshPreset;
  readonly settings: ExportSettings;
  /** The outputs to pick. Without them, the whole scene. */
  readonly parts?: readonly string[];
  readonly contents: SolidContents;
}

/** From the field to its finished mesh, in order. */
function fieldSteps({ preset, settings }: ExportRequest, ids: ChainIds): [Role, ChainStep][] {
  const { resolution, triangles, levels, mapSize, format } = settings;
  const steps: [Role, ChainStep][] = [
    ['mesh', { params: { resolution }, inputs: { field: [ids.solids] } }],
  ];
  function append(role: Role, params: ChainStep['params'], inputs?: ChainStep['inputs']): void {
    steps.push([role, { params, inputs: { mesh: [ids[steps.at(-1)![0]]], ...inputs } }]);
  }
  if (preset === 'print') {
    append('simplify', { error: PRINT_ERROR });
  } else {
    append('simplify', { triangles, levels: format === 'glb' ? levels : 1 });
    append('bake', { size: mapSize }, { field: [ids.solids] });
  }
  return steps;
}

/** The document with the export's nodes. The scene's meshes go into the file as they are, beside what its field becomes. */
export function withExport(document: GraphDocument, request: ExportRequest): GraphDocument {
  const { preset, settings, parts, contents } = request;
  const ids = chainIds(document, preset);
  const viewer = findViewer(document)!.id;
  const isPrint = preset === 'print';
  const fromField = contents.hasField ? fieldSteps(request, ids) : [];
  const meshes = [
    ...fromField.slice(-1).map(([role]) => ids[role]),
    ...(contents.hasMeshes ? [`${ids.solids}.mesh`] : []),
  ];
  const mesh = meshes.length > 1 ? [ids.join] : meshes;
  const thickness = tidy(settings.thinnestWall / printedMillimeters(document, settings.scale));
  return writeChain(document, ids, {
    ...(parts && { pick: { inputs: { scene: [viewer], parts } } }),
    solids: { inputs: { scene: [parts ? ids.pick : viewer] } },
    ...Object.fromEntries(fromField),
    ...(meshes.length > 1 && { join: { inputs: { meshes } } }),
    ...(isPrint && { check: { params: { thickness }, inputs: { mesh } } }),
    file: {
      params: {
        file: `${safeStem(settings.stem)}.${settings.format}`,
        unit: unitOf(document),
        ...(isPrint && { up: 'z', scale: settings.scale }),
      },
      inputs: { mesh },
    },
  });
}

/** The scale at which a model's longest side is printed this long. */
export const scaleFor = (
  document: GraphDocument,
  longestSide: number,
  millimeters: number,
): number => tidy(millimeters / (longestSide * printedMillimeters(document, 1)));
