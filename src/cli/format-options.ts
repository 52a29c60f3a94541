import { type Command, Option } from 'commander';

/** The flags that only one format reads. All formats are given them, and ignore those that they do not know. */
export interface FormatOptions {
  readonly strict?: boolean;
  readonly tomlVersion?: '1.0' | '1.1';
  readonly yamlVersion?: '1.1' | '1.2';
}

export function addFormatOptions(command: Command): Command {
  return command
    .option('--strict', 'hold JSON to RFC 8259: no comments or trailing commas')
    .addOption(
      new Option('--toml-version <version>', 'the version of TOML; by default 1.1').choices(['1.0', '1.1']),
    )
    .addOption(
      new Option('--yaml-version <version>', 'the version of YAML; by default 1.2').choices(['1.1', '1.2']),
    );
}

export function formatOptionsFrom({ strict, tomlVersion, yamlVersion }: FormatOptions): FormatOptions {
  return { strict, tomlVersion, yamlVersion };
}
