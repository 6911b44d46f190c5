import { syntax } from './checks/syntax';
import type { Rule } from './rule';

/** Every rule, in the order of the docs. */
export const RULES: readonly Rule[] = [syntax];
