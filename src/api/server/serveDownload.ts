import { pipeline } from 'node:stream/promises';
import type { RequestHandler } from 'express';
import type { ExportedFile } from '../../formats/exportedFile.js';
import { quote } from '../../model/finding.js';
import type { Planner } from '../../planning/planner.js';
import type { RunTask } from '../../planning/tasks/runTask.js';
import { authorize } from '../access/authorize.js';
import { downloadRule } from '../access/rules.js';
import { decodeId, refOf } from '../globalId.js';
import { untilClosed } from './httpMiddleware.js';
import { Refusal } from './refusal.js';
import { requestTasks } from './requestTasks.js';
import { streamOf } from './streamOf.js';

/** A map or a report holds users' text. Even opened as a page, it can run and fetch nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; sandbox";

export function serveDownload(planner: Planner): RequestHandler<{ id: string; file: string }> {
  return async ({ params: { id, file }, query }, response) => {
    const name = `The download ${quote(file)}`;
    await authorize(planner, response.locals.caller, { name, ...downloadRule(file), ids: [id] });
    if (Object.values(query).some((value) => typeof value !== 'string')) {
      throw new Refusal('BAD_REQUEST', 'Give each query parameter only once.');
    }
    const run = requestTasks(planner, response.locals.caller, untilClosed(response));
    const found = await findFile(run, id, file, query as Record<string, string>);
    if (!found) throw new Refusal('NOT_FOUND', `${name} does not exist for the id ${quote(id)}.`);

    response.attachment(found.name).set({
      'Content-Type': found.mediaType,
      'Content-Length': String(found.content.length),
      'Content-Security-Policy': POLICY,
    });
    // Returned, not awaited: a suspended function would keep the file in memory.
    return pipeline(await streamOf(found.content), response);
  };
}

async function findFile(
  run: RunTask,
  id: string,
  file: string,
  query: Record<string, string>,
): Promise<ExportedFile | null> {
  const design = refOf('Design', id);
  if (design) return run('designDownload', design, file, query);
  const roadmap = refOf('Roadmap', id);
  if (roadmap) return run('roadmapDownload', roadmap, file);
  const target = decodeId(id);
  return target?.type === 'Network' ? run('networkDownload', target.networkId, file) : null;
}
