import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { kites, sampleCover } from '../../lib/cli/serve/sample-covers.js';
import { pageBlocks } from '../clients/examples.js';
import { writeTaggedAudio } from '../media/tagged-audio.js';
import { command } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { follow, freshProfile, holds, press, SCREENSHOTS, sees, serveFiles, startServer, titles } from './browser.js';

const PATIENCE = { timeout: 30_000 };
const PHONE = { viewport: { width: 360, height: 720 } };

const audio = (page: Page, property: string) => page.evaluate(`document.querySelector('audio').${property}`);
const shows = (page: Page, expected: string[]) => expect.poll(() => titles(page), PATIENCE).toEqual(expected);

/** The bar and the system's media controls name the track, and its sound is under way. */
async function plays(page: Page, title: string) {
  await page.getByLabel('Now playing').getByText(title, { exact: true }).waitFor();
  await holds(page, "document.querySelector('audio').currentTime > 0 && !document.querySelector('audio').paused");
  expect(await page.evaluate('navigator.mediaSession.metadata.title')).toBe(title);
}

async function signIn(page: Page, email: string, password: string) {
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(password);
  await page.keyboard.press('Enter');
}

it('plays an imported folder, seeks, and keeps a playlist that a second tab follows', async () => {
  const { origin, outputs, outputsFile, reader } = await startServer();
  const music = scratchFolder();
  const tags = { artist: 'The Tin Orchards', album: 'Orchard', seconds: 60, cover: sampleCover(kites) };
  for (const [index, title] of ['Blossom', 'Windfall', 'Frost'].entries())
    writeTaggedAudio(join(music, 'Orchard', `${title}.wav`), { ...tags, title, track: index + 1 });
  expect(await command('import', music, '--outputs', outputsFile)).toMatchObject({ code: 0 });

  const profile = await freshProfile();
  const page = await profile.openTab(`${origin}/player`);
  await follow(page, 'Orchard');
  await shows(page, ['Blossom', 'Windfall', 'Frost']);
  await holds(page, "document.querySelector('.heading img').naturalWidth > 0");
  await press(page, 'Play Blossom');
  await plays(page, 'Blossom');

  await press(page, 'Pause');
  const seekBar = page.getByLabel('Seek');
  await seekBar.click({ position: { x: (await seekBar.boundingBox())!.width * 0.75, y: 8 } });
  expect(await audio(page, 'currentTime')).toBeCloseTo(45, -1);
  await page.keyboard.press('End');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Space');
  await plays(page, 'Windfall');

  // A visitor who presses + signs in, and then goes on where they were.
  await press(page, 'Add this album to a playlist');
  await signIn(page, 'reader@example.com', outputs.LocalPassword!);
  await page.getByLabel('Name').fill('<b>Autumn</b>');
  await press(page, 'Add');
  await press(page, 'Add Blossom to a playlist');
  await press(page, 'Add');
  await press(page, 'Like Frost');

  const second = await profile.openTab(`${origin}/player#playlists`);
  await follow(second, '<b>Autumn</b>');
  await shows(second, ['Blossom', 'Windfall', 'Frost', 'Blossom']);
  await press(second, 'Remove Blossom');
  await press(second, 'Move Frost up');
  await follow(page, 'Playlists');
  await follow(page, '<b>Autumn</b>');
  await shows(page, ['Blossom', 'Frost', 'Windfall']);
  await page.locator('.tracks li').first().dragTo(page.locator('.tracks li').last());
  await shows(second, ['Frost', 'Windfall', 'Blossom']);
  const library = '{ listPlaylists { items { entries { items { track { title } } } } } }';
  await expect
    .poll(async () => JSON.stringify(await reader.request(library)), PATIENCE)
    .toMatch(/Frost.*Windfall.*Blossom/);
  await follow(second, 'Likes');
  await shows(second, ['Frost']);

  await press(page, 'Sign out');
  await sees(second, 'Sign in to keep likes');
  await press(page, 'Sign in');
  // A library that has not come yet is not called empty.
  let answer!: () => void;
  const slowNetwork = new Promise<void>((resolve) => (answer = resolve));
  await profile.context.route('**/graphql', (route) => slowNetwork.then(() => route.continue()));
  await signIn(page, 'editor@example.com', outputs.LocalPassword!);
  await sees(second, 'Fetching your library');
  answer();
  await sees(second, 'Press the heart');
  await sees(page, 'You have no such playlist');
  profile.expectNoComplaints();
});

