import { type BuiltInRule, COMMON_RULES, NEGATED_GLOB, oneOf, treatAs } from '../merge-rule';

/** Items that their keys name, in an order that means nothing. */
function unordered(paths: readonly string[], ...identity: string[]): BuiltInRule[] {
  return paths.map((path) => ({ path, identity, compound: true, as: 'set' }));
}

function under(parent: string, keys: string): string[] {
  return keys.split(' ').map((key) => `${parent}.${key}`);
}

const KUBERNETES: readonly BuiltInRule[] = [
  ...unordered(['', 'items'], 'kind', 'metadata.name', 'metadata.namespace'),
  ...unordered(under('**', 'containers env volumes imagePullSecrets ports'), 'name'),
  ...unordered(['**.volumeMounts'], 'mountPath'),
  ...unordered(['**.ports'], 'containerPort', 'protocol'),
  ...unordered(['**.ports'], 'port', 'protocol'),
  ...treatAs('set', under('**.rules[*]', 'apiGroups resources verbs')),
  ...treatAs('collection', under('**.metadata', 'labels annotations')),
  ...oneOf(['**.env[*]'], 'value', 'valueFrom'),
  ...oneOf(under('**', 'livenessProbe readinessProbe startupProbe'), 'exec', 'httpGet', 'tcpSocket', 'grpc'),
  ...oneOf(
    ['**.volumes[*]'],
    'emptyDir',
    'hostPath',
    'secret',
    'configMap',
    'persistentVolumeClaim',
    'projected',
  ),
  // Kustomize
  ...treatAs('set', ['resources']),
];

const GITHUB: readonly BuiltInRule[] = [
  ...treatAs('set', ['on', 'on.*.types', 'jobs.*.needs']),
  { path: 'jobs.*.strategy.matrix.*', as: 'set', hasNumbers: true },
  ...treatAs(
    'set',
    under('on.*', 'branches branches-ignore tags tags-ignore paths paths-ignore'),
    NEGATED_GLOB,
  ),
  ...treatAs('collection', ['jobs', '**.env']),
  ...oneOf(['jobs.*'], 'uses with secrets', 'runs-on steps'),
  ...oneOf(['**.steps[*]'], 'uses with', 'run shell working-directory'),
  ...['branches', 'tags', 'paths'].flatMap((filter) => oneOf(['on.*'], filter, `${filter}-ignore`)),
  // Dependabot and pre-commit
  ...unordered(['updates'], 'package-ecosystem', 'directory'),
  { path: 'repos', identity: ['repo'] },
];

const COMPOSE: readonly BuiltInRule[] = [
  ...treatAs('set', under('services.*', 'environment labels networks depends_on profiles')),
  ...treatAs('set', under('services.*', 'secrets configs cap_add cap_drop extra_hosts')),
  // A port of the host, or a path in the container, can be used only once.
  { path: 'services.*.ports', as: 'set', hasNumbers: true, namedBy: /^(.+):[^:/]+(\/udp)?$/ },
  { path: 'services.*.volumes', as: 'set', namedBy: /:(\/[^:]*)/ },
  { path: 'services.*.expose', as: 'set', hasNumbers: true },
  ...unordered(['services.*.volumes'], 'target'),
  ...treatAs('collection', ['services', 'volumes', 'networks', 'services.*.environment']),
  ...treatAs('record', ['services.*']),
];

const PNPM: readonly BuiltInRule[] = [
  ...treatAs('set', ['**.transitivePeerDependencies', 'onlyBuiltDependencies']),
  ...treatAs('set', ['packages'], NEGATED_GLOB),
  ...treatAs('collection', ['importers', 'packages', 'snapshots', 'overrides', 'catalog']),
  ...treatAs('collection', under('importers.*', 'devDependencies optionalDependencies')),
  ...treatAs('record', ['packages.*', 'snapshots.*', 'importers.*.*.*']),
];

export const yamlMergeRules: readonly BuiltInRule[] = [
  ...treatAs('sequence', under('**', 'args command entrypoint steps initContainers')),
  ...KUBERNETES,
  ...GITHUB,
  ...COMPOSE,
  ...PNPM,
  ...COMMON_RULES,
];
