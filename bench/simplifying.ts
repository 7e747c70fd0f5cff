/** Simplify, beside meshoptimizer with the same budget. */
import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { longestSide } from '$lib/core/geometry';
import { meshBounds, triangleCount } from '$lib/mesh/mesh';
import { simplifyMesh } from '$lib/mesh/simplify/simplify';
import { distanceBetween } from '$lib/mesh/simplify/verify';
import { findCrossingPairs } from '$lib/mesh/soundness/soundness';
import { meshOf } from '../tests/support/meshing';
import { fieldOf } from '../tests/support/nodes';
import { report, target, timeInTurns } from './measure';

const BUDGET = 2000;
const quietly = () => {};

/** It has curves, creases and a thin wall. */
const piercedShell = () =>
  fieldOf(
    'sdf/difference',
    {},
    {
      fields: [
        fieldOf('sdf/sphere', { radius: 0.5 }),
        fieldOf('sdf/sphere', { radius: 0.44 }),
        fieldOf('sdf/box', { size: [0.4, 2, 0.4], rotation: [20, 35, 50] }),
      ],
    },
  );

async function benchSimplifying() {
  await MeshoptSimplifier.ready;
  const times = [];
  for (const resolution of [40, 127]) {
    const { mesh } = await meshOf(piercedShell(), resolution);
    const ours = (triangles) => () =>
      simplifyMesh(mesh, { error: 0.001, triangles, levels: 1, keepColors: true }, quietly).mesh;
    const peer = () => ({
      positions: mesh.positions,
      indices: MeshoptSimplifier.simplify(
        mesh.indices,
        new Float32Array(mesh.positions),
        3,
        3 * BUDGET,
        1,
      )[0],
    });
    const peerToError = () => ({
      positions: mesh.positions,
      indices: MeshoptSimplifier.simplify(
        mesh.indices,
        new Float32Array(mesh.positions),
        3,
        0,
        0.001,
      )[0],
    });
    const tasks = {
      'Fieldwork, to a budget': ours(BUDGET),
      'Fieldwork, to an error of 0.1%': ours(0),
      'meshoptimizer, to a budget': peer,
      'meshoptimizer, to an error of 0.1%': peerToError,
    };
    const runs = await timeInTurns(Object.values(tasks));
    report('Triangles before', triangleCount(mesh));
    Object.keys(tasks).forEach((name, at) => {
      const { ms, result } = runs[at];
      report(name, ms, 'ms');
      report('  triangles', triangleCount(result));
      report(
        '  true error',
        (100 * distanceBetween(mesh, result, quietly)) / longestSide(meshBounds(mesh)),
        '%',
      );
      report('  crossing pairs', findCrossingPairs(result).length / 2);
    });
    times.push(runs.map(({ ms }) => ms));
  }
  ['a budget', 'an error'].forEach((goal, at) =>
    target(`Ten times the triangles, to ${goal}`, times[1][at] / times[0][at], '×', { atMost: 15 }),
  );
}

export const sections = { simplifying: benchSimplifying };
