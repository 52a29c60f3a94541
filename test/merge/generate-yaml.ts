// Writes the random documents of generate.ts as YAML, in block and flow style, with varied indentation.
import { Generator } from './generate';

const keyOf = (key) => (/^\w+$/.test(key) ? key : JSON.stringify(key));

function flow(value) {
  if (!value.entries) return value.text;
  const texts = value.entries.map(
    (entry) => (value.items ? '' : `${keyOf(entry.key)}: `) + flow(entry.value),
  );
  return value.items ? `[${texts.join(', ')}]` : `{${texts.join(', ')}}`;
}

/** Some strings become block scalars, chosen by their number so that all versions agree. */
function scalar(text, indent) {
  const [, word, digit] = /^"(v\d*(\d))"$/.exec(text) ?? [];
  if (digit === '7') return { head: '|', lines: [`${indent}${word}`, '', `${indent}  # end`] };
  if (digit === '8') return { head: '>-', lines: [`${indent}${word}`, `${indent}end`] };
  return { head: digit === '9' ? word : text, lines: [] };
}

const isBlock = ({ entries, form }) => entries?.length > 0 && form !== 'inline';

function block(container, indent, step) {
  return container.entries.flatMap(({ key, value, lead, trail, loose, isSpaced }) => {
    const above = [...(loose ? ['', `${indent}# ${loose}`] : []), ...(loose || isSpaced ? [''] : [])];
    if (lead) above.push(`${indent}# ${lead}`);
    const start = indent + (container.items ? '-' : `${keyOf(key)}:`);
    const comment = trail ? ` # ${trail}` : '';
    if (!isBlock(value)) {
      const { head, lines } = value.entries
        ? { head: flow(value), lines: [] }
        : scalar(value.text, indent + step);
      return [...above, `${start} ${head}${comment}`, ...lines];
    }
    const isFlush = value.items && !container.items && value.isWrapped;
    const lines = block(value, isFlush ? indent : indent + step, step);
    const sharesLine = container.items && !trail && /^ *[^ #]/.test(lines[0]);
    return sharesLine
      ? [...above, start + lines[0].slice(start.length), ...lines.slice(1)]
      : [...above, start + comment, ...lines];
  });
}

function write(document) {
  const lines =
    document.entries.length > 0 ? block(document, '', document.indent.replace('\t', '   ')) : ['{}'];
  return document.mark + (lines.join('\n') + document.end).replaceAll('\n', document.lineBreak);
}

export function generateYamlMerge(seed) {
  const generator = new Generator(seed, 'yaml');
  const document = generator.document();
  const ours = generator.edited(document);
  const theirs = generator.edited(generator.oneIn(10) ? ours : document);
  if (generator.oneIn(4)) ours.indent = generator.pick(['  ', '    ']);
  return { base: write(document), ours: write(ours), theirs: write(theirs), language: 'yaml' };
}
