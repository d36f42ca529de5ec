export const ROLES = ['VIEWER', 'PLANNER', 'INTEGRATOR', 'AUDITOR', 'APPROVER', 'ADMIN'] as const;

export type Role = (typeof ROLES)[number];

/** The roles among `names`, in any letter case. In upper case, a dotless ı would pass for an i. */
export function rolesNamed(names: readonly string[]): Role[] {
  return ROLES.filter((role) => names.some((name) => name.toLowerCase() === role.toLowerCase()));
}
