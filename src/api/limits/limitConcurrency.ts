type Queue = <Result>(work: () => Result | PromiseLike<Result>) => Promise<Result>;

/** A queue that runs at most `most` jobs at once. No job may wait for a later one. */
export function limitConcurrency(most: number): Queue {
  const lastJobs = Array.from({ length: most }, () => Promise.resolve());
  let count = 0;
  return (work) => {
    const slot = count++ % most;
    const job = lastJobs[slot].then(work);
    lastJobs[slot] = job.then(forget, forget);
    return job;
  };
}

function forget(): void {}
