import { defineFormat } from '../formats/defined/define';
import { dotenvDefinition } from '../formats/dotenv/definition';

export const format: object = defineFormat(dotenvDefinition);
