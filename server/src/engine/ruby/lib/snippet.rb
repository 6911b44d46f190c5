module Workbench
  # A piece of a user's code. The number in its file name tells the host which one a backtrace means.
  class Snippet
    FILE_NAME = /\A\(filter code (\d+)\)\z/

    attr_reader :text

    def initialize(id, text)
      @file_name = "(filter code #{id})"
      @text = text
      Libraries.preload(text)
    end

    def run_in(scope) = scope.evaluate_snippet(text, @file_name, 1)

    # The opening stands on line 0, so that the code's own lines count from 1.
    def define_in(scope, opening) = scope.evaluate_snippet("#{opening}\n#{text}\nend", @file_name, 0)
  end

  # Compiles code without running it.
  module Syntax
    class << self
      # The message, the line, and the text before the fault on that line; or nil.
      def first_error(code, method_body)
        return first_of(code, 1) unless method_body

        error = first_of("proc do |event|\n#{code}\nend", 0)
        return error unless error && error[1] > code.count("\n") + 1

        # One `end` too many is noticed only at ours. Without ours it is noticed where it stands.
        first_of(code, 1, /unexpected/) || error
      end

      private

      def first_of(code, first_line, wanted = //)
        RubyVM::InstructionSequence.compile(code, "code", nil, first_line)
        nil
      rescue SyntaxError => e
        reports = e.message.b.scan(/^code:(\d+): (.*)(?:\n(.*)\n([. \t~]*)\^)?/)
        line, message, excerpt, indent = reports.find { |report| report[1].match?(wanted) }
        return [tidy(e.message), 1] if reports.empty?

        [tidy(message), line.to_i, text_before(code.b.lines[line.to_i - first_line], excerpt, indent)] if line
      rescue ArgumentError, EncodingError => e
        [tidy(e.message), 1]
      end

      def tidy(message)
        text = Host.utf8(message).delete_prefix("syntax error, ")
        text.sub(" or dummy end", "").sub("end-of-input", "end of the code")
      end

      # Ruby shows a part of the line, with dots for the rest, and a caret below the fault.
      def text_before(line, excerpt, indent)
        return unless line && excerpt

        shown = excerpt.delete_prefix("...")
        start = line.index(shown.delete_suffix("..."))
        Host.utf8(line[0, start + indent.size - (excerpt.size - shown.size)].to_s) if start
      end
    end
  end
end
