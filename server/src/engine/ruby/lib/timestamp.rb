module LogStash
  class TimestampParserError < StandardError; end

  class Timestamp
    include Comparable

    class << self
      # In nanoseconds. Logstash 7 keeps only milliseconds.
      attr_accessor :resolution

      def now = new
      def at(*arguments) = new(Time.at(*arguments.map { |part| part.is_a?(BigDecimal) ? part.to_r : part }))

      def parse_iso8601(text)
        raise ArgumentError, "string argument required" unless text.is_a?(String)

        new(text)
      end

      def coerce(value)
        case value
        when Timestamp then value
        when Time, String then new(value)
        end
      end
    end

    self.resolution = 1

    attr_reader :to_i, :nsec
    alias tv_sec to_i
    alias tv_nsec nsec

    def initialize(time = nil)
      time = parse(time) if time.is_a?(String)
      time = Time.now if time.nil?
      raise TypeError, "wrong argument type #{time.class} (expected Time)" unless time in Time | Timestamp

      @to_i = time.to_i
      @nsec = time.nsec - time.nsec % Timestamp.resolution
    end

    def time = Time.at(to_i, nsec, :nanosecond, in: "UTC")
    def to_f = to_i + nsec / 1e9
    def usec = nsec / 1000
    alias tv_usec usec
    def year = time.year
    def utc = self
    alias gmtime utc

    def to_s = Workbench::Host.ask_at_once("print_time", Workbench::Values.to_wire(self))
    alias to_iso8601 to_s
    alias inspect to_s
    def to_json(*) = "\"#{self}\""

    def +(other) = time + time_of(other)
    def -(other) = time - time_of(other)
    def <=>(other) = time <=> time_of(other)
    def eql?(other) = other.is_a?(Timestamp) && self == other
    def hash = [to_i, nsec].hash

    private

    def time_of(value) = value.is_a?(Timestamp) ? value.time : value

    def parse(text)
      wire = Workbench::Host.ask_at_once("parse_time", Workbench::Host.utf8(text))
      Workbench::Values.from_wire(wire) or raise TimestampParserError, "invalid timestamp string format #{text}"
    end
  end
end
