import { z } from 'zod';
import { quote } from '../../model/finding.js';
import { ROLES, rolesNamed, type Role } from '../../planning/keys/roles.js';

/** The roles of each of an identity provider's groups, by its exact name. */
export type RoleMap = ReadonlyMap<string, readonly Role[]>;

/** Reads the setting. It is JSON because a group's name may hold any separator. */
export const roleMap = z.string().transform((text, context): RoleMap => {
  const groups = parseObject(text);
  if (!groups) context.addIssue('must be a JSON object such as {"Network Planning": "planner"}');
  const map = new Map<string, Role[]>();
  for (const [group, given] of Object.entries(groups ?? {})) {
    const names: unknown[] = [given].flat();
    if (names.every(isRoleName)) map.set(group, rolesNamed(names));
    else context.addIssue(`must give the group ${quote(group)} roles among ${ROLES.join(', ')}`);
  }
  return map;
});

function parseObject(text: string): object | null {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && !Array.isArray(value) ? value : null;
  } catch {
    return null;
  }
}

function isRoleName(name: unknown): name is string {
  return typeof name === 'string' && rolesNamed([name]).length > 0;
}
