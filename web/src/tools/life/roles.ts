import type { RoleSet } from '../../tables/types.ts';
import type { Roles } from '../roles.ts';

function livesOf({ tool, degradation, profiles }: Record<string, unknown>): RoleSet {
  return {
    required: ['time', 'stresses', ...(degradation === undefined ? [] : (['threshold'] as const))],
    optional: [
      'count',
      'status',
      'lastGood',
      'mode',
      ...(profiles ? (['profile'] as const) : []),
      ...(tool === 'life-fit' ? (['entry'] as const) : []),
    ],
  };
}

const TOTALS: RoleSet = {
  required: ['stresses', 'totalTime', 'failures'],
  optional: [],
  given: ['totalTime'],
  unless: 'time',
};

export const roles: Roles = {
  // Steps take their stresses from their profiles.
  'life-fit': (request) => ({
    rows: 'lives',
    roles: [livesOf(request)],
    ...(request.profiles ? { stresses: [] } : {}),
  }),
  // The engine has no such request. A study turns this table into the times and profiles of a `life-fit`.
  'life-ramp': (_, [ramped]) => ({
    rows: 'records',
    roles: [{ required: ['breakdown'], optional: ['rate', 'count', 'status', 'mode'] }],
    stresses: [],
    ramped,
  }),
  'life-exact': (request) => ({ rows: 'lives', roles: [TOTALS, livesOf(request)] }),
};
