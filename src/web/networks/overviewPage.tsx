import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useRemote } from '../client/remote.js';
import { amount, costUnit, moment, percentage } from '../format.js';
import { graphql } from '../generated/index.js';
import { InputCounts } from '../inputs/inputCounts.js';
import { InputsMap } from '../map/inputsMap.js';
import { networkPath } from '../paths.js';
import { Badge } from '../ui/badge.js';
import { Card, Facts } from '../ui/layout.js';
import { Loaded } from '../ui/states.js';
import { Findings } from './findings.js';
import { useNetwork } from './openNetwork.js';
import { useValidation } from './useValidation.js';

const OVERVIEW = graphql(`
  query Overview($key: String!) {
    network(key: $key) {
      stations(first: 1) {
        totalCount
      }
      transportLinks(first: 1) {
        totalCount
      }
      dataNodes(first: 1) {
        totalCount
      }
      potentialEdges(first: 1) {
        totalCount
      }
      technologies(first: 1) {
        totalCount
      }
      traffic(first: 1) {
        totalCount
      }
      latestDesign {
        id
        cost
        currency
        costBasis
        gap
        outcome
        stale
        createdAt
      }
    }
  }
`);

export function OverviewPage(): ReactNode {
  const { id, key, hash } = useNetwork();
  const overview = useRemote(OVERVIEW, { key }, ({ network }) => network);
  const validation = useValidation();
  return (
    <div className="split">
      <div className="side">
        <Card title="Checks">
          <Loaded remote={validation}>
            {({ errors, warnings }) => (
              <>
                <p className={errors.length > 0 ? 'strong' : 'muted'}>
                  {errors.length > 0
                    ? 'No design can be made of these inputs.'
                    : 'Nothing found that rules out a design.'}
                </p>
                <Findings of={errors} tone="bad" />
                <Findings of={warnings} tone="warn" />
              </>
            )}
          </Loaded>
        </Card>
        <Loaded remote={overview}>
          {({ latestDesign: design, ...counts }) => (
            <>
              <Card
                title="Latest design"
                actions={design && <Badge of={design.stale ? 'STALE' : design.outcome} />}
              >
                {design ? (
                  <>
                    <Facts
                      look="figures"
                      of={{
                        [`Cost, ${costUnit(design)}`]: amount(design.cost),
                        Gap: percentage(design.gap, 2),
                      }}
                    />
                    <div className="row">
                      <Link className="button" href={networkPath(key, 'designs', design.id)}>
                        Open the design
                      </Link>
                      <small>{moment(design.createdAt)}</small>
                    </div>
                  </>
                ) : (
                  <p className="muted">None yet. Solve the network to get one.</p>
                )}
              </Card>
              <Card title="Inputs">
                <InputCounts of={counts} />
              </Card>
            </>
          )}
        </Loaded>
      </div>
      <InputsMap id={id} hash={hash} faults={validation.data?.errors ?? []} />
    </div>
  );
}
