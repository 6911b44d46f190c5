module Workbench
  # Exceptions, as the host is told of them.
  module Failure
    # What a 32-bit Ruby says to a size that Logstash would try to allocate.
    TOO_LARGE = /\A(?:argument|(?:array|string) sizes?) too big|\Abignum too big to convert into 'long'/

    class << self
      # The class and message, and the snippet and line where it arose.
      def describe(error)
        frame = error.backtrace_locations&.find { |location| location.path&.match?(Snippet::FILE_NAME) }
        place = frame ? [frame.path[Snippet::FILE_NAME, 1].to_i, frame.lineno] : []
        [error.class.to_s, Host.utf8(error.message.to_s), *place]
      end

      # No filter may take for a fault of the code what Logstash would not have raised.
      def pass_on_ours(error)
        raise error if error.is_a?(NotSimulated) || limit_passed_by(error)
      end

      def tag(event, error, tags)
        Host.ask("fail", event.handle, tags.map { |tag| Host.utf8(tag) }, describe(error))
      end

      def limit_passed_by(error)
        case error
        when SystemStackError then "stack"
        when NoMemoryError then "memory"
        when ArgumentError, RangeError then "memory" if Host.utf8(error.message.to_s).match?(TOO_LARGE)
        end
      end
    end
  end
end