it('works by keyboard at the width of a phone, and offline', async () => {
  const { origin } = await startServer();
  const profile = await freshProfile(PHONE);
  const page = await profile.openTab(`${origin}/player`);
  async function tabTo(name: string) {
    const target = page.getByRole('button', { name, exact: true }).or(page.getByRole('link', { name, exact: true }));
    await target.first().waitFor();
    const hasFocus = () => target.evaluateAll((all) => all.includes(document.activeElement as HTMLElement));
    for (let presses = 0; presses < 80 && !(await hasFocus()); presses++) await page.keyboard.press('Tab');
    expect(await hasFocus()).toBe(true);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
    await page.keyboard.press('Enter');
  }
  await tabTo('Timetables');
  await tabTo('Add this album to a playlist');
  // The sample account is filled in.
  await page.getByRole('dialog', { name: 'Sign in' }).waitFor();
  await page.keyboard.press('Enter');
  await page.getByLabel('Name').waitFor();
  const name = 'Night'.repeat(20);
  await page.keyboard.insertText(name);
  await page.keyboard.press('Enter');
  await tabTo('Playlists');
  await tabTo(name);
  await tabTo('Play Last Boat Out');
  await plays(page, 'Last Boat Out');
  await page.keyboard.press('Space');
  expect(await audio(page, 'paused')).toBe(true);
  profile.expectNoComplaints();

  await profile.context.setOffline(true);
  await tabTo('Move Deck Lights up');
  await shows(page, ['Last Boat Out', 'Fog Signal', 'Deck Lights', "Don't Wake the Harbour"]);
  await page.keyboard.press('Enter');
  await shows(page, ['Last Boat Out', 'Deck Lights', 'Fog Signal', "Don't Wake the Harbour"]);
  await tabTo('Albums');
  await sees(page, 'cannot be read offline');
  await profile.context.setOffline(false);
  await page.getByRole('searchbox').fill('gravel kites harbuor');
  await shows(page, ['Harbour Road']);
});

it('pages a long catalog, and explains a track without audio and one that does not load', async () => {
  const { origin, api } = await startServer();
  const write = (field: string, input: string) => api.request(`mutation { ${field}(input: { ${input} }) { id } }`);
  const missing = `${origin}/media/missing`;
  await Promise.all(Array.from({ length: 60 }, (_, number) => write('createAlbum', `title: "Album ${number}"`)));
  await write('updateAlbum', `id: "timetables", imageUrl: "${missing}"`);
  await write('updateTrack', 'id: "glass-ferry-2", audioUrl: null');
  await write('updateTrack', `id: "glass-ferry-3", audioUrl: "${missing}"`);

  const page = await (await freshProfile()).openTab(`${origin}/player`);
  await press(page, 'Show more');
  await follow(page, 'Timetables');
  await page.locator('.heading .cover').getByText('T').waitFor();
  await press(page, 'Play Fog Signal');
  await sees(page, '“Fog Signal” has no audio.');
  await press(page, "Play Don't Wake the Harbour");
  await sees(page, `cannot be played. Its file at ${new URL(origin).host}`);
  await press(page, 'Play all');
  await plays(page, 'Last Boat Out');
  await page.getByLabel('Seek').press('End');
  await plays(page, 'Deck Lights');

  await page.goBack();
  await expect.poll(() => page.locator('.cards li').count()).toBe(64);
  await holds(page, 'scrollY > 1000');
});

it("runs on a static host, as the manual's commands build it", async () => {
  const { outputs, outputsFile } = await startServer();
  const parent = scratchFolder();
  const checkout = join(parent, 'checkout');
  mkdirSync(checkout);
  // With no lock file, the commands do not try to install into the shared node_modules.
  for (const name of ['bin', 'docs', 'node_modules', 'package.json']) symlinkSync(resolve(name), join(checkout, name));
  cpSync(outputsFile, join(checkout, 'outputs.json'));
  execFileSync('bash', ['-ec', pageBlocks('sh').find((block) => block.includes('esbuild'))!], {
    cwd: checkout,
    stdio: 'pipe',
  });

  const url = await serveFiles((path) => readFileSync(join(parent, path)));
  const profile = await freshProfile({ viewport: { width: 1200, height: 570 } });
  const page = await profile.openTab(`${url}/site/index.html`);
  await press(page, 'Sign in');
  await signIn(page, 'reader@example.com', 'wrong');
  await sees(page, 'Incorrect username or password');
  await signIn(page, 'reader@example.com', outputs.LocalPassword!);
  await sees(page, 'Sign out');
  await follow(page, 'Timetables');
  await press(page, 'Like Fog Signal');
  await press(page, 'Play Fog Signal');
  await plays(page, 'Fog Signal');
  if (!SCREENSHOTS) return;
  await follow(page, 'Albums');
  await page.mouse.move(0, 0);
  await holds(page, "document.querySelector('audio').currentTime > 4");
  await page.screenshot({ path: `${SCREENSHOTS}/player.png` });
});
