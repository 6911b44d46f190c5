module Workbench
  class PluginLogger
    # Every message is shown, but code that asks learns of Logstash's default level, which is info.
    { trace: false, debug: false, info: true, warn: true, error: true, fatal: true }.each do |level, enabled|
      define_method(:"#{level}?") { enabled }
      define_method(level) do |message, data = nil|
        Host.ask_at_once("log", level, Host.utf8(data ? "#{message} #{data.inspect}" : message.to_s))
      end
    end
  end

  # What any code of a user finds on `self`.
  module Surroundings
    LOGGER = PluginLogger.new
    private_constant :LOGGER

    def logger = LOGGER
    def inspect = "#<#{self.class}>"

    private

    def require_relative(name) = Host.give_up("it loads the file #{name}")
    def load(name, *) = Host.give_up("it loads the file #{name}")
  end

  # What the code of a filter can do to the pipeline.
  module Pipeline
    EMIT = proc do |event|
      raise TypeError, "only an event can be passed on, not #{event.class}" unless event.is_a?(LogStash::Event)

      Host.ask_at_once("emit", event.handle)
    end

    def self.decorate(event) = Host.ask("succeed", event.handle)
  end
end

module LogStash
  module Filters
    class Base
      include Workbench::Surroundings

      def initialize
        @logger = logger
      end

      def filter_matched(event) = Workbench::Pipeline.decorate(event)

      %i[id metric execution_context config original_params].each do |name|
        define_method(name) { Workbench::Host.give_up("it asks the running Logstash for #{name}") }
      end
    end
  end
end

# Code is evaluated inside these methods. So it sees no local variable, and what it defines lands on their class.
# The names are written out in full because, as in Logstash, a bare `Event` must not resolve.
class LogStash::Filters::Ruby < LogStash::Filters::Base
  def evaluate_snippet(...) = binding.eval(...)
end

class LogStash::Filters::Aggregate < LogStash::Filters::Base
  def evaluate_snippet(...) = binding.eval(...)
end
