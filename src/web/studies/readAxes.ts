import { readRouting } from '../editing/routingFields.js';
import type { RulesInput, StudyAxisInput } from '../generated/graphql.js';
import type { Entered } from '../ui/form.js';
import { fractionOf } from '../ui/readNumbers.js';
import { choiceLabel } from '../words/fieldWords.js';

/** What the form of a study varies. A rule with one value is an axis too, so that the study shows it. */
export function readAxes({ text, numbers }: Pick<Entered, 'text' | 'numbers'>): StudyAxisInput[] {
  const distinct = (name: string): number[] => [...new Set(numbers(name))];
  const { routing, igpMetrics } = readRouting(text);
  const routings =
    text('routing') === 'BOTH' ? (['TUNNELS', 'IGP'] as const) : routing ? [routing] : [];
  const axes = [
    axis('Growth factor', distinct('growth'), (growthFactor) => [
      `${growthFactor}×`,
      { growthFactor },
    ]),
    axis('Utilisation limit', distinct('ceilings'), (ceiling) => {
      const share = fractionOf('A utilisation limit', ceiling);
      return [`${ceiling}%`, { maxUtilization: share, maxFailureUtilization: share }];
    }),
    axis('Routing', routings, (routing) => [choiceLabel(routing), { routing }]),
    axis('IGP metrics', igpMetrics ? [igpMetrics] : [], (igpMetrics) => [
      choiceLabel(igpMetrics),
      { igpMetrics },
    ]),
  ];
  return axes.filter(({ values }) => values.length > 0);
}

function axis<Value>(
  name: string,
  values: readonly Value[],
  describe: (value: Value) => [label: string, rules: RulesInput],
): StudyAxisInput {
  return {
    name,
    values: values.map(describe).map(([label, rules]) => ({ label, overrides: { rules } })),
  };
}
