import { createParser, registry } from 'treeswap';
import { nativeBackend } from 'treeswap/native';

registry.registerBackend(nativeBackend);
console.log((await createParser('json', { backend: 'tree-sitter' })).parse('[1]').rootNode.toString());
