/** Materials that are chosen by name. They are tuned by eye, and rest on no measurements. */
import type { GraphNode } from '$lib/graph/document';

type Values = GraphNode['params'];

export interface Recipe {
  readonly name: string;
  /** A CSS background. */
  readonly swatch: string;
  /** The part is taken to be this many millimetres across, so that it looks the same at any size. */
  readonly across: number;
  /** The values of a Translucent layer for each, from the outside in. */
  readonly layers: readonly Values[];
  /** The Coat node's values. */
  readonly finish: Values;
}

const ball = (light: string, dark: string): string =>
  `radial-gradient(circle at 35% 30%, ${light}, ${dark})`;

export const RECIPES: readonly Recipe[] = [
  {
    name: 'Jade',
    swatch: ball('#9fdcb4', '#1f7a4d'),
    across: 40,
    layers: [{ color: '#4a9670', depth: 2.6, ior: 1.6, thickness: 10 }],
    finish: { wetness: 2.5, ridges: 0, veins: 0.25, veinSpacing: 22 },
  },
  {
    name: 'Wax',
    swatch: ball('#ffe9a8', '#d9962f'),
    across: 40,
    layers: [{ color: '#f0c283', depth: 1.1, ior: 1.44, thickness: 10 }],
    finish: { wetness: 0.35, ridges: 0 },
  },
  {
    name: 'Skin',
    swatch: ball('#f3c3a5', '#b9664f'),
    across: 60,
    layers: [
      { color: '#dfb594', depth: 0.45, ior: 1.4, thickness: 1.3 },
      { color: '#dc7562', depth: 1.5, ior: 1.4, thickness: 10 },
    ],
    finish: { wetness: 0.3, ridges: 0.25, ridgeSpacing: 0.6 },
  },
  {
    name: 'Marble',
    swatch: 'linear-gradient(125deg, #f4f3f0 38%, #8d9096 46%, #ecebe8 54%)',
    across: 80,
    layers: [{ color: '#e9e8e5', depth: 0.8, ior: 1.55, thickness: 10 }],
    finish: { wetness: 1.5, ridges: 0, veins: 1, veinSpacing: 24 },
  },
  {
    name: 'Enamel',
    swatch: ball('#ffffff', '#cfc6b0'),
    across: 9,
    layers: [
      { color: '#eef0f0', depth: 0.7, ior: 1.63, thickness: 0.6 },
      { color: '#f4ecd6', depth: 0.1, ior: 1.54, thickness: 4 },
    ],
    finish: { wetness: 2, ridges: 0.15 },
  },
];
