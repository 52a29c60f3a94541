import type { Problem } from '../../tree/diagnostic';
import type { Syntax } from '../brackets/syntax';

/** Words of JavaScript and Python that people write where a value belongs. */
const ADVICE: readonly [RegExp, string][] = [
  [/^(?:NaN|[-+]?Infinity)$/, 'JSON has only finite numbers. Write null or a string'],
  [/^(?:undefined|None|nil)$/, 'Write null'],
  [/^(?:true|false|null)$/i, 'Write it in lower case'],
];

/** Names the usual mistakes, and leaves out what only follows from them. */
export function explain(syntax: Syntax, mistakes: readonly Problem[]): readonly Problem[] {
  const { text } = syntax;
  const explained: Problem[] = [];
  for (const mistake of mistakes) {
    const unclosed = findUnclosedComment(syntax, mistake.startIndex);
    if (unclosed !== undefined)
      return [
        ...explained,
        {
          message: 'This comment is never closed: its */ is missing',
          startIndex: unclosed,
          endIndex: unclosed + 2,
        },
      ];
    const startIndex = mistake.startIndex - (text[mistake.startIndex - 1] === '-' ? 1 : 0);
    const [word = ''] = /^[-+]?\w+/.exec(text.slice(startIndex, startIndex + 12)) ?? [];
    const advice = ADVICE.find(([words]) => words.test(word) && !/^(?:true|false|null)$/.test(word))?.[1];
    const { expected } = mistake;
    const isValue = advice && /[:[,/]\s*$|^\s*$/.test(text.slice(Math.max(0, startIndex - 80), startIndex));
    explained.push(
      isValue
        ? {
            message: `${word} is not a JSON value. ${advice}`,
            expected,
            startIndex,
            endIndex: startIndex + word.length,
          }
        : mistake,
    );
  }
  return explained;
}

function findUnclosedComment({ text }: Syntax, index: number): number | undefined {
  return text.startsWith('/*', index) && !text.includes('*/', index + 2) ? index : undefined;
}
