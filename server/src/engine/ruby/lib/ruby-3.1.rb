# Logstash runs Ruby 3.1. This undoes those later changes that show in an event.

class Hash
  def inspect
    open = (Thread.current[:hashes_in_inspection] ||= {}.compare_by_identity)
    return "{...}" if open.key?(self)

    begin
      open[self] = true
      "{#{map { |key, value| "#{key.inspect}=>#{value.inspect}" }.join(", ")}}"
    ensure
      open.delete(self)
    end
  end

  alias to_s inspect
end

class Object
  def =~(_other) = nil
end

Fixnum = Bignum = Integer

# Logger would look for a file of that name.
[STDOUT, STDERR].each { |stream| stream.singleton_class.undef_method(:path) }

module Workbench
  # "undefined method `length' for nil:NilClass", where later versions have "undefined method 'length' for nil".
  module OldNameErrors
    LONGEST_INSPECTION = 65

    def to_s
      message = super
      match = /\A((?:undefined|private|protected) [a-z ]*method) '(.*)' (called for|for) /.match(message)
      match ? "#{match[1]} `#{match[2]}' #{match[3]} #{describe_receiver}" : message
    rescue ArgumentError
      # An error that the code made itself has no receiver.
      message
    end

    private

    def describe_receiver
      text = receiver.inspect
      return "#<#{receiver.class}>" if text.size > LONGEST_INSPECTION

      text.start_with?("#") ? text : "#{text}:#{receiver.class}"
    end
  end

  NameError.prepend(OldNameErrors)
end
