/** Build steps that run again only when the content of their inputs or outputs has changed. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const STAMPS = '.cache/steps';
/** Every step depends on the tools' versions and on how they are called. */
const COMMON_INPUTS = ['package-lock.json', 'scripts/build.js'];

export function readJson(file) {
  return JSON.parse(readFileSync(file, 'utf8'));
}

/** The files under a folder, outside the `excluded` folders. */
export function listFiles(folder, ...excluded) {
  if (!existsSync(folder) || excluded.includes(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? listFiles(path, ...excluded) : [path];
  });
}

function fingerprint(files) {
  const hash = createHash('sha256');
  for (const file of files.toSorted()) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

export function runIfStale({ name, inputs, outputs, run }) {
  const stampFile = `${STAMPS}/${name.replaceAll(' ', '-')}`;
  const inputPrint = fingerprint([...COMMON_INPUTS, ...inputs()]);
  const stamp = () => `${inputPrint} ${fingerprint(outputs())}`;
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp()) return;
  console.error(`Building the ${name}`);
  run();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stampFile, stamp());
}

/** Shows the program's output only if it fails. */
export function runQuietly(label, file, args, options = {}) {
  const { status, error, stdout, stderr } = spawnSync(file, args, {
    encoding: 'utf8',
    maxBuffer: Infinity,
    ...options,
  });
  if (status !== 0) throw new Error(`${label} failed:\n${error?.message ?? stdout + stderr}`);
}

/** Runs one of an installed package's programs. */
export function runTool(packageName, program, ...args) {
  const folder = `node_modules/${packageName}`;
  const { bin } = readJson(`${folder}/package.json`);
  const script = `${folder}/${bin[program] ?? bin}`;
  runQuietly(program, process.execPath, [script, ...args]);
}
