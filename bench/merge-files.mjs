// Merges three files in this fresh process, and prints what that took.
import { readFileSync } from 'node:fs';
import { merge } from '../dist/merge.js';

const [language, ...paths] = process.argv.slice(2);
const [base, ours, theirs] = paths.map((path) => readFileSync(path, 'utf8'));
const { conflicts, fallback } = await merge({ base, ours, theirs, language });
const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
const seconds = (userCPUTime + systemCPUTime) / 1e6;
console.log(JSON.stringify({ conflicts: conflicts.length, fallback, seconds, megabytes: maxRSS / 1024 }));
