module Workbench
  # The host calls this for each job. Nothing may escape it.
  def self.serve
    Host.finish_job("done", Jobs.public_send(*Host.fetch_job))
    nil
  rescue Exception => e
    Host.finish_job(Failure.limit_passed_by(e))
    nil
  end

  # What the host can have done.
  module Jobs
    KINDS = { "inline" => InlineFilter, "script" => ScriptFilter, "aggregate" => AggregateFilter }.freeze

    @filters = []

    class << self
      def configure(zone, logstash7)
        Zone.install(zone) unless zone == "UTC"
        LogStash::Timestamp.resolution = 1_000_000 if logstash7
        nil
      end

      def find_syntax_error(code, method_body) = Syntax.first_error(code, method_body)

      def events_in_use = LogStash::Event.handles_in_use

      # Gives the exception that Logstash would not have caught, if there is one.
      def for_filter(same_event, handle, action, id, *arguments)
        SharedStrings.clear unless same_event
        case action
        when "load" then @filters[id] = KINDS.fetch(arguments[0]).new(**arguments[1].transform_keys(&:to_sym))
        when "apply" then @filters[id].apply(LogStash::Event.with_handle(handle), *arguments)
        when "flush" then @filters[id].flush
        end
        Host.ask_at_once("update_strings") if SharedStrings.find_changes
        nil
      rescue Exception => e
        raise if Failure.limit_passed_by(e)

        Failure.describe(e)
      end
    end
  end
end
