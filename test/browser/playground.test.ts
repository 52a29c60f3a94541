import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { ROOT } from '../support/installed';
import { useChromium } from './chromium';
import { SERVE, urlOf } from './vite';

const open = useChromium();

function serve(way) {
  let url: string;
  beforeAll(async () => {
    const warnings = [];
    const server = await SERVE[way](join(ROOT, 'playground'), warnings);
    url = urlOf(server);
    expect(warnings).toEqual([]);
    return () => server.close();
  });
  return async ({ view = 'Parse', ...options } = {}) => {
    const page = await open(url, options);
    await page.getByText('The trees agree').waitFor();
    if (view === 'Merge') {
      await page.getByRole('link', { name: view }).click();
      await page.getByText('no conflict').waitFor();
    }
    return {
      page,
      /** Replaces an editor's text by pasting. */
      async write(editor, text) {
        const box = page.getByRole('textbox', { name: editor });
        await box.press('ControlOrMeta+a');
        await box.evaluate((target, text) => {
          const clipboardData = new DataTransfer();
          clipboardData.setData('text/plain', text);
          target.dispatchEvent(new ClipboardEvent('paste', { clipboardData, cancelable: true }));
        }, text);
      },
      choose: (name) => page.locator(`input[value="${name}"]`).check(),
      texts: (selector) => expect.poll(() => page.locator(selector).allTextContents()),
      text: (selector) => expect.poll(async () => (await page.locator(selector).allTextContents()).join('')),
    };
  };
}

const SELECTED_TYPE = '[aria-selected=true] .type';

describe('the playground on the dev server', () => {
  const visit = serve('the dev server');

  it('parses every example, and its query captures something', async () => {
    const { choose, text, texts } = await visit();
    const roots = {
      JSON: 'document',
      YAML: 'stream',
      'Citrus grammar': 'sum',
      'EBNF grammar': 'program',
      TOML: 'document',
    };
    for (const [example, root] of Object.entries(roots)) {
      await choose(example);
      await text('#row-0 .type').toBe(root);
      await text('#agreement').toContain('agree');
      await text('#query-status').toMatch(/^[1-9]/);
      await texts('.problems li').toEqual([]);
    }
  });

  it('merges code that lines cannot', async () => {
    const { text } = await visit({ view: 'Merge' });
    await text('#lines-status').toMatch(/^\d conflict/);
    await text('#structure .cm-content').toMatch(/clear\(\).*dearest\(\)/);
  });
});

