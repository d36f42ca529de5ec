import type { Planner } from '../planning/planner.js';

/** Less than the 30 s that Kubernetes and docker-compose.yml allow. */
const SHUTDOWN_SECONDS = 25;

/** Resolves at SIGTERM or SIGINT. From then on the process has a limited time in which to end. */
export async function untilStopped({ log }: Planner): Promise<void> {
  // The listeners stay, because Ctrl-C under npm arrives twice.
  const signal = await new Promise((resolve) =>
    process.on('SIGTERM', resolve).on('SIGINT', resolve),
  );
  log.info({ signal }, 'stopping');
  setTimeout(() => {
    log.error(`not stopped after ${SHUTDOWN_SECONDS} s`);
    process.exit(1);
  }, SHUTDOWN_SECONDS * 1000).unref();
}
