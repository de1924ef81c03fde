// Gathers what each kind of request needs of a file, which every tool declares in its own roles.ts.
import { takesTemperature } from '../../../wasm/labels.ts';
import { isRecord, Refused } from '../../../wasm/refusal.ts';
import type { Wanted, WantedStress } from '../tables/types.ts';

/** These are keyed by the `tool` of a request, which the engine has yet to check. */
export type Roles = Record<
  string,
  (request: Record<string, unknown>, stresses: WantedStress[]) => Omit<Wanted, 'stresses'> & Partial<Wanted>
>;

const ROLES = new Map(
  Object.values(import.meta.glob<Roles>('./*/roles.ts', { import: 'roles', eager: true })).flatMap(Object.entries),
);

export function wantedBy(request: Record<string, unknown>): Wanted {
  const declared = ROLES.get(String(request.tool));
  if (!declared) throw new Refused('invalid-input', 'This tool reads no file.', 'data');
  const stresses = (Array.isArray(request.stresses) ? request.stresses.filter(isRecord) : []).map(
    ({ relation, unit }) => ({
      thermal: takesTemperature(relation),
      category: relation === 'category',
      unit: typeof unit === 'string' ? unit : '',
    }),
  );
  return { stresses, ...declared(request, stresses) };
}
