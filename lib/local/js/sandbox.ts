import { format } from 'node:util';
import { compileFunction, createContext, runInContext, type Context } from 'node:vm';
import { locator } from '../../appsync/source-map.js';
import { parseJson } from '../../json.js';
import type { Hooks } from '../hooks.js';
import type { Code } from '../template/resolvers.js';
import { createBuiltIns } from './built-ins.js';
import { handlerResult } from './handler-result.js';
import { EarlyReturn, FieldError, type Invocation } from './invocation.js';
import { javaRegex, javaReplacement } from './java-regex.js';
import { SCRIPT_PARAMETERS, toScript } from './to-script.js';

const MAX_ITERATIONS = 1000;
const SCRIPT_NAME = 'appsync-js';

type Handlers = Record<'request' | 'response', (ctx: object) => unknown>;

interface Compiled {
  load: (...parameters: unknown[]) => Handlers;
  locate: ReturnType<typeof locator>;
}

export interface Outcome {
  value: unknown;
  earlyReturn?: EarlyReturn;
}

function tooManyIterations(): never {
  throw new Error(`A loop may have ${MAX_ITERATIONS} iterations`);
}

/** A plain iterator, which is much quicker than a generator. */
class BoundedLoop {
  private readonly items: Iterator<unknown>;
  private count = 0;

  constructor(items: Iterable<unknown>) {
    this.items = items[Symbol.iterator]();
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<unknown> {
    const step = this.items.next();
    return !step.done && ++this.count > MAX_ITERATIONS ? tooManyIterations() : step;
  }
}

function boundedCallback(callback: (...args: unknown[]) => unknown): typeof callback {
  let count = 0;
  return (...args) => (++count > MAX_ITERATIONS ? tooManyIterations() : callback(...args));
}

/** Users have shown that AppSync evaluates the right side of `??` even when it does not need it. */
function eagerCoalesce(left: unknown, right: unknown): unknown {
  return left ?? right;
}

/** Runs handlers in a realm that differs from Node's as APPSYNC_JS does. It keeps code honest, not hostile code in. */
export class Sandbox {
  private readonly realm: Context;
  private readonly parameters: unknown[];
  private readonly compiled = new Map<Code, Compiled>();
  private running?: { code: Code; invocation: Invocation };

  constructor(private readonly hooks: Hooks) {
    const { dynamodb, ...utils } = createBuiltIns(() => this.running?.invocation as Invocation, hooks.now);
    const print = (...values: unknown[]): void => this.log(new Error(), format(...values));
    this.realm = createContext(
      { ...utils, console: { log: print, error: print, debug: print } },
      { codeGeneration: { strings: false } },
    );
    this.parameters = [
      { '@aws-appsync/utils': utils, '@aws-appsync/utils/dynamodb': dynamodb },
      (items: Iterable<unknown>) => new BoundedLoop(items),
      boundedCallback,
      eagerCoalesce,
    ];

    const replacing = (use: 'first' | 'all') =>
      function (this: string, pattern: string, replacement: string): string {
        return javaRegex(pattern, use)[Symbol.replace](this, javaReplacement(replacement));
      };
    Object.assign(runInContext('String.prototype', this.realm) as object, {
      replace: replacing('first'),
      replaceAll: replacing('all'),
    });
    Object.assign(runInContext('JSON', this.realm) as object, {
      parse: (text: string) => (text?.trim() === 'null' ? null : (parseJson(text) ?? '')),
    });
  }

  /** The module is evaluated anew each time, so nothing but the stash outlives a handler. */
  run(code: Code, handler: keyof Handlers, ctx: object, invocation: Invocation): Outcome {
    this.running = { code, invocation };
    try {
      const handlers = this.compile(code).load(...this.parameters);
      return { value: handlerResult(handlers[handler](ctx)) };
    } catch (thrown) {
      if (thrown instanceof EarlyReturn) return { value: handlerResult(thrown.value), earlyReturn: thrown };
      if (thrown instanceof FieldError) throw thrown;
      const { name, message } = thrown as Error;
      this.log(thrown as Error, `${name}: ${message} (resolving ${invocation.typeName}.${invocation.fieldName})`);
      throw new FieldError(message, 'Code');
    }
  }

  private compile(code: Code): Compiled {
    let compiled = this.compiled.get(code);
    if (!compiled) {
      const load = compileFunction(toScript(code.text), SCRIPT_PARAMETERS, {
        parsingContext: this.realm,
        filename: SCRIPT_NAME,
      });
      compiled = { load: load as Compiled['load'], locate: locator(code.text, code.name) };
      this.compiled.set(code, compiled);
    }
    return compiled;
  }

  /** Logs under the file and line at which the handler stood when `origin` was made. */
  private log(origin: Error, text: string): void {
    const [, line = 1, column = 1] = new RegExp(`${SCRIPT_NAME}:(\\d+):(\\d+)`).exec(origin.stack ?? '') ?? [];
    const place = this.compile(this.running?.code as Code).locate(Number(line), Number(column) - 1);
    this.hooks.log(`${place.file}:${place.line}: ${text}`);
  }
}
