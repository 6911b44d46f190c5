# The interpreter has no files, network, variables or Java. Left alone, code that needs them would fail, or find
# nothing, where it works in Logstash. This file makes it say so instead. It is not what keeps code inside.

module Workbench
  module Sandbox
    JAVA_CONSTANTS = %i[Java JavaUtilities JRuby JRUBY_VERSION ENV_JAVA].freeze
    LIBRARY_CONSTANTS = %i[
      Addressable Concurrent Elasticsearch FileUtils Gem JrJackson LruRedux Manticore MurmurHash3 Net Nokogiri Open3
      Redis Resolv Sequel Stud Tempfile TZInfo XmlSimple
    ].freeze

    # Libraries may look round while they load.
    def self.forbid(owner, names, need)
      guards = Module.new
      names.each do |name|
        guards.define_method(name) do |*arguments, **options, &block|
          Libraries.loading? ? super(*arguments, **options, &block) : Host.give_up("it needs #{need}")
        end
      end
      owner.prepend(guards)
    end

    def self.define_obstacles(names, need)
      names.each { |name| Kernel.define_method(name) { |*| Host.give_up("it needs #{need}") } }
    end

    module MissingConstants
      def const_missing(name)
        return super if Libraries.loading?

        Host.give_up("it needs Java") if JAVA_CONSTANTS.include?(name)
        Host.give_up("it needs the library of #{name}") if LIBRARY_CONSTANTS.include?(name)
        Host.give_up("it needs #{self}::#{name}") if [LogStash, Socket, BigDecimal].include?(self)
        super
      end
    end

    # For a class that is there only by name.
    module Unreachable
      def new(*) = method_missing(:new)
      def method_missing(*) = Host.give_up("it needs the network")
      def respond_to_missing?(*) = false
    end
  end
end

class SocketError < StandardError; end
%i[Socket IPSocket TCPSocket TCPServer UDPSocket UNIXSocket Addrinfo].each do |name|
  Object.const_set(name, Class.new.extend(Workbench::Sandbox::Unreachable))
end

# IPAddr needs these, and nothing else of sockets.
class Socket
  AF_UNSPEC = 0
  AF_INET = 2
  AF_INET6 = 10
end

module Workbench
  module Sandbox
    PATH_ARITHMETIC = %i[basename dirname extname join split path fnmatch fnmatch? absolute_path? expand_path].freeze
    IO_OPENERS = %i[new open read readlines foreach write binread binwrite popen sysopen copy_stream pipe for_fd].freeze

    Module.prepend(MissingConstants)
    forbid File.singleton_class, File.singleton_methods(false) - PATH_ARITHMETIC + %i[exists?], "files"
    forbid Dir.singleton_class, Dir.singleton_methods(false) + %i[new exists?], "files"
    forbid IO.singleton_class, IO_OPENERS, "files"
    forbid FileTest.singleton_class, FileTest.singleton_methods(false), "files"
    forbid ENV.singleton_class, ENV.singleton_methods(false), "environment variables"
    forbid Thread.singleton_class, %i[new start fork], "threads"
    forbid Process.singleton_class, %i[spawn exec fork kill], "the operating system"

    define_obstacles %i[to_java to_java_bytes to_java_string java_class java_send java_method], "Java"
    { "Java" => %i[java javax org com java_import include_package], "files" => %i[open],
      "another program" => %i[system spawn exec fork `] }.each do |need, names|
      define_obstacles names, need
      Kernel.send(:module_function, *names)
    end
  end
end

module Kernel
  # Waiting changes no event, so only a wait without end is kept, for the time limit to find.
  def sleep(seconds = nil) = seconds ? seconds.round : loop { nil }

  def exit!(status = false) = exit(status)

  # Ruby's own asks the terminal for its width.
  def pp(*values) = p(*values)

  module_function :sleep, :exit!, :pp
end

Process.define_singleton_method(:exit!) { |status = false| exit(status) }
$stdout.sync = true
