/** What a user does in the viewer, and how a test reads its pages. */
import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { writeNetwork } from '../../src/formats/writeNetwork.js';
import type { Network } from '../../src/model/inputs/types.js';
import { openPage } from './browser.js';
import { migratedFolder, startMornServer } from './mornProcess.js';

export async function openViewer(env = {}, flags: string[] = []) {
  const server = await startMornServer(flags, { MORN_DATA_DIR: await migratedFolder(), ...env });
  const opened = await openPage(server.origin);
  await opened.page.goto('/');
  return { ...opened, server };
}

export const press = (page: Page, name: string) =>
  page.getByRole('button', { name, exact: true }).click();
export const follow = (page: Page, name: string) =>
  page.getByRole('link', { name, exact: true }).first().click();
export const card = (page: Page, name: string) => page.getByRole('region', { name, exact: true });

/** Waits until the text, with its white space evened out, holds the expected one. */
export function expectText(locator: ReturnType<Page['locator']>, expected: string) {
  const read = async () => (await locator.innerText()).replace(/\s+/g, ' ');
  return expect.poll(read, { timeout: 90_000 }).toContain(expected);
}

/** `choices` maps labels to the values to select. */
export async function upload(
  page: Page,
  key: string,
  network: Network | string,
  choices: Record<string, string> = {},
) {
  const content =
    typeof network === 'string' ? network : (await writeNetwork(network, 'JSON')).content;
  await press(page, 'Upload a network');
  await page
    .getByLabel('File', { exact: true })
    .setInputFiles({ name: 'upload', mimeType: 'text/plain', buffer: Buffer.from(content) });
  await page.getByLabel('Network key').fill(key);
  for (const [label, value] of Object.entries(choices))
    await page.getByLabel(label).selectOption(value);
  await press(page, 'Upload');
}

export async function solve(page: Page, seconds = 60) {
  await press(page, 'Solve…');
  await page.getByLabel('Time limit').fill(String(seconds));
  await press(page, 'Start');
}

export async function signIn(page: Page, key: string) {
  await page.getByLabel('API key').fill(key);
  await page.keyboard.press('Enter');
}

export async function downloadFile(page: Page, button: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return { name: file.suggestedFilename(), text: await readFile(await file.path(), 'utf8') };
}

export const download = async (page: Page, button: string) =>
  (await downloadFile(page, button)).text;

/** Uploads a network, and opens it. */
export async function openNetwork(network: Network | string, env = {}) {
  const opened = await openViewer(env);
  await upload(opened.page, 'net', network);
  await follow(opened.page, 'Open the network');
  return { ...opened, main: opened.page.getByRole('main') };
}

/** Fills the open dialog's controls, by their labels. */
export async function fill(page: Page, values: Record<string, string>) {
  for (const [label, value] of Object.entries(values))
    await page
      .getByRole('dialog')
      .last()
      .getByLabel(new RegExp(`^${label}`))
      .first()
      .fill(value);
}

/** Waits until the dialog has stored what it holds. */
export async function save(page: Page, button = 'Save') {
  await press(page, button);
  await expect.poll(() => page.getByRole('dialog').count(), { timeout: 90_000 }).toBe(0);
}
