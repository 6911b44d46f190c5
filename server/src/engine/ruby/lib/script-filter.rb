# A script is evaluated inside one of these, so its methods and constants belong to that object alone.
class LogStash::Filters::Ruby::Script
  include Workbench::Surroundings

  def evaluate_snippet(...) = instance_eval(...)
  def register(_params); end
  def concurrency(_kind); end
  def test(name, &block) = (@__tests__ ||= []) << [name, block]
end

module Workbench
  # The ruby filter with `path`.
  class ScriptFilter < RubyFilter
    def self.instantiate(snippet) = LogStash::Filters::Ruby::Script.new.tap { |script| snippet.run_in(script) }

    def self.check_result(result)
      raise "filter must return an array of events, not #{result&.class || "nil"}" unless result.is_a?(Array)

      result.each do |item|
        raise "filter must return only events, not #{item.class}" unless item.is_a?(LogStash::Event)
      end
    end

    def initialize(script:, params:, **tagging)
      super(**tagging)
      snippet = Snippet.new(*script)
      @script = ScriptFilter.instantiate(snippet)
      raise ScriptError, "the script must define filter(event)" unless @script.respond_to?(:filter)

      @script.register(params)
      @script.instance_variable_get(:@__tests__)&.each { |name, block| ScriptTest.new(name, snippet).run(block) }
    end

    def apply(event)
      events = @script.filter(event)
      Pipeline.decorate(event)
      ScriptFilter.check_result(events)
    rescue StandardError => e
      tag_failure(event, e)
    else
      originals, others = events.partition { |other| other.equal?(event) }
      others.each(&Pipeline::EMIT)
      Host.ask_at_once("cancel", event.handle, "the script did not return the event") if originals.empty?
    end
  end

  # A `test` block of a script. It runs at load, on a copy of the script.
  class ScriptTest
    include Surroundings

    def initialize(name, snippet)
      @name = name
      @script = ScriptFilter.instantiate(snippet)
      @expectations = []
    end

    def parameters
      return @parameters unless block_given?

      @parameters = yield
      raise ArgumentError, "parameters must give a hash" unless @parameters.is_a?(Hash)

      @script.register(@parameters)
    end

    def in_event
      return @events unless block_given?

      given = yield
      @events = (given.is_a?(Array) ? given : [given]).map { |fields| LogStash::Event.new(fields) }
    end
    alias in_events in_event

    def expect(name, &check) = @expectations << [name, check, caller_locations]

    def run(block)
      instance_exec(&block)
      raise ScriptError, "the test #{@name.inspect} has no in_event" unless @events

      results = @events.flat_map { |event| ScriptFilter.check_result(@script.filter(event)) }
      @expectations.each do |name, check, place|
        raise ScriptError, "the test #{@name.inspect} fails at #{name.inspect}", place unless check.call(results)
      end
    end
  end
end
