import type { Field, Kind } from './field';
import { formulaKind } from './formula/kind';

const installed = new Map<string, Kind>();

export const kinds: ReadonlyMap<string, Kind> = installed;

const isKind = (value: unknown): value is Kind =>
  typeof value === 'object' && value !== null && 'role' in value;

/** Every kind that these modules export. */
export function installKinds(modules: Record<string, object>): void {
  for (const kind of Object.values(modules).flatMap((module) =>
    Object.values(module).filter(isKind),
  ))
    installed.set(kind.name, kind);
}

installKinds(import.meta.glob('./kinds/*.ts', { eager: true }));

export const kindOf = (field: Field): Kind =>
  field.formula ? formulaKind(field.formula) : installed.get(field.kind)!;
