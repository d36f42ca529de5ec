import { pino, type DestinationStream, type Logger } from 'pino';
import type { Config } from './config.js';

export function openLog(
  { logLevel }: Config,
  destination: DestinationStream = process.stderr,
): Logger {
  return pino(
    {
      level: logLevel,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    destination,
  );
}
