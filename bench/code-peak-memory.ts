/* Prints the most bytes that this process holds while it merges one of the large files. */
import { LARGE_FILES } from './code-versions';
import { built } from './harness';

const [shape, lines] = process.argv.slice(2);
const { merge } = await built('merge');
await merge({ ...LARGE_FILES[shape](Number(lines)), limits: { timeoutMs: Infinity } });
console.log(process.resourceUsage().maxRSS * 1024);
