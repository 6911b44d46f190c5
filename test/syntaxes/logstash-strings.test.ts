import { describe, it } from 'vitest';
import { scopeChecker } from './scopes';

const scopes = await scopeChecker('logstash');

describe('strings', () => {
  it('does not end at a quote that follows a backslash, even a doubled one', () => {
    scopes(String.raw`
      mutate { id => "a\\" still # here" strip => 'b\' "still' }
                          ^^^^^^^^^^^^^ string.quoted.double -comment
                                         ^^^^^ variable.parameter.option -string
                                                      ^^^^^^^ string.quoted.single
    `);
  });

  it('spans lines', () => {
    scopes(String.raw`
      mutate { id => "one
        } two" }
        ^^^^^ string.quoted
    `);
  });

  it('colours fields and dates in templates', () => {
    scopes(String.raw`
      file { path => "%{[a][b]}-%{+yyyy'T'HH}-%{{yyyy}}.log" }
                      ^^ punctuation.definition.template-expression.begin
                        ^^^^^^ variable.other.field
                                  ^^^^^^^^^^ constant.other.placeholder.date
                                                 ^^^^ constant.other.placeholder.date
                                                       ^^^^ string.quoted -variable -constant
    `);
  });

  it('colours a string that is wholly a field reference', () => {
    scopes(String.raw`
      mutate { replace => { "[a][@b]" => "[warn] text" } }
                             ^^^^^^^ variable.other.field
                                          ^^^^^^ -variable
    `);
  });

  it('keeps an unclosed placeholder inside its string', () => {
    scopes(String.raw`
      mutate { id => "%{a" strip => "\${B:c" }
                           ^^^^^ variable.parameter.option -string
    `);
  });

  it('colours a variable and its default', () => {
    scopes(String.raw`
      tcp { host => "\${HOST:localhost}" }
                       ^^^^ variable.other.constant.environment
                            ^^^^^^^^^ string.unquoted.default
    `);
  });

  it('colours variables in templates, grok and Ruby, but no other dollar', () => {
    scopes(String.raw`
      mutate { id => "%{a_\${ONE}}" }
                            ^^^ variable.other.constant.environment
      grok { match => { "m" => "[\${TWO}]" } }
                                   ^^^ variable.other.constant.environment
      ruby { code => "x = '\${THREE}'" }
                             ^^^^^ variable.other.constant.environment
      mutate { id => "$A \${1}" }
                      ^^^^^^^ -variable
    `);
  });

  it('reads the second of each gsub triple as a regex', () => {
    scopes(String.raw`
      mutate { gsub => ["[a]", "[a-z]", "[b]",
                         ^^^ variable.other.field
                                ^^^^^ constant.other.character-class -variable
                                         ^^^ -string.regexp
        "[c]","x+","y+"] }
         ^^^ variable.other.field
                ^ keyword.operator.quantifier
                    ^^ -string.regexp
    `);
  });
});

describe('grok', () => {
  it('colours references and regex syntax in the values of match', () => {
    scopes(String.raw`
      grok { match => { "[a][b]" => ["^%{INT:n:int}", '\d+'] } }
                         ^^^^^^ variable.other.field -string.regexp
                                      ^ keyword.control.anchor
                                         ^^^ entity.name.type.pattern
                                             ^ variable.other.field
                                               ^^^ storage.type
                                                       ^^ constant.character.escape
    `);
  });

  it('reads the array form in pairs', () => {
    scopes(String.raw`
      grok { "match" => ["[a]", "%{IP}", "[b]", "%{INT}"] }
                          ^^^ variable.other.field -string.regexp
                                   ^^ entity.name.type.pattern
                                          ^^^ variable.other.field -string.regexp
                                                   ^^^ entity.name.type.pattern
    `);
  });

  it('knows the other options that hold grok', () => {
    scopes(String.raw`
      grok { pattern => "%{IP}" pattern_definitions => { ID => "%{INT}" } }
                           ^^ entity.name.type.pattern
                                                                  ^^^ entity.name.type.pattern
      syslog { grok_pattern => "%{IP}" codec => multiline
                                  ^^ entity.name.type.pattern
        { pattern => "%{INT}" } }
                        ^^^ entity.name.type.pattern
    `);
  });

  it('finds no grok anywhere else', () => {
    scopes(String.raw`
      grok { add_field => { match => "%{IP}+" } }
                                      ^^^^^^ -string.regexp
      date { match => ["a", "%{IP}+"] }
                             ^^^^^^ -string.regexp
      dissect { mapping => { "a" => "%{IP}+" } }
                                     ^^^^^^ -string.regexp
    `);
  });

  it('keeps an unclosed class or reference inside its string', () => {
    scopes(String.raw`
      grok { match => { "a" => "[x" "b" => "%{IP:" } id => "c" }
                                    ^^^ -string.regexp
                                                     ^^ variable.parameter.option -string
    `);
  });
});

describe('Ruby', () => {
  it('is embedded in the code options of ruby and aggregate', () => {
    scopes(String.raw`
      ruby { init => "if" code => 'end' path => "if" }
                      ^^ meta.embedded source.ruby keyword.control.ruby
                                   ^^^ keyword.control.ruby
                                                 ^^ -meta.embedded
      aggregate { code => "if" timeout_code => "end" }
                           ^^ keyword.control.ruby
                                                ^^^ keyword.control.ruby
      mutate { code => "if" }
                        ^^ -meta.embedded
    `);
  });

  it('cannot take the closing quote into a comment, string or block', () => {
    scopes(String.raw`
      ruby { code => "x # note" id => "a" }
                        ^^^^^^ comment.line.ruby
                                ^^ variable.parameter.option -meta.embedded
      ruby { code => "x = 'open" id => "a" }
                          ^^^^^ string.quoted.ruby
                                 ^^ variable.parameter.option -meta.embedded
      ruby { code => 'each {' id => "a" }
                              ^^ variable.parameter.option -meta.embedded
    `);
  });

  it('keeps its state from line to line', () => {
    scopes(String.raw`
      ruby { code => "x = 'one
        two' if y
        ^^^ string.quoted.ruby
             ^^ keyword.control.ruby
      " }
    `);
  });

  it('gives up whatever is open at the closing quote', () => {
    scopes(String.raw`
      ruby { code => "
        each { x = 'open
        # note" id => "a" }
                ^^ variable.parameter.option -meta.embedded
    `);
  });

  it('goes on past a quote that follows a backslash', () => {
    scopes(String.raw`
      ruby { code => "
        x = \"a\"
        y = \"b\" if z" }
                  ^^ meta.embedded
    `);
  });

  it('ends at an apostrophe in a comment, as Logstash does', () => {
    scopes(String.raw`
      ruby { code => '
        # the users' id => "a" }
                     ^^ variable.parameter.option -comment
    `);
  });
});
