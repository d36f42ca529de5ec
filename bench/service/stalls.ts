/** How long `/healthz` waits during the heaviest requests that are permitted, on both databases. */
import { writeJson } from '../../src/formats/json/writeJson.js';
import { LIMITS } from '../../src/formats/limits.js';
import { generateOperatorNetwork } from '../../src/model/generate/operatorNetwork.js';
import { MOST_NODES_TO_JOIN } from '../../src/model/generate/potentialEdges.js';
import type { Client, Deployment } from './deployment.js';
import { count, duration, type Figure } from './figure.js';
import { createNetwork, mutate, ringInputs, solve, startLargestStudy } from './operations.js';
import { probed } from './probe.js';

type Measure = <Result>(name: string, work: () => Promise<Result>) => Promise<Result>;

const STATIONS = 6000;
const DESIGNED_NODES = 200;

export async function measureStalls(deployment: Deployment): Promise<Figure[]> {
  const worker = await deployment.startWorker();
  const onPostgres = await measureOn(deployment).finally(worker.stop);
  const server = await deployment.serveEmbedded();
  const embedded = await measureOn(server).finally(server.stop);
  return [...onPostgres].map(([name, first]) => {
    const both = [first, embedded.get(name)!];
    return {
      name,
      value: both
        .map(({ ms, waitMs }) => `${duration(waitMs)} of ${duration(ms)}`)
        .join('; embedded '),
    };
  });
}

async function measureOn(client: Client) {
  const measured = new Map<string, { ms: number; waitMs: number }>();
  const measure: Measure = async (name, work) => {
    const { result, ms, waitMs } = await probed(client.origin, work);
    console.error(`  ${name}: ${duration(waitMs)} of ${duration(ms)}`);
    measured.set(name, { ms, waitMs });
    return result;
  };
  for (const part of [onManyStations, onManyRows, onLargeDesign]) await part(client, measure);
  return measured;
}

function read({ request }: Client, type: string, id: string, fields: string) {
  return request(`query ($id: ID!) { node(id: $id) { ... on ${type} { ${fields} } } }`, { id });
}

async function importFile(client: Client, input: object): Promise<string> {
  return (await mutate(client, 'importNetwork', input, 'network { id }')).network.id;
}

async function onManyStations(client: Client, measure: Measure) {
  const shape = {
    seed: 1,
    stations: STATIONS,
    nodes: MOST_NODES_TO_JOIN,
    demands: 20_000,
    nearest: 1,
  };
  const content = writeJson(generateOperatorNetwork(shape));
  const size = `${count(STATIONS)} stations`;
  const networkId = await measure(`Import ${size}, as JSON`, () =>
    importFile(client, { key: 'stations', content }),
  );
  const workbook = await measure('Download them as XLSX', () =>
    client.download(`/downloads/${networkId}/network.xlsx`),
  );
  const file = { key: 'workbook', content: workbook.toString('base64'), encoding: 'BASE64' };
  await measure('Import that workbook', () => importFile(client, file));
  await measure('Lay them out', () =>
    read(client, 'Network', networkId, 'layout { positions { station x y } }'),
  );
  await measure(`Generate potential edges for their ${count(MOST_NODES_TO_JOIN)} nodes`, () =>
    mutate(client, 'generatePotentialEdges', { networkId, strategy: 'NEAREST', nearest: 8 }),
  );
}

async function onManyRows(client: Client, measure: Measure) {
  const networkId = await createNetwork(client, 'rows');
  const sync = () => mutate(client, 'syncNetwork', { networkId, ...inputs });
  const inputs = ringInputs(50_000, 1000);
  await measure('Sync 50,000 new inputs', sync);
  await measure('Sync them again', sync);
  await measure('Start and cancel a study of 256 cases on them', async () =>
    mutate(client, 'cancelStudy', { studyId: await startLargestStudy(client, networkId) }),
  );

  const { traffic, ...others } = ringInputs(LIMITS.rows + 4000, 1000);
  const lines = traffic.map(({ key, a, b, committedMbps }) => [key, a, b, committedMbps].join());
  const content = ['key,a,b,committedMbps', ...lines].join('\n');
  const largest = await createNetwork(client, 'largest');
  await mutate(client, 'syncNetwork', { networkId: largest, ...others });
  await measure(`Import ${count(lines.length)} rows, as CSV`, () =>
    importFile(client, { key: 'largest', mode: 'MERGE', fileName: 'traffic.csv', content }),
  );
  await measure('Download them as CSV', () => client.download(`/downloads/${largest}/network.zip`));
  await measure('Check their integrity', () =>
    read(client, 'Network', largest, 'integrity { intact }'),
  );
  await measure('Read a page of them from a past version', () =>
    read(client, 'Network', largest, 'asOf { traffic { nodes { key a { key } } } }'),
  );
}

async function onLargeDesign(client: Client, measure: Measure) {
  const shape = { seed: 1, stations: 600, nodes: DESIGNED_NODES, demands: 5000, nearest: 8 };
  const content = writeJson(generateOperatorNetwork(shape));
  const networkId = await importFile(client, { key: 'designed', content });
  const size = `${DESIGNED_NODES} nodes`;
  await measure(`Validate ${size}`, () =>
    read(client, 'Network', networkId, 'validation { valid }'),
  );
  const { design } = await measure('Solve them for 30 s, and store the design', () =>
    solve(client, { networkId, options: { timeLimitSeconds: 30, threads: 1 }, waitSeconds: 300 }),
  );
  const { id } = design!;
  await measure('Read its document', () => read(client, 'Design', id, 'document'));
  await measure("Read every link's load in every failure", () =>
    read(
      client,
      'Design',
      id,
      'scenarios(first: 1000) { nodes { loads { loadMbps link { key } } } }',
    ),
  );
  for (const file of ['map.svg', 'bundle.json', 'report.html']) {
    await measure(`Download its \`${file}\``, () => client.download(`/downloads/${id}/${file}`));
  }
}
