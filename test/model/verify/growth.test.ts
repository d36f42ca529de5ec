/** The work for a failure is in what that failure changes. */
import { afterEach, expect, it, vi } from 'vitest';
import { generateBackbone } from '../../../src/model/generate/backbone.js';
import { applyPatch } from '../../../src/model/inputs/patch.js';
import { FlowTracer } from '../../../src/model/verify/igpFlow.js';
import { TunnelForwarding } from '../../../src/model/verify/tunnelForwarding.js';
import { evaluateDesign } from '../../../src/solver/evaluate/evaluateDesign.js';
import { reportOf, violationCodes } from '../../support/smallNetworks.js';

afterEach(() => vi.restoreAllMocks());

function designed(routing: 'IGP' | 'TUNNELS') {
  const network = applyPatch(
    generateBackbone({ seed: 1, stations: 90, nodes: 30, demands: 30, nearest: 2, built: true }),
    { settings: { routing, growthFactor: 0.001, surviveRouterFailures: false } },
  );
  const options = { headroom: false };
  const { document } = evaluateDesign(
    network,
    network.existingLinks,
    undefined,
    undefined,
    options,
  );
  return { network, document: document! };
}

const statesOf = ({ scenarios }) =>
  new Set(scenarios.map(({ deadLinks }) => deadLinks.join())).size;

it('follows again only the destinations whose traffic loses a link', () => {
  const { network, document } = designed('IGP');
  const trace = vi.spyOn(FlowTracer.prototype, 'trace');
  const states = statesOf(reportOf(network, document));
  const destinations = new Set(network.traffic.flatMap(({ a, b }) => [a, b])).size;
  expect(trace.mock.calls.length).toBeLessThan((states * destinations) / 3);
});

it('follows the tunnels once for cuts that are alike', () => {
  const { network, document } = designed('TUNNELS');
  const carry = vi.spyOn(TunnelForwarding.prototype, 'carry');
  const report = reportOf(network, JSON.parse(JSON.stringify(document)));
  expect(statesOf(report)).toBeLessThan(report.scenarios.length);
  expect(carry).toHaveBeenCalledTimes(statesOf(report));
});

it('rejects a bad path in the second of two cuts that are alike', () => {
  const { network, document } = designed('TUNNELS');
  const { scenarios } = document;
  const texts = scenarios.map(({ rerouted }) => JSON.stringify(rerouted));
  const second = texts.findIndex((text, at) => texts.indexOf(text) < at);
  const [[tunnel, path]] = Object.entries(scenarios[second].rerouted);
  const rerouted = { ...scenarios[second].rerouted, [tunnel]: path.with(0, path[1]) };
  const broken = scenarios.with(second, { ...scenarios[second], rerouted });
  expect(violationCodes(network, { ...document, scenarios: broken })).toContain('INVALID_TUNNEL');
});
