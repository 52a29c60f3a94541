import { toJsonString, toPython } from 'curlconverter';

const COMMANDS = [
  `curl -X POST 'https://example.com/a?b=1' -H "Authorization: Bearer $TOKEN" --data-raw $'{"é":\\n1}'`,
  'curl example.com \\\n  -u user:pass # note',
  'curl -d @- example.com <<EOF\na=1\nEOF',
  'curl "example.com/$(whoami)/$HOME/x" | jq . > out',
  'curl example.com -H "unclosed',
];

const attempt = (convert, command) => {
  try {
    return convert(command);
  } catch (error) {
    return error.message;
  }
};
console.log(
  JSON.stringify(COMMANDS.flatMap((command) => [toPython, toJsonString].map((to) => attempt(to, command)))),
);
