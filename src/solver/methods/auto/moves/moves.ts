import { hasEquipment } from '../../../core/equipment.js';
import type { Problem } from '../../../core/problem.js';
import { addLink } from './addLink.js';
import { changeTechnology } from './changeTechnology.js';
import { dropLink } from './dropLink.js';
import { exchangeEnds } from './exchangeEnds.js';
import { mergeLinks } from './mergeLinks.js';
import type { Move } from './move.js';
import { moveEnd } from './moveEnd.js';
import { moveJoint } from './moveJoint.js';
import { repathLink } from './repathLink.js';
import { resizeLink } from './resizeLink.js';
import { shiftCapacity } from './shiftCapacity.js';
import { splitLink } from './splitLink.js';

const MOVES: readonly Move[] = [
  dropLink,
  addLink,
  resizeLink,
  repathLink,
  moveEnd,
  splitLink,
  mergeLinks,
  exchangeEnds,
  moveJoint,
  shiftCapacity,
];

export function movesFor(problem: Problem): readonly Move[] {
  return hasEquipment(problem) ? [...MOVES, changeTechnology] : MOVES;
}
