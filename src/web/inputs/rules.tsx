import type { ReactNode } from 'react';
import { distance, figure, percent, rate } from '../../display/figures.js';
import { RULE_FIELDS } from '../../model/inputs/kinds.js';
import type { RulesFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { Facts } from '../ui/layout.js';
import { choiceLabel } from '../words/fieldWords.js';

graphql(`
  fragment Rules on Settings {
    surviveSpanCuts
    surviveRiskGroups
    surviveCutPairs
    surviveStationFailures
    surviveRouterFailures
    planAroundBridges
    accessPolicy
    accessHoming
    maxUtilization
    maxFailureUtilization
    growthFactor
    failureExcessShare
    maxTunnelKm
    maxTunnelMbps
    routing
    igpMetrics
  }
`);

export const RULE_NAMES = Object.keys(RULE_FIELDS);

export function Rules({ of: rules }: { of: RulesFragment }): ReactNode {
  const survives = [
    rules.surviveSpanCuts && 'span cuts',
    rules.surviveRiskGroups && 'risk groups',
    rules.surviveCutPairs && 'pairs of cuts',
    rules.surviveStationFailures && 'station failures',
    rules.surviveRouterFailures && 'router failures',
  ];
  const isIgp = rules.routing === 'IGP';
  return (
    <Facts
      of={{
        Routing: choiceLabel(rules.routing),
        'IGP metrics': isIgp && choiceLabel(rules.igpMetrics),
        Survives: survives.filter(Boolean).join(', ') || 'No failure',
        'Traffic that a failure cuts off': rules.planAroundBridges ? 'Excused' : 'Not excused',
        'Growth factor': figure(rules.growthFactor, 4),
        'Highest utilisation': percent(rules.maxUtilization, 1),
        'Highest utilisation in a failure': percent(rules.maxFailureUtilization, 1),
        'Excess carried in a failure': percent(rules.failureExcessShare, 1),
        [isIgp ? 'Longest path' : 'Longest tunnel']:
          rules.maxTunnelKm != null && distance(rules.maxTunnelKm),
        'Largest tunnel': !isIgp && rules.maxTunnelMbps != null && rate(rules.maxTunnelMbps),
        'Access policy': choiceLabel(rules.accessPolicy),
        'Homes of access nodes': choiceLabel(rules.accessHoming),
      }}
    />
  );
}
