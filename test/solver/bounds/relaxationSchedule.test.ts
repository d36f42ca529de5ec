import { expect, test } from 'vitest';
import { RelaxationSchedule } from '../../../src/solver/bounds/relaxationSchedule.js';

/** Runs relaxations whose bounds are these functions of their rounds. */
function share(...boundsAfter: ((rounds: number) => number)[]) {
  const taken = boundsAfter.map(() => 0);
  const schedule = new RelaxationSchedule(
    boundsAfter.map(function* (boundAfter, at) {
      for (;;) yield { work: 1e7, bound: boundAfter(++taken[at]) };
    }),
  );
  for (let round = 0; round < 200; round++) schedule.take();
  return { taken, schedule };
}

test('the higher of two settled relaxations gets most of the work', () => {
  const { taken, schedule } = share(
    () => 90,
    () => 100,
  );
  expect(taken[1]).toBeGreaterThan(5 * taken[0]);
  expect(schedule).toMatchObject({ bound: 100, hasContender: false });
});

test('a lower bound that still climbs gets most of it, once the higher has settled', () => {
  const { taken, schedule } = share(
    () => 100,
    (rounds) => rounds / 5,
  );
  expect(taken[1]).toBeGreaterThan(5 * taken[0]);
  expect(schedule).toMatchObject({ bound: 100, hasContender: true });
  for (let round = 0; round < 200; round++) schedule.take();
  expect(schedule).toMatchObject({ bound: 100, hasContender: false });
});

test('but not while the higher climbs too', () => {
  const { taken } = share(
    (rounds) => 100 * rounds,
    (rounds) => rounds,
  );
  expect(taken[0]).toBeGreaterThan(5 * taken[1]);
});