describe('the playground as a static build', () => {
  const visit = serve('a static build');

  it('selects in the tree what is selected in the source', async () => {
    const { page, write, text, texts } = await visit();
    await write('Source', 'a = ["é😀", 5]');
    await texts('.row .type').toEqual(['document', 'pair', 'bare_key', 'array', 'string', 'integer']);
    await page.keyboard.press('ArrowLeft');
    await text(SELECTED_TYPE).toBe('integer');
    await text('.selected-node').toBe('5');
    await page.keyboard.press('Shift+Home');
    await text(SELECTED_TYPE).toBe('pair');
  });

  it('marks in the source what is selected in the tree, by mouse or keyboard', async () => {
    const { page, write, text, texts } = await visit();
    await write('Source', 'a = ["é😀", 5]');
    await texts('.row').toHaveLength(6);
    await page.getByRole('treeitem').filter({ hasText: 'string' }).click();
    await text('.selected-node').toBe('"é😀"');
    await page.keyboard.press('ArrowUp');
    await text('.selected-node').toBe('["é😀", 5]');
    await page.keyboard.press('ArrowLeft');
    await texts('.row .type').toEqual(['document', 'pair', 'bare_key', 'array']);
    await page.getByLabel('Anonymous nodes').check();
    await texts('.row .anonymous').toContain('"="');
  });

  it('shows the time of each backend, and where their trees differ', async () => {
    const { write, choose, text, texts } = await visit();
    const time = expect.stringMatching(/^[\d.]+ [µm]s$/);
    await texts('#backends small').toEqual([time, time]);
    await write('Source', 'a = 1\nt = 01:02\n');
    await text('#agreement').toMatch(/^The trees differ at 2:/);
    await texts('#source-problems li').toEqual([]);
    await choose('web-tree-sitter');
    await texts('.row .error').not.toEqual([]);
    await texts('#source-problems li').not.toEqual([]);
  });

  it('shows mistakes of syntax and of meaning in place', async () => {
    const { write, text } = await visit();
    await write('Source', 'x = 1\n??\ny = 2');
    await text('#source-problems b').toBe('2:1');
    await text('#source .cm-lintRange-error').toContain('?');
    await write('Source', 'x = 1\ny = 2\nx = 3');
    await text('#source-problems b').toBe('3:1');
    await write('Source', 'x = 1');
    await text('#source-problems').toBe('');
  });

  it('runs a query, and points at a mistake in one', async () => {
    const { page, write, text, texts } = await visit();
    await write('Query', '(float) @degrees');
    await texts('.captured').toEqual(['57.1436', '-2.0772']);
    await page.locator('#captures button').last().click();
    await text(SELECTED_TYPE).toBe('float');
    await text('.selected-node').toBe('-2.0772');
    await write('Query', '(pair (nonsense))');
    await text('#query .cm-lintRange-error').toBe('nonsense');
    await texts('.captured').toEqual([]);
  });

  it('reparses as a grammar is typed, and keeps the last tree while it is wrong', async () => {
    const { page, write, choose, text, texts } = await visit();
    await choose('EBNF grammar');
    await write('Source', 'ab');
    await write('Grammar', "both ::= first 'b'\nfirst ::= 'a'");
    await texts('.row .type').toEqual(['both', 'first']);
    await page.keyboard.type(' nowhere');
    await text('#grammar-problems li').toMatch(/^2:\d+.*nowhere/);
    await texts('.stale .type').toEqual(['both', 'first']);
    await page.keyboard.type("\nnowhere ::= 'z'?");
    await texts('.row .type').toEqual(['both', 'first', 'nowhere']);
    await choose('TOML');
    await choose('EBNF grammar');
    await text('#grammar .cm-content').toContain('nowhere');
  });

  it('shows markup in the source as text', async () => {
    const { page, write, text } = await visit();
    const markup = '<i id=made>x</i>';
    await write('Query', '(string) @s');
    await write('Source', `"${markup}" = '${markup}'\n"${markup}" = 2`);
    for (const place of ['#tree', '#captures', '#source-problems']) await text(place).toContain(markup);
    expect(await page.locator('#made').count()).toBe(0);
  });

  it('keeps few rows in the page for a large source, and survives a deep one', async () => {
    const { page, write, text } = await visit();
    await write('Source', Array.from({ length: 20_000 }, (_, at) => `k${at} = ${at}`).join('\n'));
    await text('#tree-status').toBe('80,001 nodes');
    await text('[aria-selected=true] .text').toBe('19999');
    expect(await page.locator('.row').count()).toBeLessThan(100);
    await write('Source', `k = ${'['.repeat(50_000)}`);
    await text('#source-status').toMatch(/problem/);
  });

  it('merges every example in another way than lines do', async () => {
    const { choose, text } = await visit({ view: 'Merge' });
    const merged = {
      TOML: /0\.4\.0.*2024.*time.*tokio/,
      YAML: /24\.04.*20.*TZ: UTC # the.*WORKERS/,
      Python: /is_high: {12}print\(tide.time, tide.height, sep=/,
      JavaScript: /round\(sum.*clear.*dearest/,
    };
    for (const [example, pattern] of Object.entries(merged)) {
      await choose(example);
      await text('#structure .cm-content').toMatch(pattern);
      await text('#structure-status').toBe('no conflict');
      await text('#lines-status').toMatch(/^\d conflict/);
    }
    await choose('JSON');
    await text('#lines-status').toBe('no conflict');
    await text('#structure-problems').toContain('scripts.test');
  });

  it('merges again as a side is typed, in the chosen style, and says when it falls back', async () => {
    const { write, choose, text, texts } = await visit({ view: 'Merge' });
    await choose('TOML');
    for (const [side, value] of Object.entries({ Base: 1, Ours: 2, Theirs: 3 }))
      await write(side, `a = ${value}`);
    await choose('diff3');
    await texts('#structure .line-marker').toEqual([
      '<<<<<<< ours',
      '||||||| base',
      '=======',
      '>>>>>>> theirs',
    ]);
    await write('Theirs', 'a = ');
    await text('#structure-problems').toContain('Merged as lines: theirs does not parse');
  });

  it.each(['Parse', 'Merge'])('fits a phone: %s', async (view) => {
    const { page } = await visit({ view, viewport: { width: 375, height: 700 } });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });
});
