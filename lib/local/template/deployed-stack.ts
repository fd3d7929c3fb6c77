import { unsupported } from '../unsupported.js';
import type { SynthesizedStack } from './assembly.js';
import { attributesOf, pseudoParameters, withLocalScheme, type Site } from './physical-ids.js';

export interface DeployedResource<Properties> {
  logicalId: string;
  properties: Properties;
  attribute: (name: string) => string;
}

/** A template with its intrinsic functions evaluated, on demand, so that resources nobody reads cannot fail. */
export class DeployedStack {
  private readonly pseudo: Record<string, string | undefined>;

  constructor(
    readonly synthesized: SynthesizedStack,
    private readonly site: Site,
  ) {
    this.pseudo = pseudoParameters(synthesized.name, site);
  }

  resources<Properties>(...types: string[]): DeployedResource<Properties>[] {
    return Object.entries(this.synthesized.template.Resources ?? {})
      .filter(([, { Type }]) => types.includes(Type))
      .map(([logicalId, { Condition, Properties }]) => {
        if (Condition) unsupported(`the condition on ${logicalId}`);
        const properties = this.evaluate(Properties ?? {}) as Properties;
        return { logicalId, properties, attribute: (name) => this.attribute(logicalId, name) };
      });
  }

  /** An output about a resource that is not emulated is left out: it is no reason not to serve the API. */
  outputs(log: (line: string) => void): Record<string, string> {
    const outputs: Record<string, string> = {};
    for (const [name, { Value }] of Object.entries(this.synthesized.template.Outputs ?? {})) {
      try {
        outputs[name] = this.evaluate(Value) as string;
      } catch (error) {
        log(`The output ${name} is left out. ${(error as Error).message}`);
      }
    }
    return outputs;
  }

  private attribute(logicalId: string, name: string): string {
    const resource = this.synthesized.template.Resources?.[logicalId];
    if (!resource) throw new Error(`The template refers to ${logicalId}, which it does not define.`);
    const property = (key: string): string | undefined =>
      this.evaluate(resource.Properties?.[key]) as string | undefined;
    const attributes = attributesOf(this.synthesized.name, logicalId, resource, property, this.site);
    return attributes[name] ?? unsupported(`the attribute ${name} of ${logicalId} (${resource.Type})`);
  }

  private reference(name: string): unknown {
    if (name in this.pseudo) return this.pseudo[name];
    const parameter = this.synthesized.template.Parameters?.[name];
    if (parameter) return parameter.Default ?? unsupported(`the parameter ${name}, which has no default`);
    const [logicalId = '', attribute = 'Ref'] = name.split(/\.(.*)/);
    return this.attribute(logicalId, attribute);
  }

  evaluate(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((element) => this.evaluate(element));
    if (typeof value !== 'object' || value === null) return value;
    const entries = Object.entries(value).map(([key, member]) => [key, this.evaluate(member)] as const);
    const [name = '', argument] = entries[0] ?? [];
    const isIntrinsic = entries.length === 1 && (name === 'Ref' || name.startsWith('Fn::'));
    return isIntrinsic ? this.intrinsic(name, argument) : Object.fromEntries(entries);
  }

  private intrinsic(name: string, argument: unknown): unknown {
    const [first, second] = [argument].flat() as [string, unknown];
    switch (name) {
      case 'Ref':
        return this.reference(first);
      case 'Fn::GetAtt':
        return this.reference([argument].flat().join('.'));
      case 'Fn::Join':
        return withLocalScheme((second as string[]).join(first), this.site);
      case 'Fn::Split':
        return (second as string).split(first);
      case 'Fn::Select':
        return (second as unknown[])[Number(first)];
      case 'Fn::Sub': {
        const variables = (second ?? {}) as Record<string, string>;
        return first.replace(/\$\{(!?)([^}]+)\}/g, (_, literal: string, key: string) =>
          literal ? `\${${key}}` : (variables[key] ?? (this.reference(key) as string)),
        );
      }
      default:
        return unsupported(name);
    }
  }
}
