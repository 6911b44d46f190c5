# What `require` finds, and what needs none because Logstash has loaded it.
require "date"
require "set"
require "time"

module Workbench
  module Libraries
    ROOT = "/usr/local/lib/ruby/"
    $LOAD_PATH.concat(Dir["#{ROOT}gems/*/gems/{abbrev,base64,csv,matrix,mutex_m,observer,prime,rexml}-*/lib"])
    LOAD_PATH = $LOAD_PATH.dup.freeze

    AUTOLOADED = {
      Base64: "base64", Benchmark: "benchmark", CGI: "cgi", CSV: "csv", Digest: "digest", ERB: "erb",
      Forwardable: "forwardable", IPAddr: "ipaddr", Logger: "logger", Monitor: "monitor", OpenSSL: "openssl",
      OpenStruct: "ostruct", Pathname: "pathname", Psych: "psych", SecureRandom: "securerandom",
      Shellwords: "shellwords", SimpleDelegator: "delegate", Singleton: "singleton", StringIO: "stringio",
      StringScanner: "strscan", URI: "uri", YAML: "yaml", Zlib: "zlib"
    }.freeze

    # Our own files stand in for these.
    PROVIDED = %w[
      bigdecimal bigdecimal/util java rubygems socket timeout
      logstash/event logstash/json logstash/namespace logstash/timestamp
    ].freeze

    # The first words of libraries that come with Logstash, but need Java, files or a network, or are not in ruby.wasm.
    LACKING = %w[
      addressable avro aws bigdecimal bunny cabin chronic_duration clamp concurrent dalli drb edn elastic
      elasticsearch et faraday ffi fiddle fileutils filewatch find fugit gelf gelfd2 gems grok http i18n io jar jars
      jls jmespath jrjackson jruby jwt logstash lru_redux mail manticore march_hare metriks mime minitar msgpack
      multi_json murmurhash3 net nkf nokogiri open open3 pry pstore public_suffix puma racc rack redis resolv rufus
      sequel sinatra snappy snmp stud syslog tempfile thread_safe tilt tmpdir treetop twitter tzinfo webhdfs xmlsimple
      zip
    ].freeze

    class << self
      def loading? = @depth.positive?

      # Runs the block, which is Ruby's own `require`, unless the library is special.
      def require_library(name)
        return false if PROVIDED.include?(name)

        obstacle = obstacle_to(name) unless loading?
        Host.give_up(obstacle) if obstacle
        begin
          @depth += 1
          yield
        ensure
          @depth -= 1
        end
      rescue LoadError => e
        raise if loading?

        Host.give_up("it needs the library #{name}") unless e.path == name
        Host.give_up("it loads #{name} from a folder of its own") unless $LOAD_PATH == LOAD_PATH
        raise LoadError, "no such file to load -- #{name}"
      end

      # Loads now what the code will ask for, or else that would happen again after every reset.
      def preload(code)
        named = code.scan(/\b[A-Z]\w+/).filter_map { |word| AUTOLOADED[word.to_sym] }
        required = code.scan(%r{^[^#\n]*?\brequire[ (]*["']([\w/-]+)["']}).flatten
        (named | required).each do |name|
          require name unless obstacle_to(name)
        rescue LoadError
          # The code meets this error itself, if it gets that far.
        end
      end

      private

      def obstacle_to(name)
        return "it loads the file #{name}" if name.match?(%r{\A[./~]|\.jar\z}) && !name.start_with?(ROOT)

        "it needs the library #{name}" if LACKING.include?(name[/\A\w+/])
      end
    end

    @depth = 0
    AUTOLOADED.each { |constant, name| Object.autoload(constant, name) }
  end
end

module Kernel
  alias_method :require_without_sandbox, :require

  def require(name)
    Workbench::Libraries.require_library(File.path(name).delete_suffix(".rb")) { require_without_sandbox(name) }
  end

  private :require, :require_without_sandbox
end

# There are no threads to watch the time with. The limit on the whole filter still holds.
module Timeout
  class Error < RuntimeError; end

  module_function def timeout(seconds, *) = yield(seconds)
end
