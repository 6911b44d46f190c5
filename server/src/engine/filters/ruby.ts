import type { Options } from '../../catalog/options';
import { encodingError, verbatim, type WrittenText } from '../../syntax/source';
import type { Filter, FilterContext, FilterDefinition } from '../filter';
import { withRuby } from '../ruby/start';
import { rubyText } from '../values/text';
import { type Value, valueOfSetting } from '../values/value';

export const ruby: FilterDefinition = {
  create(options, context) {
    const code = options.text('code');
    const script = options.has('path') ? readScript(options, context) : undefined;
    if (code && script) return failingFilter(options, context);
    if (code) return inlineFilter(code, options, context);
    return script ? scriptFilter(script, options, context) : { apply: () => undefined };
  },
};

function inlineFilter(code: WrittenText, options: Options, context: FilterContext): Promise<Filter> {
  const init = options.text('init');
  return withRuby(context, (interpreter) => {
    const settings = {
      init: init && interpreter.compile({ code: init, isMethodBody: false }),
      code: interpreter.compile({ code, isMethodBody: true }),
      ...readTagging(options, context),
    };
    return interpreter.load('inline', settings, { options, context });
  });
}

function scriptFilter(script: WrittenText, options: Options, context: FilterContext): Promise<Filter> {
  const params = options.setting('script_params');
  return withRuby(context, (interpreter) => {
    const settings = {
      script: interpreter.compile({ code: script, isMethodBody: false }),
      params: params ? valueOfSetting(params) : new Map(),
      ...readTagging(options, context),
    };
    return interpreter.load('script', settings, { options, context });
  });
}

/** With both options Logstash starts, and then calls a method that it never defined. */
function failingFilter(options: Options, context: FilterContext): Filter {
  const cause = 'with both code and path, Logstash runs neither';
  const { tag, with_message: withMessage } = readTagging(options, context);
  const name = rubyText(tag);
  const tags = withMessage ? [`${name}: ${cause}`, name] : [name];
  return { apply: (event) => context.fail(event, tags, cause) };
}

function readScript(options: Options, { resources }: FilterContext): WrittenText {
  const path = options.requiredString('path');
  const file = resources.readText(path, options.plugin.source);
  if (!file) throw options.error('path', `the script ${path} cannot be found`);
  const error = encodingError(file);
  if (error) throw error;
  return verbatim(file);
}

function readTagging(options: Options, { warn }: FilterContext): { tag: Value; with_message: boolean } {
  const flag = 'tag_with_exception_message';
  // The plugin declares no type for it, so it gets the word "false", and to Ruby any word is true.
  if (options.has(flag) && !options.boolean(flag)) {
    warn(`any value turns ${flag} on: leave the option out`, options.locationOf(flag));
  }
  const tag = options.setting('tag_on_exception');
  return { tag: tag && valueOfSetting(tag), with_message: options.has(flag) };
}
